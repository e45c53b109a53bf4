-- Completeness: each variant, scenario and decade has every cell of the scenario's counties exactly once.
with keys as (
    select * from {{ ref('projection_keys') }}
    where method = 'gravity' and year % 10 = 0
),

counties as (
    select distinct
        scenario,
        county_fips
    from keys
),

runs as (
    select distinct
        variant,
        scenario,
        county_scenario
    from {{ ref('gravity_controls') }}
),

cells as (
    select
        scenario as county_scenario,
        list_sort(list(distinct pieces.cell_id)) as cell_ids
    from counties
    inner join {{ ref('grid_cell_counties') }} as pieces using (county_fips)
    group by all
),

decades as (
    select distinct
        scenario as county_scenario,
        year
    from keys
),

expected as (
    select
        runs.variant,
        runs.scenario,
        decades.year,
        cells.cell_ids
    from runs
    inner join decades using (county_scenario)
    inner join cells using (county_scenario)
),

published as (
    select
        variant,
        scenario,
        year,
        list_sort(list(cell_id)) as cell_ids
    from {{ ref('grid_population') }}
    group by all
)

select
    variant,
    scenario,
    year,
    len(expected.cell_ids) as expected_cells,
    len(published.cell_ids) as published_cells
from expected
full join published using (variant, scenario, year)
where expected.cell_ids is distinct from published.cell_ids
