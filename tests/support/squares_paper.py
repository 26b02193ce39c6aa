"""A paper of two claims that has nothing to do with scheduling."""

from functools import partial

from proofs_checks.audit import (
    ByEffort,
    Claim,
    Erratum,
    Finding,
    Grade,
    Paper,
    Plot,
    Status,
    Sweep,
    Twin,
    rebuilt_in_workers,
    unless,
)


def odd_numbers_sum_to_a_square(n: int, *, first: int = 1) -> Finding:
    total = sum(range(first, 2 * n, 2))
    return Finding(unless(total == n * n, f"they sum to {total}"), point={"n": n, "square": total})


def square_exceeds(n: int, *, margin: int = 1) -> list[str]:
    return unless(n * n >= n + margin, f"its square is {n * n}")


def draw_squares(axes, points):
    axes.plot([point["square"] for point in points], label="n²")
    return f"The first {len(points)} squares."


@rebuilt_in_workers
def paper():
    sums = Sweep(
        odd_numbers_sum_to_a_square,
        over=range,
        size=ByEffort(5, 10, 20),
        describe="n below {size}",
        plot="squares",
    )
    repaired = partial(square_exceeds, margin=0)
    odd_sums = Claim(
        id="odd-sums",
        title="Odd numbers sum to squares",
        statement="The first n odd numbers sum to n².",
        section="Sums",
        source="§1",
        expected=Status.BOUNDED,
        evidence=(sums,),
        twins=(Twin("So do even ones", sums.against(partial(odd_numbers_sum_to_a_square, first=0))),),
    )
    squares_grow = Claim(
        id="squares-grow",
        title="A square exceeds its root",
        statement="n² > n.",
        section="Growth",
        source="§2",
        expected=Status.REFUTED,
        evidence=(sums.against(repaired),),
        erratum=Erratum(
            grade=Grade.BOUNDARY,
            search=sums.against(square_exceeds),
            repair="Write ≥.",
            repair_check=repaired,
        ),
    )
    return Paper(
        title="On Squares",
        contents=[odd_sums, squares_grow],
        plots={"squares": Plot("Squares", draw_squares)},
    )
