"""A number with its noun, for messages."""


def counted(count: int, one: str, several: str = "") -> str:
    """`1 row`, or `1,200 rows`."""
    return f"{count:,} {one if count == 1 else several or f'{one}s'}"
