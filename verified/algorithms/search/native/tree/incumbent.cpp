#include "incumbent.hpp"

namespace schedproof::tree {
namespace {

constexpr int kWorkPerPolish = 30;  // so local search takes a thirtieth of the time
constexpr int kLongestMove = 12;    // in places; the LP leaves every job close to where it belongs
constexpr int kMostSweeps = 20;
constexpr std::int64_t kMostWorkAtOnce = 20'000'000;
constexpr double kLeastProgress = 1e-6;  // a move must lower the overshoot by this fraction

// Adds `sign` × `slopes` to the costs, and returns the sum of their squares above the level. Unlike the
// largest cost, that slopes along the ridges where two scenarios tie.
SCHEDPROOF_INLINE double overshoot_after(Reals& costs, double sign, const double* slopes, double level) {
    Block total = {};
    for (int at = 0; at < size_of(costs); at += kBlock) {
        block(costs, at) += sign * block(slopes, at);
        const Block over = block(costs, at) - level;
        total += over > 0 ? over * over : 0;
    }
    return sum_of(total);
}

}  // namespace

double Incumbent::to_beat() const { return goal.best - goal.unit / 2 - 2 * pool_.all().noise(); }

// Of the pooled scenarios alone.
double Incumbent::value_of(const Reals& costs) {
    const Adversary* adversary = pool_.all().adversary();
    if (!adversary) return std::ranges::max(costs);
    work_ += adversary->work();
    return adversary->worst(costs.data(), worst_row_.data());
}

void Incumbent::offer(const Schedule& schedule) {
    const Scenarios& all = pool_.all();
    const Reals costs = all.costs_of(schedule);
    const auto worst = std::max_element(costs.begin(), costs.begin() + all.count());
    const int scenario = static_cast<int>(worst - costs.begin());
    work_ += std::int64_t{all.count()} * (all.exact() ? size_of(schedule) : size_of(all.pairs())) / 2;
    if (!pool_.has(scenario)) wanted.push_back(scenario);
    const double value = all.value_of(costs);
    if (value >= to_beat()) return;
    found = schedule;
    goal.best = value;
    goal.cutoff = std::min(goal.cutoff, value + 2 * all.noise() - goal.unit);
}

void Incumbent::polish_if_due(const Node& node) {
    if (work_ >= due_) polish(node);
}

void Incumbent::polish(const Node& node) {
    const std::int64_t began = work_;
    const Table& table = *node.table;
    schedule_ = node.rounded();
    const int jobs = size_of(schedule_);
    const std::vector<int> place = places_in(schedule_);
    costs_ = table.base;
    std::fill(costs_.begin() + table.scenarios, costs_.end(), -kHuge);
    for (int column = 0; column < table.columns(); ++column) {
        const bool forward = place[table.pairs[column].first] < place[table.pairs[column].second];
        add_scaled(costs_.data(), forward, table.by_column[column], table.scenarios);
    }
    trial_ = costs_;
    worst_row_.resize(node.mix_width);
    work_ += 40 * jobs + table.columns() * (2 + table.scenarios / 4);

    const double level = std::min(node.objective, goal.cutoff);
    Schedule best;
    double best_value = to_beat();
    for (int turn = 0, unmoved = 0; turn < kMostSweeps * jobs && unmoved < jobs; ++turn) {
        if (const double value = unmoved == 0 ? value_of(costs_) : kHuge; value < best_value) {
            best = schedule_;
            best_value = value;
        }
        if (work_ > began + kMostWorkAtOnce) break;
        unmoved = reinsert(turn % jobs, level) ? 0 : unmoved + 1;
    }
    if (!best.empty()) offer(best);
    due_ = work_ + kWorkPerPolish * (work_ - began);
}

// Moves the job at `start` to its best place. Whether that is a new one.
SCHEDPROOF_VECTORISED bool Incumbent::reinsert(int start, double level) {
    const Table& table = *pool_.table();
    const Job job = schedule_[start];
    // Moving later (`direction` 1) past a job of higher number takes that pair's x from 1 to 0.
    const auto sign_for = [job](Job other, int direction) { return job < other ? -direction : direction; };
    const auto badness_after = [&](Reals & costs, double sign, const double* slopes)
        __attribute__((always_inline)) {
        const double overshoot = overshoot_after(costs, sign, slopes, level);
        return worst_row_.empty() ? overshoot : std::max(value_of(costs) - level, 0.0);
    };
    double least = badness_after(costs_, 0, table.base.data()) * (1 - kLeastProgress);
    int target = start;
    for (int direction : {-1, 1}) {
        std::ranges::copy(costs_, trial_.begin());
        const int stop = std::clamp(start + direction * (kLongestMove + 1), -1, size_of(schedule_));
        for (int place = start + direction; place != stop; place += direction) {
            const Job other = schedule_[place];
            const int column = pool_.all().column_of(job, other);
            if (column < 0) break;
            const double over = badness_after(trial_, sign_for(other, direction), table.by_column[column]);
            target = over < least ? place : target;
            least = std::min(over, least);
            work_ += 2 + table.scenarios / 8;
        }
    }
    const int direction = target > start ? 1 : -1;
    for (int place = start; place != target; place += direction) {
        const Job other = schedule_[place] = schedule_[place + direction];
        const double* slopes = table.by_column[pool_.all().column_of(job, other)];
        add_scaled(costs_.data(), sign_for(other, direction), slopes, table.scenarios);
    }
    schedule_[target] = job;
    work_ += 20;
    return target != start;
}

}  // namespace schedproof::tree
