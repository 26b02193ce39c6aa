#include "game.hpp"

#include <cmath>
#include <numeric>

namespace schedproof::ranks {

using tree::size_of;

constexpr double kViolated = 1e-6, kLeastPivot = 1e-5, kCostTolerance = 1e-9, kZero = 1e-12;
constexpr double kDoubtfulPivot = 3e-4;  // one so small may be all rounding error
constexpr double kWidestGap = 8;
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
    return tree::sum_of(sums);
}

template <class Items>
static void remove_at(Items& items, int at) {
    std::swap(items[at], items.back());
    items.pop_back();
}

Game::Game(const Jobs& jobs)
    : n_(jobs.count),
      low_(n_),
      high_(n_),
      raise_(n_),
      place_(rival_row(n_, 0), -1),
      reduced_(place_.size()),
      alpha_(place_.size()) {
    double widths = 1;
    for (int job = 0; job < n_; ++job) widths += jobs.high[job] - jobs.low[job];
    unit_ = widths / n_ / 2;
    // Neither side moves a job across a gap that no range covers. So a wide gap is narrowed, to save digits.
    Ranks rising(n_);
    std::iota(rising.begin(), rising.end(), 0);
    std::ranges::stable_sort(rising, {}, [&](int job) { return jobs.low[job]; });
    double covered = 0, removed = 0;
    for (const int job : rising) {
        removed += std::max(0.0, jobs.low[job] - covered - kWidestGap * unit_);
        covered = std::max<double>(covered, jobs.high[job]);
        low_[job] = (jobs.low[job] - removed) / unit_;
        high_[job] = (jobs.high[job] - removed) / unit_;
        raise_[job] = low_[job] * n_ + 1;
    }
    for (int variable = 0; variable < job_row(0); ++variable) reduced_[variable] = cost(variable);
    for (int job = 0; job < n_; ++job) raised_ += raise_[job] * reduced_[u(job)];
    shares_.resize(n_);
}

double Game::cost(int variable) const {
    const double scattered = kPerturbation * std::fmod(std::sqrt(variable + 2.0) * 1000, 1);
    return variable < u(0) ? scattered : 1 + scattered / n_;
}

// Calls `visit(row, entry)` for a variable's entries in the tight rows, which it numbers as `tight_` does.
template <class Visit>
void Game::for_column(int variable, Visit visit) const {
    const auto entry = [&](int row, double amount) {
        if (place_[row] >= 0) visit(place_[row], amount);
    };
    const int job = variable / n_, index = variable % n_;
    if (is_slack(variable)) {
        entry(variable, -1);
    } else if (variable >= u(0)) {
        for (int k = 0; k < n_; ++k) entry(variable < v(0) ? rival_row(index, k) : rival_row(k, index), 1);
    } else {
        entry(job_row(job), 1), entry(rank_row(index), -1);
        for (int other = 0; other < n_; ++other) entry(rival_row(job, other), -gain(job, index, other));
    }
}

// Works out the inverse afresh, by Gauss-Jordan elimination, and from it the values and the costs.
void Game::refresh(const Call& call) {
    stale_ = 0;
    const int size = size_of(tight_);
    std::vector<tree::Reals> rows(size, tree::Reals(2 * size, 0));
    for (int at = 0; at < size; ++at) {
        for_column(basic_[at], [&](int row, double entry) { rows[row][at] = entry; });
        rows[at][size + at] = 1;
    }
    for (int at = 0; at < size; ++at) {
        const auto height = [&](const tree::Reals& row) { return std::abs(row[at]); };
        std::swap(rows[at], *std::ranges::max_element(rows.begin() + at, rows.end(), {}, height));
        if (height(rows[at]) < kZero || call.stopped()) return;
        const double scale = 1 / rows[at][at];
        for (double& entry : rows[at]) entry *= scale;
        for (int other = 0; other < size; ++other) {
            if (other == at || height(rows[other]) < kZero) continue;
            add_times(&rows[other][at], &rows[at][at], -rows[other][at], 2 * size - at);
        }
    }
    std::vector<double> duals(size);
    objective_ = 0;
    for (int at = 0; at < size; ++at) {
        inverse_[at].assign(rows[at].begin() + size, rows[at].end());
        add_times(duals.data(), inverse_[at].data(), cost(basic_[at]), size);
        value_[at] = 0;
        for (int row = job_row(0); row < rival_row(0, 0); ++row) {
            if (place_[row] >= 0) value_[at] += (row < rank_row(0) ? 1 : -1) * inverse_[at][place_[row]];
        }
        objective_ += cost(basic_[at]) * value_[at];
    }
    for (int at = 0; at < size; ++at) reduced_[tight_[at]] = duals[at];
    for (int variable = 0; variable < job_row(0); ++variable) {
        reduced_[variable] = cost(variable);
        for_column(variable, [&](int row, double entry) { reduced_[variable] -= duals[row] * entry; });
    }
}

double Game::gain(int job, int own, int other) const {
    return raise_[job] + std::max(low_[job] * (own - other), high_[job] * (own - other));
}

Whole Game::solve(const Windows& windows, double enough, const Call& call) {
    Whole pivots = 0;
    for (; pivots < most_pivots() && bound() <= enough && !call.stopped(); ++pivots) {
        const Leaving leaving = choose_leaving(windows);
        if (leaving.variable < 0) break;
        const int entering = choose_entering(leaving, windows);
        if (entering < 0) break;  // no order fits the windows
        if (std::abs(alpha_[entering]) < kDoubtfulPivot && stale_ > 2 * n_) {
            refresh(call);
        } else {
            pivot(leaving, entering), ++stale_;
        }
    }
    return pivots;
}

