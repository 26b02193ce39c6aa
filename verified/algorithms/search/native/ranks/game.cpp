#include "game.hpp"

#include <cmath>

namespace schedproof::ranks {

using tree::size_of;

constexpr double kViolated = 1e-6, kLeastPivot = 1e-5, kCostTolerance = 1e-9, kZero = 1e-12;
constexpr double kPerturbation = 1e-7;  // of the costs, against cycling

SCHEDPROOF_VECTORISED static void add_times(double* to, const double* from, double times, int count) {
    for (int at = 0; at < count; ++at) to[at] += times * from[at];
}

SCHEDPROOF_VECTORISED static double squared_length(const double* values, int count) {
    tree::Block sums = {};
    int at = 0;
    for (; at + tree::kBlock <= count; at += tree::kBlock) {
        sums += tree::block(values, at) * tree::block(values, at);
    }
    for (; at < count; ++at) sums[0] += values[at] * values[at];
    return sums[0] + sums[1] + sums[2] + sums[3];
}

template <class Items>
static void remove_at(Items& items, int at) {
    std::swap(items[at], items.back());
    items.pop_back();
}

Game::Game(const Jobs& jobs)
    : n_(jobs.count), place_(rival_row(n_, 0), -1), reduced_(place_.size()), alpha_(place_.size()) {
    const Whole lowest = std::ranges::min(jobs.low);  // a constant added to all figures changes no regret
    double widths = 1;
    for (int job = 0; job < n_; ++job) widths += jobs.high[job] - jobs.low[job];
    unit_ = widths / n_ / 2;
    for (int job = 0; job < n_; ++job) {
        low_.push_back((jobs.low[job] - lowest) / unit_);
        high_.push_back((jobs.high[job] - lowest) / unit_);
        raise_.push_back(low_[job] * n_ + 1);
    }
    for (int variable = 0; variable < job_row(0); ++variable) {
        const double scattered = std::fmod(std::sqrt(variable + 2.0) * 1000, 1);
        reduced_[variable] = variable < u(0) ? kPerturbation * scattered : 1 + kPerturbation * scattered / n_;
    }
    for (int job = 0; job < n_; ++job) raised_ += raise_[job] * reduced_[u(job)];
    basic_ranks_.resize(n_);
}

double Game::gain(int job, int own, int other) const {
    return raise_[job] + (own > other ? high_ : low_)[job] * (own - other);
}

double Game::coefficient(int row, int variable) const {
    const int job = variable / n_, rank = variable % n_;
    if (row < rival_row(0, 0)) return variable >= u(0) ? 0 : (row == job_row(job)) - (row == rank_row(rank));
    if (variable >= v(0)) return row % n_ == rank;
    if (variable >= u(0)) return rival_row(rank, 0) <= row && row < rival_row(rank + 1, 0);
    const int other = row - rival_row(job, 0);
    return 0 <= other && other < n_ ? -gain(job, rank, other) : 0;
}

Whole Game::solve(const Windows& windows, double enough, const Call& call) {
    Whole pivots = 0;
    for (; pivots < most_pivots() && bound() <= enough && !call.stopped(); ++pivots) {
        const Leaving leaving = choose_leaving(windows);
        if (leaving.variable < 0) break;
        const int entering = choose_entering(leaving, windows);
        if (entering < 0) break;  // no order fits the windows
        pivot(leaving, entering);
    }
    return pivots;
}

// The steepest edge, among the variables out of bounds and each job's most violated row.
Game::Leaving Game::choose_leaving(const Windows& windows) {
    Leaving chosen;
    double steepest = 0;
    const auto consider = [&](int variable, double rise) {
        if (is_slack(variable)) express(variable, trial_);
        const tree::Reals& slopes = is_slack(variable) ? trial_ : inverse_[place_[variable]];
        const double steepness =
            rise * rise / (is_slack(variable) + squared_length(slopes.data(), size_of(tight_)));
        if (steepness > steepest) steepest = steepness, chosen = {variable, rise};
    };
    std::vector<double> rank_slack(n_, 1), v_value(n_), slack(n_);
    for (auto& ranks : basic_ranks_) ranks.clear();
    for (int at = 0; at < size_of(basic_); ++at) {
        const int variable = basic_[at], job = variable / n_, rank = variable % n_;
        if (variable < u(0)) basic_ranks_[job].push_back(rank), rank_slack[rank] -= value_[at];
        if (variable >= v(0)) v_value[rank] = value_[at];
        const bool is_shut = variable < u(0) && !windows.allows(job, rank);
        if (value_[at] < -kViolated || (is_shut && value_[at] > kViolated)) consider(variable, -value_[at]);
    }
    const auto consider_row = [&](int row, double amount) {
        if (amount < -kViolated && place_[row] < 0) consider(row, -amount);
    };
    for (int job = 0; job < n_; ++job) {
        double job_slack = -1;
        slack = v_value;
        for (const int own : basic_ranks_[job]) {
            const double share = value_[place_[job * n_ + own]], raise = share * raise_[job];
            const double high = share * high_[job], low = share * low_[job];
            job_slack += share;
            for (int other = 0; other < own; ++other) slack[other] -= raise + high * (own - other);
            for (int other = own; other < n_; ++other) slack[other] -= raise + low * (own - other);
        }
        const int worst = static_cast<int>(std::ranges::min_element(slack) - slack.begin());
        consider_row(rival_row(job, worst), slack[worst] + (place_[u(job)] < 0 ? 0 : value_[place_[u(job)]]));
        consider_row(job_row(job), job_slack);
    }
    for (int rank = 0; rank < n_; ++rank) consider_row(rank_row(rank), rank_slack[rank]);
    return chosen;
}

// How a basic variable moves with the slacks of the tight rows.
void Game::express(int variable, tree::Reals& slopes) const {
    if (!is_slack(variable)) {
        slopes = inverse_[place_[variable]];
        return;
    }
    slopes.assign(tight_.size(), 0);
    const auto add = [&](int term, double times) {
        if (place_[term] >= 0)
            add_times(slopes.data(), inverse_[place_[term]].data(), times, size_of(tight_));
    };
    const int index = variable % n_;
    if (variable >= rival_row(0, 0)) {
        const int job = (variable - rival_row(0, 0)) / n_;
        add(u(job), 1), add(v(index), 1);
        for (const int own : basic_ranks_[job]) add(job * n_ + own, -gain(job, own, index));
    } else if (variable >= rank_row(0)) {
        for (int job = 0; job < n_; ++job) add(job * n_ + index, -1);
    } else {
        for (const int own : basic_ranks_[index]) add(index * n_ + own, 1);
    }
}

void Game::add_row(int row, double times, const Windows& windows) {
    const int index = row % n_;
    if (row >= rival_row(0, 0)) {
        const int job = (row - rival_row(0, 0)) / n_;
        alpha_[u(job)] += times, alpha_[v(index)] += times;
        for (int own = windows.least[job]; own <= windows.most[job]; ++own) {
            alpha_[job * n_ + own] -= times * gain(job, own, index);
        }
    } else if (row >= rank_row(0)) {
        for (int job = 0; job < n_; ++job) alpha_[job * n_ + index] -= times;
    } else {
        for (int own = windows.least[index]; own <= windows.most[index]; ++own) {
            alpha_[index * n_ + own] += times;
        }
    }
}

// Harris's ratio test: the largest pivot among those whose ratio is all but least.
int Game::choose_entering(const Leaving& leaving, const Windows& windows) {
    express(leaving.variable, slopes_);
    std::fill_n(alpha_.begin(), job_row(0), 0);
    if (is_slack(leaving.variable)) add_row(leaving.variable, 1, windows);
    free_.clear();
    for (int at = 0; at < size_of(tight_); ++at) {
        if (std::abs(slopes_[at]) <= kZero) continue;
        add_row(tight_[at], -slopes_[at], windows);
        alpha_[tight_[at]] = slopes_[at];
        free_.push_back(tight_[at]);
    }
    const auto add_free = [&](int first, int last) {
        for (int variable = first; variable <= last; ++variable) {
            if (place_[variable] < 0) free_.push_back(variable);
        }
    };
    for (int job = 0; job < n_; ++job) add_free(job * n_ + windows.least[job], job * n_ + windows.most[job]);
    add_free(u(0), v(n_ - 1));

    const double sign = leaving.rise > 0 ? 1 : -1;
    double longest = tree::kHuge, largest = kLeastPivot;
    for (const int variable : free_) {
        const double slope = sign * alpha_[variable],
                     cost = std::max(reduced_[variable], 0.0) + kCostTolerance;
        if (cost < longest * slope && slope > kLeastPivot) longest = cost / slope;
    }
    int entering = -1;
    for (const int variable : free_) {
        const double slope = sign * alpha_[variable];
        if (reduced_[variable] <= longest * slope && slope > largest) largest = slope, entering = variable;
    }
    return entering;
}

void Game::pivot(const Leaving& leaving, int entering) {
    const double slope = alpha_[entering], step = leaving.rise / slope;
    const double price = std::max(reduced_[entering], 0.0) / slope;
    for (const int variable : free_) reduced_[variable] -= price * alpha_[variable];
    reduced_[leaving.variable] = price;
    objective_ += price * leaving.rise;

    // How each basic variable moves with the entering one.
    std::vector<double> moves(basic_.size());
    const int freed = place_[entering], rows = size_of(tight_);
    for (int row = 0; row < rows; ++row) {
        const double times = is_slack(entering) ? row == freed : -coefficient(tight_[row], entering);
        if (times == 0) continue;
        for (int at = 0; at < size_of(basic_); ++at) moves[at] += times * inverse_[at][row];
    }
    if (!is_slack(entering)) {
        place_[entering] = size_of(basic_);
        basic_.push_back(entering), value_.push_back(0), inverse_.emplace_back(rows, 0), moves.push_back(1);
    }
    for (int at = 0; at < size_of(basic_); ++at) {
        tree::Reals& row = inverse_[at];
        const double times = std::abs(moves[at]) > kZero ? moves[at] / slope : 0;
        value_[at] += step * moves[at];
        if (times != 0) add_times(row.data(), slopes_.data(), -times, rows);
        if (is_slack(leaving.variable)) row.push_back(times);
        if (is_slack(entering)) remove_at(row, freed);
    }
    if (is_slack(leaving.variable)) {
        place_[leaving.variable] = rows;
        tight_.push_back(leaving.variable);
    } else {
        const int at = place_[leaving.variable];
        place_[basic_.back()] = at, place_[leaving.variable] = -1;
        remove_at(basic_, at), remove_at(value_, at), remove_at(inverse_, at);
    }
    if (is_slack(entering)) {
        place_[tight_.back()] = freed, place_[entering] = -1;
        remove_at(tight_, freed);
    }
}

Square Game::own_shares() const {
    Square shares(n_ * n_);
    for (int at = 0; at < size_of(basic_); ++at) {
        if (basic_[at] < u(0) && value_[at] > 0) shares[basic_[at]] = std::min(value_[at], 1.0);
    }
    return shares;
}

Square Game::rival_shares() const {
    Square shares(n_ * n_);
    for (const int row : tight_) {
        if (row >= rival_row(0, 0) && reduced_[row] > 0) shares[row - rival_row(0, 0)] = reduced_[row];
    }
    return shares;
}

}  // namespace schedproof::ranks
