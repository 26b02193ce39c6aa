"""What variables, definitions and bound indices are called. No two things in one formula share a name."""

import re
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import count

from proofs_checks.proofs.kernel.terms import Bound, Symbol, Term, make, require, substitute
from proofs_checks.proofs.notation import DEFINITIONS, Definition

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "lambda": "λ", "mu": "μ",
    "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "ell": "ℓ",
}  # fmt: skip
_WORDS = ("and", "or", "not", "if", "then", "else", "max", "true", "false", "Σ")

# Jobs, scenarios and profiles, as in the paper. Any other range gets one of the spare letters for its own.
_USUAL_LETTERS = {"n": "i j h l", "m": "s r", "k": "a b"}
_SPARE_LETTERS = "euvdtqyzx"


def letter_of(name: str) -> str:
    """The name with a Greek letter for that letter's name: π for pi, and π_yes for pi_yes."""
    return re.sub(r"^[a-z]+", lambda word: _GREEK.get(word[0], word[0]), name)


def written_form(function: Definition) -> tuple[str, list[int]]:
    """A definition's symbol, and the places of the arguments that are written as its subscripts."""
    written = function.presentation.get("written", function.symbol.name)
    parameters = [parameter.name for parameter in function.parameters]
    symbol, _, subscripts = written.rpartition("_")
    lowered = subscripts.strip("{}").replace(",", " ").split()
    if "written" in function.presentation and symbol and set(lowered) <= set(parameters):
        return symbol, [parameters.index(name) for name in lowered]
    return written, []


def definitions_in(terms: Iterable[Term], *, indirectly: bool) -> list[Definition]:
    """The definitions that the terms mention, and with `indirectly` those that these mention in turn."""
    found: dict[Definition, None] = {}
    pending = list(terms)
    seen = set(pending)
    for term in pending:  # grows as it is walked
        parts = list(term.args)
        if term.head in DEFINITIONS:
            found[DEFINITIONS[term.head]] = None
            parts += [DEFINITIONS[term.head].right] if indirectly else []
        pending += [part for part in dict.fromkeys(parts) if part not in seen]
        seen.update(parts)
    return list(found)


def require_distinct(names: Sequence[str]) -> None:
    repeated = sorted({name for name in names if names.count(name) > 1})
    require(not repeated, f"two things in one formula would share a name: {', '.join(repeated)}")


class Names:
    """The names in one formula. The indices below one range have letters that no other range has."""

    def __init__(self, whole: Term, letters: Mapping[str, str], indices: Mapping[str, str]) -> None:
        self.variables = {each: letter_of(letters.get(each.name, each.name)) for each in whole.variables}
        functions = [written_form(each)[0] for each in definitions_in([whole], indirectly=False)]
        names = [*self.variables.values(), *functions, *_WORDS]
        require_distinct(names)
        # On the page x_1 is both a name with a label and an entry of x, so a formula may have only one.
        tables = {self.variables[each] for each in whole.variables if each.sort.startswith("RealSeq")}
        for base, _, label in (name.partition("_") for name in names):
            is_index = label.isdigit() or label in names
            require(not (base in tables and is_index), f"{base}_{label} would share a name with an entry")
        self._taken = {part for name in names for part in (name, *name.split("_"))}
        chosen = {letter for text in indices.values() for letter in text.split()}
        self._letters: dict[Hashable, list[str]] = {
            **{size: [x for x in text.split() if x not in chosen] for size, text in _USUAL_LETTERS.items()},
            **{size: text.split() for size, text in indices.items()},
        }

    def index(self, size: Term | None, enclosing: Sequence[str]) -> str:
        """A letter for an index below `size`, which is None if no range is known."""
        own = self._letters.setdefault(_range_name(size), [])
        for letter in own:
            if letter not in self._taken and letter not in enclosing:
                return letter
        used = self._taken.union(enclosing, *self._letters.values())
        own.append(next(letter for letter in _further_letters(own) if letter not in used))
        return own[-1]


def _further_letters(own: Sequence[str]) -> Iterator[str]:
    """A range that has a letter goes on with primes on it."""
    stems = own[:1] or _SPARE_LETTERS
    return (stem + "′" * primes for primes in count() for stem in stems)


def _range_name(size: Term | None) -> Hashable:
    if size is None:
        return None
    if size.head in ("+", "-") and isinstance(size.args[1].head, int):
        return _range_name(size.args[0])
    if size.head == "*":
        return "*".join(str(_range_name(factor)) for factor in size.args)
    return size.head.name if isinstance(size.head, Symbol) else size


def ranges_of_argument(call: Term, place: int) -> list[Term | None]:
    """Over what a call reads the sequence at `place`, index by index. It only guides the letters."""
    function = DEFINITIONS[call.head]
    arguments = dict(zip(function.parameters, call.args, strict=True))
    return [size and substitute(size, arguments) for size in _ranges_of_parameter(function, place)]


@cache
def _ranges_of_parameter(function: Definition, place: int) -> list[Term | None]:
    parameter = function.parameters[place]
    found: list[Term | None] = [None] * parameter.sort.count("Seq")

    def walk(term: Term, sizes: tuple[Term | None, ...]) -> None:
        """`sizes` are the ranges of the enclosing lambdas, nearest first."""
        if parameter not in term.variables or term.head is function.symbol:
            return
        table, indices = entry_parts(term)
        for position, index in enumerate(indices if table.head is parameter else ()):
            if isinstance(index.head, Bound) and not found[position]:
                found[position] = sizes[index.head.index]
            elif isinstance(index.head, Symbol) and not found[position]:
                found[position] = _usual_range(index.head.name, function)
        for number, argument in enumerate(term.args):
            ranges = iter(ranges_of_argument(term, number) if term.head in DEFINITIONS else ())
            inner = sizes
            while argument.head == "lambda":
                size = next(ranges, None)
                argument, inner = argument.args[0], (size if size and not size.reach else None, *inner)
            walk(argument, inner)

    walk(function.right, ())
    if function.recursive and found and not found[0]:
        found[0] = make(function.parameters[0])
    return found


def _usual_range(letter: str, function: Definition) -> Term | None:
    """The parameter below which an index with this letter usually runs, such as n for j."""
    sizes = (each for each in function.parameters if letter in _USUAL_LETTERS.get(each.name, "").split())
    return next(map(make, sizes), None)


def entry_parts(term: Term) -> tuple[Term, list[Term]]:
    """f and [i, j], for f(i, j)."""
    indices: list[Term] = []
    while term.head == "at":
        term, indices = term.args[0], [term.args[1], *indices]
    return term, indices
