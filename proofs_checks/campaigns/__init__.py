"""Long sweeps, cut into shards that are fixed by the settings and recorded as they finish."""

from proofs_checks.campaigns.driver import run_campaign
from proofs_checks.campaigns.plan import Plan
from proofs_checks.campaigns.replay import replay_campaign
from proofs_checks.campaigns.summary import Summary, read_summary

__all__ = ["Plan", "Summary", "read_summary", "replay_campaign", "run_campaign"]
