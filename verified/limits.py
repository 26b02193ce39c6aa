"""How much a file may ask of the reader. `docs/limits.md` lists them for users."""

from typing import Final

from verified.errors import InputError

FILE_BYTES: Final = 128 * 2**20
LINE_CHARACTERS: Final = 16_000_000
NESTING: Final = 256
JSON_VALUES: Final = 21_000_000
JSON_CONTAINERS: Final = 5_000_000

# A hard instance's certificate is far larger than the instance, and must read back.
RESULT_FILE_BYTES: Final = 512 * 2**20
RESULT_VALUES: Final = 60_000_000
RESULT_CONTAINERS: Final = 20_000_000

DIGITS: Final = 20_000
# A cost is a sum of products over a common denominator, so it is longer than any input number.
RESULT_DIGITS: Final = 200_000
EXPONENT: Final = 1_000

JOBS: Final = 1_000_000
SCENARIOS: Final = 1_000_000
JOB_SCENARIO_PAIRS: Final = 10_000_000
CORNERS: Final = 2**16
PRECEDENCES: Final = 2_000_000

TABLE_ROWS: Final = 2_000_000
TABLE_CELLS: Final = 21_000_000
WORKBOOK_CELLS: Final = 5_000_000
WORKBOOK_UNPACKED_BYTES: Final = 256 * 2**20

VERTICES: Final = 1_000_000
EDGES: Final = 1_000_000
INCIDENCES: Final = 5_000_000

MODEL_TERMS: Final = 10_000_000


def require_at_most(count: int, limit: int, what: str, place: str | None = None) -> None:
    """Refuse `count` of `what` (a plural noun) when that is more than `limit`."""
    if count > limit:
        raise exceeded(limit, what, place)


def exceeded(limit: int, what: str, place: str | None = None) -> InputError:
    """The error for more than `limit` of `what`, worded the same for every limit."""
    return InputError(f"too many {what}: the limit is {limit:,}", place=place)


def require_instance_size(job_count: int, scenario_count: int) -> None:
    """Refuse an instance of this shape before its rows are built."""
    require_at_most(job_count, JOBS, "jobs")
    require_at_most(scenario_count, SCENARIOS, "scenarios")
    require_at_most(job_count * scenario_count, JOB_SCENARIO_PAIRS, "job-scenario pairs")
