// "A tree of arcs" in docs/certificate.md.
#pragma once

#include "arc_set.hpp"
#include "problem.hpp"

namespace checker {

// For each scenario, Σ p·w over the jobs plus Σ p[a]·w[b] over the arcs of the case in hand.
//
// Most arcs came high in the tree, and are not added up again for each step. The list of arcs is cut into
// blocks, and a scenario remembers its total at the end of each. A total is good until its block changes.
template <class Int>
class SettledCosts {
  public:
    explicit SettledCosts(const Problem<Int>& problem)
        : problem_(problem),
          block_(problem.jobs() / kJobsForAnArcInABlock + kShortestBlock),
          totals_(problem.scenarios()),
          version_(std::int64_t{problem.jobs()} * problem.jobs() / 2 / block_ + 1) {}

    // To be called before the arcs are cut back to the first `count`.
    void forget_after(int count, const ArcSet& set) {
        for (int blocks = count / block_ + 1; blocks <= count_of(set.arcs()) / block_; ++blocks) {
            ++version_[blocks];
        }
    }

    Int of(int s, const ArcSet& set) {
        const std::vector<Int>&p = problem_.p[s], &w = problem_.w[s];
        std::vector<Total>& totals = totals_[s];
        if (totals.empty()) {
            Int own = 0;
            for (int j = 0; j < problem_.jobs(); ++j) own = own + p[j] * w[j];
            totals.push_back({own, version_[0]});
        }
        while (totals.back().version != version_[totals.size() - 1]) totals.pop_back();
        Int cost = totals.back().cost;
        for (auto rest = set.arcs().subspan((totals.size() - 1) * block_);; rest = rest.subspan(block_)) {
            for (const auto& [a, b] : rest.first(std::min(block_, count_of(rest)))) cost = cost + p[a] * w[b];
            if (count_of(rest) < block_) return cost;
            totals.push_back({cost, version_[totals.size()]});
        }
    }

  private:
    // Short blocks leave less to add up. These keep a scenario's totals within a few times its own size.
    static constexpr int kShortestBlock = 4, kJobsForAnArcInABlock = 12;

    struct Total {
        Int cost;
        std::int64_t version;
    };

    const Problem<Int>& problem_;
    int block_;
    std::vector<std::vector<Total>> totals_;  // by scenario, after 0, 1, 2, … blocks
    std::vector<std::int64_t> version_;       // how often the first 0, 1, 2, … blocks have changed
};

template <class Int>
class ArcTree {
  public:
    explicit ArcTree(const Problem<Int>& problem)
        : problem_(problem), set_(problem.jobs()), settled_(problem), mix_(problem) {
        has_common_p_ = std::count(problem.p.begin(), problem.p.end(), problem.p[0]) == problem.scenarios();
        has_common_w_ = std::count(problem.w.begin(), problem.w.end(), problem.w[0]) == problem.scenarios();
        for (const auto& [a, b] : problem.precedences) add(a, b);
    }

    std::int64_t open_cases() const { return open_cases_; }

    // Checks a step against the case on top of the stack, which is the one in hand.
    void apply(Step& step) {
        if (step.rule == "first" || step.rule == "last") return branch(step);
        if (step.rule == "fix") return fix(step);
        if (step.rule == "swap") return swap(step);
        if (step.rule == "bound") {
            read_prices(step);
            require(is_empty_ || room() < 0, kNotReached);
        } else if (step.rule == "empty") {
            step.require_parts(0);
            require(is_empty_, "`empty` does not close this case");
        } else {
            require(step.rule == "smith" && is_empty_,
                    "unknown rule, or one that does not close a case here");
            step.require_parts(1);
            mix_.read(step);
        }
        if (--open_cases_ > 0) take_next_case();
    }

  private:
    // A `first` or `last` step with cases still to come, and the case that it split.
    struct Branch {
        std::vector<int> jobs;
        bool is_last, was_empty;
        int arc_count, cases_taken = 0;
    };

    struct PairPrices {
        Int forward, backward;
    };

    void add(int a, int b) { is_empty_ = is_empty_ || !set_.add(a, b); }

    std::vector<int> read_jobs(Step& step) {
        const char* cause = "needs distinct jobs";
        std::vector<int> jobs(step.parts);
        for (int& job : jobs) job = step.reader.index(cause);
        sorted_jobs_ = jobs;
        std::sort(sorted_jobs_.begin(), sorted_jobs_.end());
        require(jobs.size() >= 2 && sorted_jobs_.back() < problem_.jobs(), cause);
        require(std::adjacent_find(sorted_jobs_.begin(), sorted_jobs_.end()) == sorted_jobs_.end(), cause);
        return jobs;
    }

    void branch(Step& step) {
        branches_.push_back({read_jobs(step), step.rule == "last", is_empty_, count_of(set_.arcs())});
        open_cases_ += step.parts - 1;
        take_next_case();
    }

