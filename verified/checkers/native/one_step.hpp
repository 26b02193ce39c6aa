// "Proofs of one step" in docs/certificate.md. None of them keeps a table of all pairs of jobs.
#pragma once

#include <map>
#include <span>

#include "problem.hpp"

namespace checker {

// The least cost of any order, by Smith's rule. Weights may be negative.
template <class Int>
Int least_cost(const std::vector<Int>& times, const std::vector<Int>& weights) {
    struct Job {
        Int p, w;
    };
    std::vector<Job> timed;
    Int last_weight =
        0;  // A job that takes no time goes first and is free, or last if its weight is negative.
    for (std::size_t j = 0; j < times.size(); ++j) {
        if (0 < times[j]) {
            timed.push_back({times[j], weights[j]});
        } else if (weights[j] < 0) {
            last_weight = last_weight + weights[j];
        }
    }
    std::sort(timed.begin(), timed.end(), [](const Job& a, const Job& b) { return b.w * a.p < a.w * b.p; });
    Int elapsed = 0, cost = 0;
    for (const Job& job : timed) {
        elapsed = elapsed + job.p;
        cost = cost + job.w * elapsed;
    }
    return cost + last_weight * elapsed;
}

template <class Int>
class OneStep {
  public:
    explicit OneStep(const Problem<Int>& problem) : problem_(problem), mix_(problem) {}

    bool smith(Step& step) {
        step.require_parts(1);
        mix_.read(step);
        const bool mirrored = !mix_has_one_row(problem_.p);
        return mix_.allowed() < least_cost(common_times(mirrored), mixed_weights(mirrored));
    }

    bool relax(Step& step) {
        step.require_parts(3);
        const bool mirrored = step.is_mirrored();
        mix_.read(step);
        const Row& times = common_times(mirrored);
        Row weights = mixed_weights(mirrored);
        for (int left = step.records(3); left > 0; --left) shift(step, mirrored, times, weights);
        return mix_.allowed() < constant_ + least_cost(times, weights);
    }

    bool pairs(Step& step) {
        step.require_parts(2);
        read_mix_as_rows(step);
        read_shifts(step);
        return mix_.allowed() < constant_ + least_by_pairs(prices());
    }

    // With `least` and `allowed` both multiplied by 4t, so that they are whole.
    bool squares(Step& step) {
        step.require_parts(3);
        read_mix_as_rows(step);
        read_shifts(step);
        const char* cause = "t must be a positive integer";
        const Int t = step.reader.natural<Int>(cause);
        require(0 < t, cause);
        Int both_ways = 0, squared = 0;
        const Row ones(problem_.jobs(), 1);
        for (const auto& [s, v_s] : v_) {
            const Row& p_s = problem_.p[s];
            both_ways = both_ways + dot(p_s, v_s) + dot(p_s, ones) * dot(v_s, ones);
            for (const auto& [r, v_r] : v_) {
                problem_.end_if_stopped();
                const Row& p_r = problem_.p[r];
                squared = squared + dot(p_s, p_r) * dot(v_s, v_r) - dot(p_s, v_r) * dot(p_r, v_s);
            }
        }
        const Int pair_count = std::int64_t{problem_.jobs()} * (problem_.jobs() - 1) / 2;
        return 4 * t * mix_.allowed() < 4 * t * constant_ + 2 * t * both_ways - squared - pair_count * t * t;
    }

    // A `bound` on the case with no arcs is `pairs`, corrected for the few pairs that its cycles touch.
    bool lone_bound(Step& step) {
        step.require_parts(2);
        read_mix_as_rows(step);
        std::vector<Surcharge<Int>> surcharges;
        const Int on_cycles = read_cycles(step, problem_.jobs(), surcharges);
        const auto pair_of = [](const Surcharge<Int>& on) { return std::minmax(on.a, on.b); };
        std::sort(surcharges.begin(), surcharges.end(),
                  [&](const auto& x, const auto& y) { return pair_of(x) < pair_of(y); });
        const Prices price = prices();
        Int least = least_by_pairs(price) - 2 * on_cycles;
        for (auto next = surcharges.begin(); next != surcharges.end();) {
            const Surcharge<Int>& first = *next;
            Int forward = price(first.a, first.b), backward = price(first.b, first.a);
            least = least - std::min(forward, backward);
            for (; next != surcharges.end() && pair_of(*next) == pair_of(first); ++next) {
                Int& dearer = next->a == first.a ? forward : backward;
                dearer = dearer + next->amount;
            }
            least = least + std::min(forward, backward);
        }
        return mix_.allowed() < least;
    }

