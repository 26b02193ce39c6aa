"""Fuzz the native checker under the address, leak and undefined-behaviour sanitizers.

    python tests/fuzzing/checker.py [--inputs 10000] [--seed 0] [--corpus FOLDER]

The inputs are valid and damaged proofs, and copies of them with bytes changed. The compiler is `$CXX`, or
g++. `--corpus` only writes the inputs to a folder, from which libFuzzer can start.
"""

import argparse
import os
import shlex
import subprocess
import sys
from contextlib import suppress
from itertools import chain, islice
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from proofs_checks.proved_checker.differential.comparison import specimens
from proofs_checks.proved_checker.differential.models import model_originals
from verified.checkers import native
from verified.checkers.certificate import CertificateError, Checker, proved, proved_on_ranges
from verified.checkers.valuation import ranges_of
from verified.checkers.work_limits import problem_of

FLAGS = "-std=c++20 -O0 -g1 -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined -fno-sanitize-recover=all"
STATUSES = ("accepted", "rejected", "overflow", "out of memory")
CHANGED_COPIES = 3
TELLING_BYTES = b"\0\1\2\3\x7f\x80\xff[(iluN"


def inputs_of(specimen):
    """One for each list of steps in the certificate."""
    found = []

    def record(described, steps, version):
        size = len(described).to_bytes(2, "little")
        found.append(bytes([version]) + size + described + native.page_bytes(list(steps)))
        return True

    recorder = Checker(
        lambda problem, steps, version: record(native.problem_bytes(problem), steps, version),
        check_ranked_steps=lambda ranked, steps: record(native.ranked_bytes(ranked), steps, native.RANKED),
    )
    instance, criterion = specimen.instance, specimen.criterion
    with suppress(CertificateError, native.NoVerdict):
        if ranges := ranges_of(instance):
            proved_on_ranges(ranges, specimen.certificate, criterion, recorder)
        else:
            proved(problem_of(instance, criterion), specimen.certificate, criterion, recorder)
    return found


def changed(random, original):
    copy = bytearray(original)
    for _ in range(random.choice((1, 1, 2, 5))):
        at, other = random.randrange(len(copy) + 1), random.randrange(len(original))
        byte = random.choice((random.choice(TELLING_BYTES), random.randrange(256)))
        if random.random() < 0.8:
            copy[at : at + 1] = [byte]
        else:
            copy[at : at + random.choice((0, 5, len(copy)))] = original[other : other + random.randrange(20)]
    return bytes(copy)


def inputs(random):
    for specimen, _ in chain.from_iterable(
        zip(specimens(random), specimens(random, model_originals), strict=True)
    ):
        for original in inputs_of(specimen):
            yield original
            yield from (changed(random, original) for _ in range(CHANGED_COPIES))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--inputs", type=int, default=10_000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--corpus", type=Path)
    options = parser.parse_args()
    made = islice(inputs(Random(options.seed)), options.inputs)
    if options.corpus:
        for number, content in enumerate(made):
            (options.corpus / str(number)).write_bytes(content)
        return
    with TemporaryDirectory() as scratch:
        program, source = Path(scratch, "fuzz"), Path(__file__).with_suffix(".cpp")
        compiler = shlex.split(os.environ.get("CXX", "g++"))
        subprocess.run([*compiler, *FLAGS.split(), source, "-o", program], check=True)
        stream = b"".join(len(content).to_bytes(4, sys.byteorder) + content for content in made)
        with_leaks = os.environ | {"ASAN_OPTIONS": "detect_leaks=1"}
        printed = subprocess.check_output([program], input=stream, env=with_leaks)
    counts = dict(zip(STATUSES, map(int, printed.split()), strict=True))
    print(f"{options.inputs:,} inputs, four runs each: {counts}")
    if not all(counts.values()):
        sys.exit("some status was never reached")


if __name__ == "__main__":
    main()
