"""The dynamic program of §4: `plain` as the paper has it, `table` as `solve` and `pareto` run it."""
