-- Additivity: where a scenario sets ages and sexes, each method's counties and races sum to them.
-- A method at a time, and with no test of each row's scenario, since this reads the largest table.
with any_ages as (
    select distinct control from {{ ref('scenarios') }}
    where control = 'age_and_sex'
),

by_state as (
    {% for method in county_methods('shape', 'by_age') %}
        select
            '{{ method }}' as method,
            cells.scenario,
            left(cells.county_fips, 2) as state_fips,
            cells.year,
            cells.sex,
            cells.age_start,
            sum(cells.population) as total
        from {{ ref('county_population_by_age') }} as cells
        cross join any_ages
        where cells.method = '{{ method }}' and cells.scenario != 'uncontrolled'
        group by all
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    by_state.method,
    scenario,
    controls.area,
    year,
    sex,
    age_start,
    sum(by_state.total) as total,
    controls.population as control
from by_state
inner join {{ ref('national_controls') }} as controls using (scenario, year, sex, age_start)
where controls.area in ('US', by_state.state_fips)
group by all
having {{ differs('sum(by_state.total)', 'controls.population') }}
