// "Equal weights or equal times" in docs/certificate-models.md. Ranks count from 1.
#pragma once

#include <numeric>

#include "problem.hpp"

namespace checker {

template <class Int>
struct Ranked : Stoppable {
    using Row = std::vector<Int>;

    // Reads the tuple (low, high, budget, lowest ranks, limit, rivals), in which all but the limit are lists.
    Ranked(Reader reader, const std::atomic<bool>& stop) : Stoppable(stop) {
        require(reader.tuple(kMalformed) == 6, kMalformed);
        for (Row* row : {&low, &high, &budget}) {
            row->resize(reader.list(kMalformed));
            for (Int& number : *row) number = reader.natural<Int>(kMalformed);
        }
        require(low.size() == high.size() && (budget.empty() || budget.size() == 2), kMalformed);
        require(reader.list(kMalformed) == jobs(), kMalformed);
        for (int j = 0; j < jobs(); ++j) {
            lowest_ranks.push_back(reader.index(kMalformed));
            require(1 <= lowest_ranks[j] && lowest_ranks[j] <= jobs(), kMalformed);
        }
        limit = reader.integer<Int>(kMalformed);
        for (int left = reader.list(kMalformed); left > 0; --left) rivals.push_back(read_rival(reader));
    }

    std::vector<int> read_rival(Reader& reader) const {
        const char* cause = "a rival must hold each rank once";
        require(reader.list(cause) == jobs(), cause);
        std::vector<int> rival(jobs());
        std::vector<bool> is_taken(jobs() + 1);
        for (int& rank : rival) {
            rank = reader.index(cause);
            require(1 <= rank && rank <= jobs() && !is_taken[rank], cause);
            is_taken[rank] = true;
        }
        return rival;
    }

    int jobs() const { return count_of(low); }
    bool has_budget() const { return !budget.empty(); }

    // Fills `duals` by rank, and returns their sum.
    Int read_duals(Step& step, Row& duals) const {
        const char* cause = "needs a dual from 0 up for each rank";
        require(step.reader.list(cause) == jobs(), cause);
        duals.resize(jobs() + 1);
        Int total = 0;
        for (int k = 1; k <= jobs(); ++k) {
            duals[k] = step.reader.natural<Int>(cause);
            total = total + duals[k];
        }
        return total;
    }

    Row low, high;
    Row budget;                     // its numerator and its denominator, if there is one
    std::vector<int> lowest_ranks;  // 2 for a job that a precedence keeps from rank 1
    Int limit;
    std::vector<std::vector<int>> rivals;  // each job's rank
};

template <class Int>
class Levels {
  public:
    explicit Levels(const Ranked<Int>& ranked) : ranked_(ranked) {}

    void apply(Step& step) {
        require(step.rule == "stretch", "unknown rule among levels");
        step.require_parts(4);
        const char* cause = "the levels must be whole numbers that rise";
        const Int end = step.reader.natural<Int>(cause), at = step.reader.natural<Int>(cause);
        require(!(end < start_), cause);
        for (const Int& level : {start_, end}) {
            Int least = ranked_.read_duals(step, duals_);
            for (int j = 0; j < ranked_.jobs(); ++j) least = least + cheapest(j, level, at);
            require(ranked_.limit < ranked_.budget[0] * level + ranked_.budget[1] * least, kNotReached);
        }
        start_ = end + 1;
    }

    void require_complete() const {
        Int widest = 0;
        for (int j = 0; j < ranked_.jobs(); ++j) widest = std::max(widest, ranked_.high[j] - ranked_.low[j]);
        require(ranked_.jobs() * widest < start_, "the stretches stop short of the last level");
    }

  private:
    Int cheapest(int j, const Int& level, const Int& at) const {
        ranked_.end_if_stopped();
        const Int &low = ranked_.low[j], &high = ranked_.high[j];
        const auto price = [&](int k) {
            return (at < (high - low) * k ? high * k - level : low * k) - duals_[k];
        };
        Int least = price(ranked_.jobs());
        for (int k = ranked_.lowest_ranks[j]; k < ranked_.jobs(); ++k) least = std::min(least, price(k));
        return least;
    }

    const Ranked<Int>& ranked_;
    Int start_ = 0;  // the first level that is not covered
    std::vector<Int> duals_;
};

template <class Int>
class RankTree {
  public:
    explicit RankTree(const Ranked<Int>& ranked) : ranked_(ranked), prices_(ranked.jobs()) {
        const int n = ranked.jobs();
        std::vector<int> rising(n);
        std::iota(rising.begin(), rising.end(), 0);
        std::stable_sort(rising.begin(), rising.end(), [&](int a, int b) {
            return ranked.low[a] == ranked.low[b] ? ranked.high[a] < ranked.high[b]
                                                  : ranked.low[a] < ranked.low[b];
        });
        Case root(n, {1, n});
        for (int first = 0; first < n; ++first) {
            ranked.end_if_stopped();
            for (int second = first + 1; second < n; ++second) {
                const int a = rising[first], b = rising[second];
                if (ranked.high[b] < ranked.high[a]) continue;
                outranking_.emplace_back(a, b);
                ++root[a].least;
                --root[b].most;
            }
        }
        stack_.push_back(root);
    }

