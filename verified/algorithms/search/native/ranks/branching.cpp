#include "branching.hpp"

namespace schedproof::ranks {

constexpr double kLeastMove = 1e-3;

double Branching::expected_rise(const Branch& branch) const {
    const Rises& own = sides_[branch.side];
    return branch.move * (own.sum + overall_.sum / overall_.count) / (own.count + 1);
}

Split Branching::choose(const Windows& windows, const Square& shares, double bound) const {
    Split chosen;
    double best = 0;
    for (int job = 0; job < jobs_.count; ++job) {
        const double width = jobs_.high[job] - jobs_.low[job] + kLeastMove;
        for (int last = windows.least[job]; last < windows.most[job]; ++last) {
            Branch down{2 * job, kLeastMove * width, bound}, up{2 * job + 1, kLeastMove * width, bound};
            for (int rank = windows.least[job]; rank <= windows.most[job]; ++rank) {
                const double weight = width * shares[job * jobs_.count + rank];
                down.move += weight * std::max(0, rank - last);
                up.move += weight * std::max(0, last + 1 - rank);
            }
            const double score = expected_rise(down) * expected_rise(up);
            if (chosen.job < 0 || score > best) best = score, chosen = {job, last, down, up};
        }
    }
    return chosen;
}

void Branching::learn(const Branch& branch, double bound) {
    if (branch.side < 0) return;
    const double rise = std::max(0.0, bound - branch.parent_bound) / branch.move;
    for (Rises* rises : {&sides_[branch.side], &overall_}) rises->sum += rise, ++rises->count;
}

}  // namespace schedproof::ranks
