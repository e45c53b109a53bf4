countycast:
  target: local
  outputs:
    local:
      type: duckdb
      path: "{{ var('warehouse', 'countycast.duckdb') }}"
      threads: 2
      config_options:
        # The oldest format that the drivers in BI tools still write and all of them read.
        storage_compatibility_version: v1.0.0
        memory_limit: "{{ env_var('COUNTYCAST_MEMORY_LIMIT', '1200MB') }}"
        # Up to this much of that memory is used again, which is quicker than asking the system for it afresh.
        block_allocator_memory: 1200MB
