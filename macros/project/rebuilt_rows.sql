{# A condition on `scenario`. When `countycast build` remakes the what-ifs alone, it names them in this variable,
   since the other scenarios have passed before. Everywhere else the variable is not set. #}
{% macro is_rebuilt_scenario() -%}
    (getvariable('rebuilt_scenarios') is null or list_contains(getvariable('rebuilt_scenarios'), scenario))
{%- endmacro %}