// Sets the slack of each of the job's rival rows, but for its u, and returns the least.
SCHEDPROOF_VECTORISED double Game::least_slack(int job, const tree::Reals& v_value,
                                               tree::Reals& slack) const {
    const double low = low_[job], high = high_[job], raise = raise_[job];
    const double* from = v_value.data();
    tree::Block least = tree::Block{} + tree::kHuge;
    if (shares_[job].empty()) std::ranges::copy(v_value, slack.begin());
    for (const auto& [own, share] : shares_[job]) {
        tree::Block ahead = static_cast<double>(own) - tree::Block{0, 1, 2, 3};
        for (int at = 0; at < n_; at += tree::kBlock, ahead -= tree::kBlock) {
            const tree::Block if_short = low * ahead, if_long = high * ahead;
            tree::block(slack, at) =
                tree::block(from, at) - share * (raise + (if_long > if_short ? if_long : if_short));
        }
        from = slack.data();
    }
    for (int at = 0; at < n_; at += tree::kBlock) {
        least = tree::block(slack, at) < least ? tree::block(slack, at) : least;
    }
    return tree::least_of(least);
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
    tree::Reals rank_slack(n_, 1), v_value(n_, 0), slack(tree::padded(n_));
    v_value.resize(slack.size(), tree::kHuge);
    for (auto& shares : shares_) shares.clear();
    for (int at = 0; at < size_of(basic_); ++at) {
        const int variable = basic_[at], job = variable / n_, rank = variable % n_;
        if (variable < u(0)) shares_[job].push_back({rank, value_[at]}), rank_slack[rank] -= value_[at];
        if (variable >= v(0)) v_value[rank] = value_[at];
        const bool is_shut = variable < u(0) && !windows.allows(job, rank);
        if (value_[at] < -kViolated || (is_shut && value_[at] > kViolated)) consider(variable, -value_[at]);
    }
    const auto consider_row = [&](int row, double amount) {
        if (amount < -kViolated && place_[row] < 0) consider(row, -amount);
    };
    for (int job = 0; job < n_; ++job) {
        const double u_value = place_[u(job)] < 0 ? 0 : value_[place_[u(job)]];
        const double least = least_slack(job, v_value, slack);
        if (least + u_value < -kViolated) {
            const int worst = static_cast<int>(std::ranges::find(slack, least) - slack.begin());
            if (worst < n_) consider_row(rival_row(job, worst), least + u_value);
        }
        double job_slack = -1;
        for (const Share& share : shares_[job]) job_slack += share.value;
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
        for (const auto& [own, _] : shares_[job]) add(job * n_ + own, -gain(job, own, index));
    } else if (variable >= rank_row(0)) {
        for (int job = 0; job < n_; ++job) add(job * n_ + index, -1);
    } else {
        for (const auto& [own, _] : shares_[index]) add(index * n_ + own, 1);
    }
}

void Game::add_row(int row, double times, const Windows& windows) {
    const int index = row % n_;
    if (row >= rival_row(0, 0)) {
        const int job = (row - rival_row(0, 0)) / n_;
        alpha_[u(job)] += times, alpha_[v(index)] += times;
        double* const alpha = &alpha_[job * n_];
        const double low = low_[job], high = high_[job], raise = raise_[job];
        for (int own = windows.least[job], most = windows.most[job]; own <= most; ++own) {
            alpha[own] -= times * (raise + std::max(low * (own - index), high * (own - index)));
        }
    } else {
        by_row_[row - job_row(0)] += times;
    }
}

// Harris's ratio test: the largest pivot among those whose ratio is all but least.
int Game::choose_entering(const Leaving& leaving, const Windows& windows) {
    express(leaving.variable, slopes_);
    std::fill_n(alpha_.begin(), job_row(0), 0);
    by_row_.assign(2 * n_, 0);
    if (is_slack(leaving.variable)) add_row(leaving.variable, 1, windows);
    free_.resize(windows.ranks_open() + 2 * n_ + tight_.size());
    int count = 0;
    const auto add_free = [&](int variable, bool is_free) {  // with no branch to mispredict
        free_[count] = variable;
        count += is_free & (std::abs(alpha_[variable]) > kZero);
    };
    for (int at = 0; at < size_of(tight_); ++at) {
        alpha_[tight_[at]] = slopes_[at];
        add_free(tight_[at], true);
    }
    for (int at = 0; at < count; ++at) add_row(free_[at], -alpha_[free_[at]], windows);
    for (int job = 0; job < n_; ++job) {
        for (int own = windows.least[job], most = windows.most[job]; own <= most; ++own) {
            alpha_[job * n_ + own] += by_row_[job] - by_row_[n_ + own];
            add_free(job * n_ + own, place_[job * n_ + own] < 0);
        }
    }
    for (int variable = u(0); variable < v(n_); ++variable) add_free(variable, place_[variable] < 0);
    free_.resize(count);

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
    for_column(entering, [&](int row, double entry) {
        for (int at = 0; at < size_of(basic_); ++at) moves[at] -= entry * inverse_[at][row];
    });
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
