"""``python -m proofs_checks.claims``: record today's claims under today's version, before it is released."""

from proofs_checks.audit.releases import record_path, write_record
from proofs_checks.claims.registry import our_paper

if __name__ == "__main__":
    write_record(our_paper())
    print(f"Wrote {record_path(our_paper())}")