  private:
    using Row = std::vector<Int>;

    static Int dot(std::span<const Int> left, std::span<const Int> right) {
        Int total = 0;
        for (std::size_t i = 0; i < left.size(); ++i) total = total + left[i] * right[i];
        return total;
    }

    bool mix_has_one_row(const std::vector<Row>& rows) const {
        const auto is_as_first = [&](const auto& term) {
            return rows[term.first] == rows[mix_.terms[0].first];
        };
        return std::all_of(mix_.terms.begin(), mix_.terms.end(), is_as_first);
    }

    const Row& common_times(bool mirrored) const {
        const std::vector<Row>& times = mirrored ? problem_.w : problem_.p;
        require(mix_has_one_row(times), "the mixed scenarios share neither p nor w, or not on that side");
        return times[mix_.terms[0].first];
    }

    Row mixed_weights(bool mirrored) const {
        Row mixed(problem_.jobs());
        for (const auto& [s, multiplier] : mix_.terms) {
            const Row& weights = mirrored ? problem_.p[s] : problem_.w[s];
            for (int j = 0; j < problem_.jobs(); ++j) mixed[j] = mixed[j] + multiplier * weights[j];
        }
        return mixed;
    }

    // Reads `a, b, μ`, and adds μ·(C[a] + p[b] − C[b]) to the cost.
    void shift(Step& step, bool mirrored, const Row& times, Row& weights) {
        int a = step.index(), b = step.index();
        const Int amount = step.multiplier<Int>();
        require(std::binary_search(problem_.precedences.begin(), problem_.precedences.end(), Arc(a, b)),
                "a multiplier is on an arc that is not a listed precedence");
        if (mirrored) std::swap(a, b);
        weights[a] = weights[a] + amount;
        weights[b] = weights[b] - amount;
        constant_ = constant_ + amount * times[b];
    }

    void read_mix_as_rows(Step& step) {
        mix_.read(step);
        for (const auto& [s, multiplier] : mix_.terms) {
            for (const Int& weight : problem_.w[s]) v_[s].push_back(multiplier * weight);
        }
    }

    void read_shifts(Step& step) {
        for (int left = step.records(4); left > 0; --left) {
            const int s = step.index();
            require(s < problem_.scenarios(), "a shift names no scenario");
            v_[s].resize(problem_.jobs());
            shift(step, false, problem_.p[s], v_[s]);
        }
    }

    // price(a, b) = Σ p[s][a]·v[s][b], with each job's numbers side by side.
    struct Prices {
        std::size_t rows;
        Row p, v;
        Int operator()(int a, int b) const {
            return dot({p.data() + a * rows, rows}, {v.data() + b * rows, rows});
        }
    };

    Prices prices() const {
        Prices price{v_.size(), {}, {}};
        for (int j = 0; j < problem_.jobs(); ++j) {
            for (const auto& [s, weights] : v_) {
                price.p.push_back(problem_.p[s][j]);
                price.v.push_back(weights[j]);
            }
        }
        return price;
    }

    Int least_by_pairs(const Prices& price) const {
        Int least = 0;
        for (int b = 0; b < problem_.jobs(); ++b) {
            problem_.end_if_stopped();
            least = least + price(b, b);
            for (int a = 0; a < b; ++a) least = least + std::min(price(a, b), price(b, a));
        }
        return least;
    }

    const Problem<Int>& problem_;
    Mix<Int> mix_;
    std::map<int, Row> v_;  // λ·w after the shifts, for the scenarios named
    Int constant_ = 0;      // K
};

}  // namespace checker
