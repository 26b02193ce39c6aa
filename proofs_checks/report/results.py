"""The paper's headline results, each with what is proved, what is cited and what is not formal kept apart."""

from typing import NamedTuple

from proofs_checks.audit.claim import Headline, Status
from proofs_checks.audit.judgement import Judgement
from proofs_checks.audit.runner import Audit
from proofs_checks.audit.selection import judging_order


class MainResult(NamedTuple):
    """Where one headline result stands after a run."""

    headline: Headline
    checked: list[Judgement]
    """The claims that state its mathematics."""
    cited: list[Judgement]
    """The outside results beneath those."""

    @property
    def not_formal(self) -> list[str]:
        """The steps that no prover has checked. One that two claims take as given needs only one proof."""
        assumed = [step for each in self.checked for step in each.claim.kernel_assumes]
        proved = {step for each in self.checked if not each.not_formal for step in each.claim.kernel_assumes}
        return [*(step for step in dict.fromkeys(assumed) if step not in proved), *self.headline.not_formal]

    @property
    def is_proved(self) -> bool:
        return all(each.status is Status.PROVED for each in self.checked)


def main_results(audit: Audit) -> list[MainResult]:
    """The headline results of a whole audit, in the paper's order. A part of the paper has none."""
    parts: dict[Headline, list[Judgement]] = {}
    for each in audit.judgements:
        if audit.whole_paper and each.claim.headline:
            parts.setdefault(each.claim.headline, []).append(each)
    return [
        MainResult(headline, checked, _cited_beneath(audit, checked)) for headline, checked in parts.items()
    ]


def _cited_beneath(audit: Audit, judgements: list[Judgement]) -> list[Judgement]:
    """The cited claims that these rest on, however indirectly."""
    claims = {each.claim.id: each.claim for each in audit.judgements}
    beneath = set(judging_order(claims, [each.claim.id for each in judgements]))
    return [each for each in audit.judgements if each.claim.id in beneath and each.status is Status.CITED]