    std::int64_t open_cases() const { return std::ssize(stack_); }

    void apply(Step& step) {
        Case taken = std::move(stack_.back());
        stack_.pop_back();
        if (step.rule == "split") return split(taken, step);
        if (step.rule == "fix") return fix(taken, step);
        if (step.rule == "bound") return require(room(taken, step) < 0, kNotReached);
        require(step.rule == "empty", "unknown rule in a tree of ranks");
        step.require_parts(0);
        require(is_empty(taken), "`empty` does not close this case");
    }

  private:
    struct Window {
        int least, most;
    };
    using Case = std::vector<Window>;
    static constexpr Window kNoRanks = {1, 0};

    static bool is_empty(const Case& windows) {
        return std::any_of(windows.begin(), windows.end(), [](Window x) { return x.most < x.least; });
    }

    void push_tightened(Case windows) {
        for (const auto& [a, b] : outranking_)
            windows[b].most = std::min(windows[b].most, windows[a].most - 1);
        for (auto arc = outranking_.rbegin(); arc != outranking_.rend(); ++arc) {
            windows[arc->first].least = std::max(windows[arc->first].least, windows[arc->second].least + 1);
        }
        stack_.push_back(std::move(windows));
    }

    void split(const Case& windows, Step& step) {
        step.require_parts(2);
        const char* cause = "needs a job and a rank";
        const int j = step.reader.index(cause), k = std::min(step.reader.index(cause), ranked_.jobs());
        require(j < ranked_.jobs(), cause);
        Case lower = windows, upper = windows;
        lower[j].most = std::min(lower[j].most, k);
        upper[j].least = std::max(upper[j].least, k + 1);
        push_tightened(std::move(upper));
        push_tightened(std::move(lower));
    }

    // Also leaves in `prices_` how much more than its cheapest each rank is. An empty case has no room.
    Int room(const Case& windows, Step& step) {
        step.require_parts(2);
        mix_.resize(step.records(2));
        Int total = 0;
        bool names_rivals = true;
        for (auto& [r, multiplier] : mix_) {
            r = step.index();
            multiplier = step.multiplier<Int>();
            names_rivals &= r < count_of(ranked_.rivals);
            total = total + multiplier;
        }
        require(0 < total && names_rivals, "the mix is zero or names no rival");
        Int spare = total * ranked_.limit - ranked_.read_duals(step, duals_);
        if (is_empty(windows)) return -1;
        for (int j = 0; j < ranked_.jobs(); ++j) {
            std::vector<Int>& prices = price_window(j, windows[j], total);
            const Int cheapest = *std::min_element(prices.begin(), prices.end());
            for (Int& price : prices) price = price - cheapest;
            spare = spare - cheapest;
        }
        return spare;
    }

    // From rank k to k + 1, the gain rises by `high` for each rival at k or below, and by `low` for the rest.
    std::vector<Int>& price_window(int j, Window window, const Int& total) {
        ranked_.end_if_stopped();
        const Int &low = ranked_.low[j], &high = ranked_.high[j];
        at_rank_.assign(window.most - window.least + 1, 0);
        Int gain = 0, passed = 0;
        for (const auto& [r, multiplier] : mix_) {
            const int ahead = ranked_.rivals[r][j] - window.least;
            gain = gain - multiplier * (ahead <= 0 ? high : low) * ahead;
            if (ahead < count_of(at_rank_))
                at_rank_[std::max(ahead, 0)] = at_rank_[std::max(ahead, 0)] + multiplier;
        }
        prices_[j].clear();
        for (int k = window.least; k <= window.most; ++k) {
            prices_[j].push_back(gain - duals_[k]);
            passed = passed + at_rank_[k - window.least];
            gain = gain + passed * high + (total - passed) * low;
        }
        return prices_[j];
    }

    void fix(Case& windows, Step& step) {
        const Int spare = room(windows, step);
        if (spare < 0) return stack_.push_back(Case(ranked_.jobs(), kNoRanks));
        for (int j = 0; j < ranked_.jobs(); ++j) {
            const int first = windows[j].least;
            while (spare < prices_[j][windows[j].least - first]) ++windows[j].least;
            while (spare < prices_[j][windows[j].most - first]) --windows[j].most;
        }
        push_tightened(std::move(windows));
    }

    const Ranked<Int>& ranked_;
    std::vector<Arc> outranking_;  // All those that end at a job precede those that start there.
    std::vector<Case> stack_;
    // The step in hand.
    std::vector<std::pair<int, Int>> mix_;
    std::vector<Int> duals_;
    std::vector<Int> at_rank_;              // Σ λ of the rivals that give a job each rank of its window
    std::vector<std::vector<Int>> prices_;  // by job, and then by rank within its window
};

}  // namespace checker
