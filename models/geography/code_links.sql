with pools as (
    select
        input,
        county_fips,
        unit_id as pool_id,
        count(*) over (partition by input, unit_id) as pool_size
    from {{ ref('stable_units') }}
    where input in ('observed_population', 'population', 'group_quarters', 'components', 'income')
),

links as (
    select
        input,
        coverage.year,
        coverage.code,
        county_fips,
        pools.pool_id,
        pools.pool_size
    from {{ ref('code_coverage') }} as coverage
    inner join pools using (input, county_fips)
),

pool_years as (
    select
        input,
        year,
        pool_id,
        count(distinct county_fips) = max(pool_size) as is_pool_complete
    from links
    where pool_size > 1
    group by all
),

-- Counties that share a code with another.
allocated as (
    select distinct
        input,
        year,
        county_fips,
        true as is_allocated
    from links
    where pool_size > 1
    qualify count(*) over (partition by input, year, code) > 1
)

select
    input,
    year,
    links.code,
    county_fips,
    pool_id,
    coalesce(pool_years.is_pool_complete, true) as is_pool_complete,
    coalesce(allocated.is_allocated, false) as is_allocated
from links
left join pool_years using (input, year, pool_id)
left join allocated using (input, year, county_fips)
