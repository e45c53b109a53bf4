{# True unless two sums agree to 1e-9, relative. A null or a NaN differs from everything.
   A dying county can compound down to 1e-320, where floats have too few digits left to be compared so. #}
{% macro differs(value, expected) -%}
    not coalesce(
        isfinite({{ value }} - {{ expected }}) and abs({{ value }} - {{ expected }}) <= 1e-9 * abs({{ expected }}) + 1e-300,
        false
    )
{%- endmacro %}

{% macro is_not_a_count(value) -%}
    not coalesce(isfinite({{ value }}) and {{ value }} >= 0, false)
{%- endmacro %}

{# One number for a set of rows: with their count, it tells two sets apart. DuckDB joins the hashes of several columns
   by exclusive or, so without the second hash an even number of sexes or ages would cancel out. #}
{% macro signature(columns) -%}
    bit_xor(hash(hash({{ columns }})))
{%- endmacro %}
