with weights as (
    select
        weights.*,
        units.unit_id
    from {{ ref('code_weights') }} as weights
    inner join {{ ref('county_units') }} as units using (input, county_fips)
    where input = 'population'
),

holders as (
    select distinct
        code,
        year,
        is_allocated as is_pool,
        if(is_allocated, pool_id, unit_id) as unit_id
    from weights
),

summed as materialized (
    select
        holders.unit_id,
        holders.is_pool,
        population.race,
        population.sex,
        population.year,
        [
            {% for age in range(0, 90, 5) -%}
                sum(if(population.age_start = {{ age }}, population.population, 0)){{ ',' if not loop.last }}
            {% endfor %}
        ]::double[] as population
    from {{ ref('stg_population') }} as population
    inner join holders on population.county_fips = holders.code and population.year = holders.year
    group by all
),

pool_shares as (
    select
        pool_id,
        unit_id,
        year,
        sum(weight) / count(distinct code) as share
    from weights
    where is_allocated
    group by all
),

cells as materialized (
    select
        * exclude (population),
        unnest(range(18)) as age,
        unnest(population) as population
    from summed
    where is_pool or unit_id in (select pool_shares.unit_id from pool_shares)
),

own_structures as (
    select
        *,
        population / nullif(sum(population) over (partition by unit_id, year), 0) as fraction
    from cells
    where not is_pool
),

-- In a pooled year, a unit differs from its pool by race, sex and age as it did when next seen by itself.
next_seen as (
    select
        pool_shares.*,
        own_years.year as own_year
    from pool_shares
    asof left join (
        select distinct
            unit_id,
            year
        from own_structures
    ) as own_years on pool_shares.unit_id = own_years.unit_id and pool_shares.year < own_years.year
),

tilted as (
    select
        next_seen.unit_id,
        pool.* exclude (unit_id),
        next_seen.share,
        if(next_seen.own_year is not null, coalesce(own.fraction, 0), null) as own_fraction,
        pool.population * coalesce(
            own_fraction * sum(if(own_fraction is null, 0, next_seen.share)) over cell
            / nullif(sum(own_fraction * next_seen.share) over cell, 0),
            1
        ) as people
    from next_seen
    inner join cells as pool on pool.is_pool and next_seen.pool_id = pool.unit_id and next_seen.year = pool.year
    left join own_structures as own
        on
            next_seen.unit_id = own.unit_id and next_seen.own_year = own.year
            and pool.race = own.race and pool.sex = own.sex and pool.age = own.age
    window cell as (partition by pool.unit_id, pool.year, pool.race, pool.sex, pool.age)
),

shared_out as (
    select
        unit_id,
        race,
        sex,
        year,
        age,
        share * coalesce(people * sum(population) over unit / nullif(sum(people) over unit, 0), population) as people
    from tilted
    window unit as (partition by unit_id, year)
    -- A unit of several counties may have some in the pool and some given by themselves.
    union all by name
    select
        * exclude (is_pool, population),
        population as people
    from cells
    where not is_pool
),

by_age as (
    select
        * exclude (people),
        sum(people) as people
    from shared_out
    group by all
),

pyramids as (
    select * exclude (is_pool) from summed
    where not is_pool and unit_id not in (select pool_shares.unit_id from pool_shares)
    union all by name
    select
        * exclude (age, people),
        list(people order by age) as population
    from by_age
    group by all
)

select
    unit_id,
    race,
    sex,
    year,
    population::double[18] as population
from pyramids
union all
select
    unit_id,
    race,
    sex,
    year,
    repeat([0::double], 18)::double[18] as population
from (select distinct unit_id from weights) as units
cross join (select distinct race from summed) as races
cross join (select unnest(['female', 'male']) as sex) as sexes
cross join (select distinct year from summed) as years
anti join pyramids using (unit_id, race, sex, year)
