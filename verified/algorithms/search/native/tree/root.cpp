#include "root.hpp"

#include <numeric>

namespace schedproof::tree {
namespace {

constexpr std::int64_t kRootTurn = 2'000'000;
// With no more scenarios than this, or no more slopes than this, it does not pay to pool them as needed.
constexpr int kFewScenarios = 8;
constexpr std::int64_t kFewSlopes = 50'000;
constexpr int kLeastAdmitted = 4;

}  // namespace

Root::Root(Setting& setting, const Schedule& schedule) : setting_(setting) {
    const Scenarios& all = setting.pool.all();
    const Reals costs = all.costs_of(schedule);
    std::vector<int> first(all.count());
    std::iota(first.begin(), first.end(), 0);
    if (!all.adversary()) {
        std::swap(first[0],
                  *std::ranges::max_element(first, {}, [&](int scenario) { return costs[scenario]; }));
        if (all.count() > kFewScenarios && std::int64_t{all.count()} * size_of(all.pairs()) > kFewSlopes)
            first.resize(1);
    }
    setting.pool.admit(first);
    node_.order = all.order();
    node_.restart(setting.pool);
}

bool Root::advance(const Goal& goal) {
    incumbent_.aim(goal);
    const Simplex::Result result = simplex_.optimise(node_, goal.cutoff + goal.unit / 2, work_ + kRootTurn);
    const bool ended = result != Simplex::Result::paused;
    const bool admitted = (ended || work_ > next_look_) && admit_violated_scenarios();
    const bool solved = result == Simplex::Result::cut_off || (ended && !admitted);
    // In a long, degenerate LP a good schedule may be all that is missing.
    solved ? incumbent_.polish(node_) : incumbent_.polish_if_due(node_);
    if (setting_.pool.admit(incumbent_.wanted)) node_.catch_up(setting_.pool);
    return solved;
}

// Pools the few scenarios in which the LP's solution is dearest, if they are dearer than those in the pool.
bool Root::admit_violated_scenarios() {
    Pool& pool = setting_.pool;
    const Scenarios& all = pool.all();
    if (pool.is_complete() || !pool.has_room()) return false;

    // The solution differs from its rounding in few pairs, which is far quicker than summing over all.
    const Schedule schedule = node_.rounded();
    const std::vector<int> places = places_in(schedule);
    Reals costs = all.costs_of(schedule);
    std::int64_t terms = size_of(schedule);
    for (int column = 0; column < node_.columns(); ++column) {
        const auto [a, b] = all.pairs()[column];
        const double change = node_.x[column] - (places[a] < places[b]);
        if (change == 0) continue;
        all.shift(costs, column, change);
        ++terms;
    }
    next_look_ = work_ + 2 * (terms * all.count() + std::int64_t{pool.size()} * node_.columns());

    const double level = *std::max_element(node_.cost.begin(), node_.cost.begin() + pool.size());
    std::vector<int> violated;
    for (int scenario = 0; scenario < all.count(); ++scenario) {
        if (costs[scenario] > level + setting_.simplex.cost_tolerance) violated.push_back(scenario);
    }
    const int count = std::min(size_of(violated), std::max(kLeastAdmitted, pool.size() / 4));
    std::ranges::partial_sort(violated, violated.begin() + count, {},
                              [&](int scenario) { return std::pair(-costs[scenario], scenario); });
    violated.resize(count);
    if (!pool.admit(violated)) return false;
    node_.catch_up(pool);
    return true;
}

Log Root::proof() {
    Multipliers multipliers(setting_.pool, setting_.precision, simplex_.row());
    simplex_.row().fit(node_);
    multipliers.round(node_, node_.dual, {});
    Log log;
    if (multipliers.usable()) multipliers.log(log, Rule::bound, node_);
    return log;
}

}  // namespace schedproof::tree
