{{ config(materialized='view') }}

with factors as (
    select
        method,
        scenario,
        county_fips,
        year,
        raking_id,
        county_factor
    from {{ ref('raking_factors') }}
    union all
    -- Where a what-if changes nothing, it reads the forecast's cells.
    select
        forecast.method,
        paths.scenario,
        county_fips,
        year,
        forecast.raking_id,
        forecast.county_factor
    from {{ ref('ensemble_paths') }} as paths
    inner join {{ ref('raking_factors') }} as forecast using (county_fips, year)
    where
        forecast.method = 'ensemble' and forecast.scenario = 'uncontrolled'
        and paths.scenario != 'uncontrolled' and paths.own_population is null
),

county_factors as (
    select
        factors.*,
        factors.raking_id * 36 as first_factor_id,
        counties.county_name,
        counties.state_name
    from factors
    inner join {{ ref('methods') }} using (method)
    inner join {{ ref('counties') }} as counties using (county_fips)
),

-- One small integer key lets DuckDB look factors up by position.
cell_factors as (
    select
        raking_id * 36 + cell_index as factor_id,
        cell_factor,
        quarters_factor
    from {{ ref('raking_factors') }}
    where cell_index is not null
),

-- Worked out here once for each cell, and not below once for each scenario.
cells as (
    select
        stored.*,
        stored.population - stored.group_quarters as household,
        {{ cell_index('stored') }} as cell_index
    from {{ ref('method_cells') }} as stored
)

select
    method,
    county_factors.scenario,
    county_fips,
    county_factors.county_name,
    county_factors.state_name,
    year,
    cells.sex,
    cells.race,
    cells.age_start,
    cells.household * county_factors.county_factor * cell_factors.cell_factor
    + cells.group_quarters * cell_factors.quarters_factor as population
from cells
inner join county_factors using (method, county_fips, year)
inner join cell_factors on county_factors.first_factor_id + cells.cell_index = cell_factors.factor_id
union all
select
    'ensemble' as method,
    cells.scenario,
    county_fips,
    counties.county_name,
    counties.state_name,
    cells.year,
    cells.sex,
    cells.race,
    cells.age_start,
    cells.population
from {{ ref('what_if_cells') }} as cells
inner join {{ ref('counties') }} as counties using (county_fips)
