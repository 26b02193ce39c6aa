"""What the public strategies are made of, and the one way to run a seeded Hypothesis search."""
