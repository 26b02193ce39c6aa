import schedproof as sp


@sp.claim(min_value=1)
def hardest_scenario_decides(instance):
    alone = [sp.optimum(sp.Instance.of(s.p, s.w)).value for s in instance.scenarios]
    return sp.optimum(instance).value == max(alone)
