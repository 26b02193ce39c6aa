#include "cycles.hpp"

#include <cmath>

#include "tableau.hpp"

namespace schedproof::tree {
namespace {

// A cycle violated by less than this is left alone: it would raise the bound too little to repay its pivots.
constexpr double kTolerance = 0.15;
constexpr std::size_t kMostQueued = 1024;
// A cycle's merit is multiplied by the first, plus the second for each unit that its cheapest column costs.
constexpr double kFreeMerit = 0.1, kMeritPerPrice = 100;

}  // namespace

void CycleQueue::refill(const Node& node, bool anchored) {
    const PartialOrder& order = node.order;
    const int jobs = order.jobs(), words = order.after().words(), columns = node.columns();
    const Pair* const pairs = node.table->pairs.data();
    grow_to(arcs_, jobs * jobs);
    ahead_ = order.before();
    behind_ = order.after();
    grow_to(free_, columns);
    int free_count = 0;
    for (int column = 0; column < columns; ++column) {
        free_[free_count] = column;
        free_count += !node.is_decided(column);
    }
    const std::span<const int> free(free_.data(), free_count);
    for (int column : free) {
        const auto [a, b] = pairs[column];
        const double x = node.x[column];
        arcs_[a * jobs + b] = {static_cast<float>(x), column};
        arcs_[b * jobs + a] = {static_cast<float>(1 - x), column};
        const Job first = x < 0.5 ? b : a, second = a + b - first;
        behind_.add(first, second);
        ahead_.add(second, first);
        if (std::min(x, 1 - x) <= kTolerance) continue;
        behind_.add(second, first);
        ahead_.add(first, second);
    }
    work_ += 4 * columns + jobs;

    // A violated cycle has no arc of value near 0, and it has a free arc of value over 1/2.
    cycles_.clear();
    // No arc is over 1, so the larger of the two is 1 for a decided arc, whatever its entry holds.
    const auto value = [&](Job a, Job b) {
        return std::max(static_cast<float>(order.precedes(a, b)), arcs_[a * jobs + b].value);
    };
    int looked_at = 0;
    for (int column : free) {
        if (cycles_.size() == kMostQueued) break;
        const bool forward = node.x[column] >= 0.5;
        const Job a = forward ? pairs[column].first : pairs[column].second;
        const Job b = pairs[column].first + pairs[column].second - a;
        float worst = static_cast<float>(2 + kTolerance) - arcs_[a * jobs + b].value;
        int third = -1;
        for (int word = 0; word < words; ++word) {
            Word closing = behind_[b][word] & ahead_[a][word];
            if (anchored) closing &= order.after()[b][word] | order.before()[a][word];
            for_each_job(word, closing, [&](Job c) {
                const float rest = value(b, c) + value(c, a);
                third = rest > worst ? c : third;
                worst = std::max(rest, worst);
                ++looked_at;
            });
        }
        if (third >= 0) cycles_.push_back(row_of(node, {a, b, static_cast<Job>(third)}));
    }
    work_ += 3 * looked_at;
}

Row CycleQueue::row_of(const Node& node, const std::array<Job, 3>& jobs) const {
    const auto column_of = [&](Job a, Job b) { return arcs_[a * node.order.jobs() + b].column; };
    Row row{.ceiling = 2, .jobs = jobs};
    for (int term = 0; term < 3; ++term) {
        const Job a = jobs[term], b = jobs[(term + 1) % 3];
        const bool decided = node.order.precedes(a, b);
        row.column[term] = decided ? column_of(jobs[0], jobs[1]) : column_of(a, b);
        row.sign[term] = decided ? 0 : a < b ? 1 : -1;
        row.ceiling -= decided || a > b;
    }
    return row;
}

Violated CycleQueue::best(const Node& node) {
    if (cycles_.empty()) return {};
    work_ += 6 * size_of(cycles_);
    std::erase_if(cycles_, [&](const Row& row) { return row.cycle_slack(node.x) >= -kTolerance; });
    Violated best;
    for (const Row& row : cycles_) {
        // The direction's length is estimated from the basic columns. A cycle whose other columns are all
        // dear to flip raises t more.
        double norm = 1, price = 1;
        for (int term = 0; term < 3; ++term) {
            const int column = row.column[term];
            const int place = node.place_of[column];
            norm += (place != 0) * std::abs(row.sign[term]) * node.norm[place];
            price = std::min(price, std::abs(node.reduced[column]) + (node.side[column] == 0));
        }
        const double violation = -row.cycle_slack(node.x);
        const double merit =
            violation * violation / norm * (kFreeMerit + (price < 1) * price * kMeritPerPrice);
        if (merit > best.merit) best = {&row, violation, merit};
    }
    return best;
}

}  // namespace schedproof::tree
