-- Additivity: where a scenario sets ages and sexes, each method's counties and races sum to them.
-- This reads the largest table, so it goes a method at a time, and groups by one number in place of five columns.
with any_ages as (
    select distinct control from {{ ref('scenarios') }}
    where control = 'age_and_sex'
),

by_state as (
    {% for method in county_methods('shape', 'by_age') %}
        select
            '{{ method }}' as method,
            hash(cells.scenario, left(cells.county_fips, 2), cells.year, cells.sex, cells.age_start) as state_cell,
            sum(cells.population) as total
        from {{ ref('county_population_by_age') }} as cells
        cross join any_ages
        where cells.method = '{{ method }}' and cells.scenario != 'uncontrolled'
        group by all
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

controls as (
    select
        wanted.*,
        hash(wanted.scenario, states.state_fips, wanted.year, wanted.sex, wanted.age_start) as state_cell
    from {{ ref('national_controls') }} as wanted
    inner join (select distinct state_fips from {{ ref('counties') }}) as states
        on wanted.area in ('US', states.state_fips)
    where wanted.sex is not null
)

select
    by_state.method,
    controls.scenario,
    controls.area,
    controls.year,
    controls.sex,
    controls.age_start,
    sum(by_state.total) as total,
    controls.population as control
from by_state
inner join controls using (state_cell)
group by all
having {{ differs('sum(by_state.total)', 'controls.population') }}
