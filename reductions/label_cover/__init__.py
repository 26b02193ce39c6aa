"""Label Cover, reduced to robust scheduling (§2.1)."""
