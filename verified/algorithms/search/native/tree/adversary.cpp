#include "adversary.hpp"

#include <algorithm>

namespace schedproof::tree {

Adversary::Adversary(int scenarios, const double* figures)
    : width_(static_cast<int>(figures[0])),
      divisor_(figures[1]),
      fixed_(figures[2] / divisor_),
      total_(figures[3] / divisor_),
      by_scenario_(figures + 4, figures + 4 + scenarios),
      by_rank_(figures + 4 + scenarios, figures + 4 + 2 * scenarios) {
    for (double& limit : by_scenario_) limit /= divisor_;
    for (double& limit : by_rank_) limit /= divisor_;
}

double Adversary::worst(const double* costs, Share* row) const {
    double value = fixed_ * costs[0];
    const int first = fixed_ > 0, ranked = width_ - first;
    if (first) *row++ = {0, fixed_};

    // The row first holds the dearest scenarios with their costs, in falling order.
    int held = 0;
    for (int scenario = first; scenario < size_of(by_scenario_) && ranked > 0; ++scenario) {
        const double cost = costs[scenario];
        if (held == ranked && !(cost > row[held - 1].amount)) continue;
        int at = held < ranked ? held++ : held - 1;
        for (; at > 0 && cost > row[at - 1].amount; --at) row[at] = row[at - 1];
        row[at] = {scenario, cost};
    }
    double left = total_;
    for (int rank = 0; rank < ranked; ++rank) {
        const double share = std::min({left, by_scenario_[row[rank].scenario], by_rank_[rank]});
        value += share * std::exchange(row[rank].amount, share);
        left -= share;
    }
    return value;
}

double Adversary::value(const double* costs) const {
    std::vector<Share> row(width_);
    return worst(costs, row.data());
}

}  // namespace schedproof::tree