    void take_next_case() {
        Branch& from = branches_.back();
        settled_.forget_after(from.arc_count, set_);
        set_.keep_first(from.arc_count);
        is_empty_ = from.was_empty;
        const int chosen = from.jobs[from.cases_taken++];
        for (const int other : from.jobs) {
            if (other != chosen) from.is_last ? add(other, chosen) : add(chosen, other);
        }
        if (from.cases_taken == count_of(from.jobs)) branches_.pop_back();
    }

    void read_prices(Step& step) {
        step.require_parts(2);
        mix_.read(step);
        on_cycles_ = read_cycles(step, problem_.jobs(), surcharges_);
    }

    // Also leaves the two prices of each free pair in `prices_`.
    Int room() {
        const std::span<const Arc> free = set_.free_pairs();
        prices_.assign(free.size(), {});
        Int least = 0 - 2 * on_cycles_;
        for (const auto& [s, multiplier] : mix_.terms) {
            problem_.end_if_stopped();
            least = least + multiplier * settled_.of(s, set_);
        }
        add_mix_to_prices();
        for (const auto& [a, b, amount] : surcharges_) {
            if (const int at = set_.free_index(a, b); at >= 0) {
                Int& price = free[at].first == a ? prices_[at].forward : prices_[at].backward;
                price = price + amount;
            } else if (set_.leads(a, b)) {
                least = least + amount;
            }
        }
        for (const auto& [forward, backward] : prices_) least = least + std::min(forward, backward);
        return mix_.allowed() - least;
    }

    // Scenarios with one p or one w add up to a single scenario, which needs one pass over the pairs.
    void add_mix_to_prices() {
        const auto &p = problem_.p, &w = problem_.w;
        if ((has_common_p_ || has_common_w_) && problem_.jobs() < count_of(prices_)) {
            summed_.assign(problem_.jobs(), 0);
            for (const auto& [s, multiplier] : mix_.terms) {
                const std::vector<Int>& row = has_common_p_ ? w[s] : p[s];
                for (int j = 0; j < problem_.jobs(); ++j) summed_[j] = summed_[j] + multiplier * row[j];
            }
            return add_to_prices(1, (has_common_p_ ? p[0] : summed_).data(),
                                 (has_common_p_ ? summed_ : w[0]).data());
        }
        for (const auto& [s, multiplier] : mix_.terms) {
            problem_.end_if_stopped();
            add_to_prices(multiplier, p[s].data(), w[s].data());
        }
    }

    void add_to_prices(const Int multiplier, const Int* p, const Int* w) {
        PairPrices* price = prices_.data();
        for (const auto& [a, b] : set_.free_pairs()) {
            price->forward = price->forward + multiplier * (p[a] * w[b]);
            price->backward = price->backward + multiplier * (p[b] * w[a]);
            ++price;
        }
    }

    void fix(Step& step) {
        read_prices(step);
        if (is_empty_) return;
        const Int spare = room();
        is_empty_ = spare < 0;
        if (is_empty_) return;
        forced_.clear();
        const PairPrices* price = prices_.data();
        for (const auto& [a, b] : set_.free_pairs()) {
            if (spare < price->backward - price->forward) forced_.emplace_back(a, b);
            if (spare < price->forward - price->backward) forced_.emplace_back(b, a);
            ++price;
        }
        for (const auto& [a, b] : forced_) add(a, b);
    }

    void swap(Step& step) {
        const std::vector<int> jobs = read_jobs(step);
        if (is_empty_) return;
        const int a = jobs[0];
        for (const int b : std::span(jobs).subspan(1)) {
            if (!dominates(a, b)) {
                reject("job " + std::to_string(a) + " does not dominate job " + std::to_string(b));
            }
        }
        for (const int b : std::span(jobs).subspan(1)) add(a, b);
    }

    bool dominates(int a, int b) const {
        for (int s = 0; s < problem_.scenarios(); ++s) {
            if (problem_.p[s][b] < problem_.p[s][a] || problem_.w[s][a] < problem_.w[s][b]) return false;
        }
        const auto precedes = [&](int i, int j) { return i != j && set_.leads(i, j); };
        for (int j = 0; j < problem_.jobs(); ++j) {
            if (precedes(j, a) && !precedes(j, b)) return false;
            if (precedes(b, j) && !precedes(a, j)) return false;
        }
        return true;
    }

    const Problem<Int>& problem_;
    bool has_common_p_, has_common_w_;
    // The case in hand, and the stack below it.
    ArcSet set_;
    bool is_empty_ = false;
    SettledCosts<Int> settled_;
    std::vector<Branch> branches_;
    std::int64_t open_cases_ = 1;
    // The step in hand.
    Mix<Int> mix_;
    Int on_cycles_ = 0;
    std::vector<Surcharge<Int>> surcharges_;
    std::vector<PairPrices> prices_;
    std::vector<Int> summed_;
    std::vector<Arc> forced_;
    std::vector<int> sorted_jobs_;
};

}  // namespace checker
