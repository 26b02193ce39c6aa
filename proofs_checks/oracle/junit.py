"""Verdicts as JUnit XML, which CI services display."""

from collections.abc import Sequence
from typing import NamedTuple
from xml.etree import ElementTree

from proofs_checks.runs.verdicts import exit_code


class JunitCase(NamedTuple):
    name: str
    verdict: str
    message: str
    text: str
    seconds: float


def junit_report(cases: Sequence[JunitCase]) -> str:
    """What is not the solver's fault is an error, not a failure, so that CI does not lay it on the solver."""
    tags = [{0: "system-out", 1: "failure"}.get(exit_code(case.verdict), "error") for case in cases]
    totals = {
        "tests": str(len(cases)),
        "failures": str(tags.count("failure")),
        "errors": str(tags.count("error")),
        "time": f"{sum(case.seconds for case in cases):.3f}",
    }
    root = ElementTree.Element("testsuites", totals)
    suite = ElementTree.SubElement(root, "testsuite", {"name": "schedproof oracle", **totals})
    for case, tag in zip(cases, tags, strict=True):
        element = ElementTree.SubElement(
            suite, "testcase", classname="schedproof.oracle", name=case.name, time=f"{case.seconds:.3f}"
        )
        attributes = {} if case.verdict == "pass" else {"type": case.verdict, "message": case.message}
        ElementTree.SubElement(element, tag, attributes).text = case.text
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, encoding="unicode")}\n'
