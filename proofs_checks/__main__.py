"""`python -m proofs_checks` is the `schedproof` command."""

from proofs_checks.cli.app import main

if __name__ == "__main__":
    main()
