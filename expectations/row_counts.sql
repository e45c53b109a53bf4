with planned as (
    select method, scenario, county_fips, year from work_methods.projection_keys
    union all
    select method, what_ifs.scenario, county_fips, year
    from work_methods.projection_keys as forecast
    cross join (from scenarios anti join work_methods.projection_keys using (scenario)) as what_ifs
    where method = 'ensemble' and forecast.scenario = 'uncontrolled'
),

keys as (
    select
        *,
        left(county_fips, 2) as state_fips,
        methods.shape = 'by_age' as is_by_age
    from planned
    inner join methods using (method)
    where methods.shape != 'grid'
),

state_sizes as (
    select
        state_fips,
        count(*) as county_count
    from work_seeds.us_counties
    group by all
),

states as (
    select *
    from (select method, scenario, year, is_by_age, state_fips, count(*) as county_count from keys group by all)
    semi join state_sizes using (state_fips, county_count)
),

nations as (
    select is_by_age
    from states
    group by method, scenario, year, is_by_age
    having count(*) = (select count(*) from state_sizes)
),

forecast as (
    select
        count(*) as county_steps,
        count(*) + count(distinct county_fips) as county_pyramids,  -- the launch year has one too
        sum(least(5, year - launch_year)) as county_years,
        count(distinct year) as steps,
        (select max(row_count) from table_sizes where table_name = 'areas') as areas,
        (select count(*) // count(distinct county_fips) from work_geography.launch_cells) as cells
    from keys
    cross join build_info
    where method = 'ensemble' and scenario = 'uncontrolled'
    having count(*) > 0
),

-- There are two levels of interval, three broad age groups, and 86 single ages for each sex.
since_format_2 (table_name, expected_rows) as (
    values
    ('county_boundaries', (select count(*) from work_geography.county_launch)),
    ('county_forecast', (select county_years + (select count(*) from county_history cross join build_info where year <= launch_year) from forecast)),
    ('county_forecast_by_age', (select county_pyramids * cells from forecast)),
    ('county_forecast_by_single_age', (select county_pyramids * 2 * 86 from forecast)),
    ('county_forecast_components', (select county_steps from forecast)),
    ('county_age_intervals', (select county_steps * 2 * 3 from forecast)),
    ('area_population_intervals', (select areas * steps * 2 from forecast)),
    ('area_forecast_by_age', (select areas * (steps + 1) * cells from forecast))
),

expected (table_name, expected_rows) as (
    values
    ('build_info', 1),
    ('counties', (select count(*) from work_geography.county_launch)),
    ('methods', (select count(*) from work_inputs.computed_methods where is_published)),
    ('national_controls', (select count(*) from work_methods.controls)),
    ('county_history', (select count(*) from work_geography.county_observations where input = 'observed_population')),
    ('county_population', (select count(*) from keys)),
    ('county_growth', (select count(*) from keys)),
    ('county_population_annual', (select sum(least(5, year - launch_year)) from keys cross join build_info)),
    ('county_population_by_age', (select count(*) from keys inner join work_geography.launch_cells using (county_fips) where is_by_age)),
    ('county_age_structure', (select count(*) from keys where is_by_age)),
    ('county_population_intervals', (select county_steps * 2 from forecast)),
    ('county_components', (select count(*) from keys where method = 'components')),
    ('county_income', (select count(*) from keys where method = 'income_panel')),
    ('state_population', (select count(*) from states)),
    ('state_age_structure', (select count(*) from states where is_by_age)),
    ('national_population', (select count(*) from nations)),
    ('national_age_structure', (select count(*) from nations where is_by_age))
)

select
    table_name,
    coalesce(expected_rows, 0) as expected_rows,
    coalesce(row_count, 0) - coalesce(expected_rows, 0) as surplus_rows
from (from expected union all from since_format_2 where (select format_version >= 2 from build_info))
left join table_sizes using (table_name)
