from proofs_checks.sampling.seeded import find_counterexample


def sample(strategy, *, cases, seed):
    """Up to `cases` examples, simplest first; fewer only when the strategy runs out."""
    examples = []
    find_counterexample(strategy, lambda example: examples.append(example) or (), cases=cases, seed=seed)
    return examples
