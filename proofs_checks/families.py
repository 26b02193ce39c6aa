"""Every family of generated instances, those that come through a reduction included."""

from verified import generators
from verified.errors import InputError
from verified.model.instance import Instance

FAMILIES = (*generators.FAMILIES, "cover", "gap")
# Those above list their scenarios and give them no probabilities.
ALL_FAMILIES = (*FAMILIES, *generators.RANGE_FAMILIES, "risk")
DEFAULT_SCENARIOS = 3


def generate(family: str, *, jobs: int, scenarios: int | None = None, seed: int = 0) -> Instance:
    """An instance of the family; the same arguments always give the same one."""
    if family not in ALL_FAMILIES:
        raise InputError(f"expected one of {', '.join(ALL_FAMILIES)}; got {family!r}", "family")
    if family in generators.RANGE_FAMILIES:
        if scenarios is not None:
            raise InputError(f"the {family} family has ranges, and no list of scenarios", "scenarios")
        return generators.generate_ranges(family, jobs=jobs, seed=seed)
    if family == "risk":
        return generators.with_probabilities(
            generate("general", jobs=jobs, scenarios=scenarios, seed=seed), seed
        )
    if scenarios is None:
        scenarios = jobs if family == "gap" else DEFAULT_SCENARIOS
    generators.require_size(jobs, scenarios)
    if family == "gap":
        from reductions.integrality_gap import gap_instance

        if scenarios != jobs:
            raise InputError(f"the gap family has one scenario a job: {jobs}, not {scenarios}", "scenarios")
        return gap_instance(jobs)
    if family == "cover":
        from reductions.vertex_cover.generators import cover_instance

        return cover_instance(jobs=jobs, scenarios=scenarios, seed=seed)
    return generators.generate(family, jobs=jobs, scenarios=scenarios, seed=seed)
