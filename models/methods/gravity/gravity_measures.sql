with pieces as not materialized (
    select
        variant,
        scenario,
        year,
        state_fips,
        cell_id,
        land_area_km2,
        urban_population,
        urban_population + rural_population as population
    from {{ ref('gravity_allocation') }}
    union all
    select
        'observed' as variant,
        'observed' as scenario,
        base_year as year,
        state_fips,
        cell_id,
        land_area_km2,
        urban_population,
        urban_population + rural_population as population
    from {{ ref('gravity_base') }}
),

-- Density is the whole cell's, on the land whose people the scenario counts.
densities as (
    select
        variant,
        scenario,
        year,
        cell_id,
        sum(population) / sum(land_area_km2) as density,
        case
            {% for lowest in [5000, 1000, 500, 100, 50, 10, 5, 1] %}
                when density >= {{ lowest }} then {{ lowest }}
            {% endfor %}
            else 0
        end as density_from_per_km2
    from pieces
    group by all
),

coast as (
    select distinct
        cell_id,
        coast_distance_km,
        least(10 * floor(coast_distance_km / 10), 200)::integer as coast_from_km
    from {{ ref('gravity_base') }}
)

select
    variant,
    scenario,
    year,
    state_fips,
    coast_from_km,
    density_from_per_km2,
    sum(land_area_km2) as land_area_km2,
    sum(population) as population,
    sum(urban_population) as urban_population,
    sum(population * coast_distance_km) as population_times_distance,
    sum(population * density) as population_times_density
from pieces
inner join densities using (variant, scenario, year, cell_id)
inner join coast using (cell_id)
group by all
