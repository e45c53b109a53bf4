-- Additivity: where a scenario sets ages and sexes, each method's counties and races sum to them.
-- A cell's factors are the same in every county, so each sum of the view is worked out from the stored cells and
-- scaled once. The last year is also read from the view itself, whose every row the law on cells reads.
with controls as (
    select * from {{ ref('national_controls') }}
    where age_start is not null
),

county_factors as (
    select
        method,
        county_fips,
        year,
        county_factor,
        raking_id * 36 as first_factor_id
    from {{ ref('raking_factors') }}
    where county_fips is not null and scenario in (select controls.scenario from controls)
),

cells as not materialized (
    select
        stored.*,
        stored.population - stored.group_quarters as household,
        {{ cell_index('stored') }} as cell_index
    from {{ ref('method_cells') }} as stored
),

unscaled as (
    {% for method in county_methods('shape', 'by_age') %}
        select
            factors.first_factor_id + cells.cell_index as factor_id,
            sum(cells.household * factors.county_factor) as household,
            sum(cells.group_quarters) as group_quarters
        from cells
        inner join county_factors as factors using (county_fips, year)
        where cells.method = '{{ method }}' and factors.method = '{{ method }}'
        group by all
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

states as (
    select
        raking_id,
        min(left(county_fips, 2)) as state_fips
    from {{ ref('raking_factors') }}
    group by all
),

sums as (
    select
        'stored cells' as read_from,
        factors.method,
        factors.scenario,
        states.state_fips,
        factors.year,
        factors.cell_index,
        unscaled.household * factors.cell_factor + unscaled.group_quarters * factors.quarters_factor as total
    from {{ ref('raking_factors') }} as factors
    inner join states using (raking_id)
    inner join unscaled on raking_id * 36 + factors.cell_index = unscaled.factor_id
    union all
    select
        'view' as read_from,
        by_age.method,
        by_age.scenario,
        left(by_age.county_fips, 2) as state_fips,
        by_age.year,
        {{ cell_index('by_age') }} as cell_index,
        sum(by_age.population) as total
    from {{ ref('county_population_by_age') }} as by_age
    where by_age.year = (select max(controls.year) from controls) and by_age.scenario != 'uncontrolled'
    group by all
)

select
    sums.method,
    scenario,
    controls.area,
    year,
    controls.sex,
    controls.age_start,
    sum(sums.total) as total,
    controls.population as control,
    sums.read_from
from sums
inner join controls using (scenario, year)
where controls.area in ('US', sums.state_fips) and sums.cell_index = {{ cell_index('controls') }}
group by all
having {{ differs('sum(sums.total)', 'controls.population') }}
