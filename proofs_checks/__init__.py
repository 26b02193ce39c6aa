"""Claims, proofs, the oracle, campaigns, the report and the command line."""
