"""`schedproof generate`."""

from typing import Annotated

import typer

from schedproof.cli.output import JsonFlag, emit_json


def generate(
    family: Annotated[str, typer.Argument(metavar="FAMILY", help="One of the families above.")],
    jobs: Annotated[int, typer.Option(metavar="N", help="The number of jobs.")] = 10,
    scenarios: Annotated[
        int | None, typer.Option(metavar="M", help="The number of scenarios. [default: 3; for gap, N]")
    ] = None,
    seed: Annotated[int, typer.Option(metavar="S", help="The same seed gives the same instance.")] = 0,
    budget: Annotated[
        str | None, typer.Option("--budget", "--gamma", metavar="NUMBER", help="The budget, for ranges.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Print a random instance as JSON.

    \b
    Families (numbers are uniform in 1..100 unless stated):
      weights     common p
      times       common w
      general     both p and w vary
      prec        weights, with about one precedence a job
      unit        p = 1 and weights 1..2, for the dynamic program
      unweighted  w = 1, and p varies
      near-tied   common p in 1..3, and weights within 3 of ten million
      long        general, with numbers of up to 100 digits
      cover       distinct random triples through the vertex cover reduction
      gap         the LP's integrality gap family; it has one scenario a job
      risk        general, with probabilities
      interval    a range on each time; interval-unweighted has w = 1
      budget      interval, with a budget of N/5; budget-unweighted has w = 1

    \b
    Examples:
      schedproof generate general --jobs 40 --scenarios 5 --seed 1 > instance.json
      schedproof generate gap --jobs 6 | schedproof solve - --method lp
    """
    from proofs_checks import families

    instance = families.generate(family, jobs=jobs, scenarios=scenarios, seed=seed)
    emit_json((instance if budget is None else instance.with_budget(budget, "--budget")).to_dict())
