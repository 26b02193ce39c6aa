"""One theorem for each claim, in a function named after the claim."""
