"""Proving an exported obligation again, from its text alone."""

import re
from importlib.util import find_spec

from proofs_checks.proofs.kernel.smtlib import TIME_LIMIT_MS, ask_z3
from verified.errors import InputError

_PLAIN = re.compile(r"[A-Za-z0-9_.!+*/<=>() \t\r\n-]*")
_COMMANDS = re.compile(r"set-logic (declare-sort |declare-fun |define-fun |assert )*check-sat ")


def available_solvers() -> tuple[str, ...]:
    """Z3, and cvc5 if its extra is installed."""
    return ("z3", "cvc5") if find_spec("cvc5") else ("z3",)


def reprove(text: str, solver: str = "z3") -> str:
    """The solver's answer to an obligation: `unsat` (it is proved), `sat` or `unknown`."""
    if solver not in available_solvers():
        raise InputError(f"expected one of {', '.join(available_solvers())}, got {solver!r}", "solver")
    plain = _without_comments(text)
    return _ask_cvc5(plain) if solver == "cvc5" else _ask_z3(plain)


def _without_comments(text: str) -> str:
    """Refuses every command that an obligation does not need, since SMT-LIB can read and write files."""
    plain = re.sub(r";[^\n]*", "", text)
    depth, commands = 0, ""
    for bracket, word in re.findall(r"([()])\s*([^\s()]*)", plain):
        if bracket == "(" and depth == 0:
            commands += f"{word} "
        depth += 1 if bracket == "(" else -1
        if depth < 0:
            break
    if depth or not _PLAIN.fullmatch(plain) or not _COMMANDS.fullmatch(commands):
        raise InputError("not an obligation: expected set-logic, declarations, assertions and one check-sat")
    return plain


def _ask_z3(text: str) -> str:
    import z3

    try:
        return ask_z3(text)
    except z3.Z3Exception as error:
        raise InputError(f"Z3 cannot read the obligation: {error}") from None


def _ask_cvc5(text: str) -> str:
    import cvc5

    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("tlimit-per", str(TIME_LIMIT_MS))
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "obligation")
    printed = ""
    try:
        while not (command := parser.nextCommand()).isNull():
            printed += command.invoke(solver, parser.getSymbolManager())
    except RuntimeError as error:
        printed = f"(error {error})"
    if "(error" in printed:
        raise InputError(f"cvc5 cannot read the obligation: {printed.splitlines()[0]}")
    return printed.strip() if printed.strip() in ("sat", "unsat") else "unknown"
