"""Judge a table of published results: solve each of its instances once, and give each value a verdict."""

from proofs_checks.reproduce.driver import reproduce
from proofs_checks.reproduce.replay import replay_reproduction
from proofs_checks.reproduce.reproduction import Reproduction
from proofs_checks.reproduce.rows import Row

__all__ = ["Reproduction", "Row", "replay_reproduction", "reproduce"]
