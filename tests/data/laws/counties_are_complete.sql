-- Completeness: every published county method has each of its scenarios, counties and years exactly once.
with expected as not materialized (
    select
        method,
        scenario,
        county_fips,
        year
    from {{ ref('projection_keys') }}
    where method in (select built.method from {{ ref('methods') }} as built where built.shape != 'grid')
    union all
    select
        forecast.method,
        what_ifs.scenario,
        forecast.county_fips,
        forecast.year
    from {{ ref('projection_keys') }} as forecast
    cross join {{ ref('what_ifs') }} as what_ifs
    where forecast.method = 'ensemble' and forecast.scenario = 'uncontrolled'
),

-- Comparing row by row is slow, so it is kept for the scenarios whose rows differ as a set.
{% for name, rows in {'expected_sets': 'expected', 'published_sets': ref('county_population')}.items() %}
    {{ name }} as (
        select
            method,
            scenario,
            (count(*), {{ signature('county_fips, year') }}) as signature
        from {{ rows }}
        group by all
    ),
{% endfor %}

suspects as (
    select
        method,
        scenario
    from expected_sets
    full join published_sets using (method, scenario)
    where expected_sets.signature is distinct from published_sets.signature
),

listed as (
    select
        method,
        scenario,
        county_fips,
        year,
        true as is_expected
    from expected
    union all
    select
        method,
        scenario,
        county_fips,
        year,
        false as is_expected
    from {{ ref('county_population') }}
)

select
    listed.* exclude (is_expected),
    count(*) filter (where not listed.is_expected) as copies
from listed
semi join suspects
    on listed.method is not distinct from suspects.method and listed.scenario is not distinct from suspects.scenario
group by all
having copies != 1 or not bool_or(listed.is_expected)
