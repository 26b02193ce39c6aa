"""The paper's reductions, with their source problems."""
