// What a certificate claims: the instance in whole numbers with its limits, and the parts that steps share.
#pragma once

#include <algorithm>
#include <atomic>
#include <utility>
#include <vector>

#include "integers.hpp"
#include "reader.hpp"

namespace checker {

using Arc = std::pair<int, int>;

template <class Items>
int count_of(const Items& items) {
    return static_cast<int>(items.size());
}

// The caller no longer waits for a verdict.
struct Stopped {};

// Every long loop calls `end_if_stopped`, so that Ctrl-C ends it.
class Stoppable {
  public:
    explicit Stoppable(const std::atomic<bool>& stop) : stop_(stop) {}

    void end_if_stopped() const {
        if (stop_.load(std::memory_order_relaxed)) throw Stopped{};
    }

  private:
    const std::atomic<bool>& stop_;
};

inline constexpr char kMalformed[] = "the problem is malformed";

// Which mixes are admitted, where a limit holds for those and not for each scenario.
template <class Int>
struct Caps {
    enum Kind { none, budget, cvar, owa };

    // Reads the tuple (kind, shares, D). The kind is an empty word if every mix is admitted.
    void read(Reader& reader, int scenarios) {
        require(reader.tuple(kMalformed) == 3, kMalformed);
        const std::string_view name = reader.word(kMalformed);
        kind = name == "budget" ? budget : name == "cvar" ? cvar : name == "owa" ? owa : none;
        shares.resize(reader.list(kMalformed));
        for (Int& share : shares) share = reader.natural<Int>(kMalformed);
        denominator = reader.natural<Int>(kMalformed);
        const int wanted = kind == none ? 0 : kind == budget ? 1 : scenarios;
        require(count_of(shares) == wanted && 0 < denominator, kMalformed);
    }

    Kind kind = none;
    std::vector<Int> shares;  // the budget, each scenario's cap, or the weights; all times D
    Int denominator = 1;      // D
};

template <class Int>
struct Problem : Stoppable {
    using Row = std::vector<Int>;

    // Reads the tuple (p, w, precedences, limits, caps). The rows and the arcs are tuples in lists.
    Problem(Reader reader, const std::atomic<bool>& stop) : Stoppable(stop) {
        const char* cause = kMalformed;
        require(reader.tuple(cause) == 5, cause);
        for (std::vector<Row>* rows : {&p, &w}) {
            rows->resize(reader.list(cause));
            for (Row& row : *rows) {
                row.resize(reader.tuple(cause));
                for (Int& number : row) number = reader.natural<Int>(cause);
                require(row.size() == p[0].size(), cause);
            }
            require(!p.empty() && rows->size() == p.size(), cause);
        }
        precedences.resize(reader.list(cause));
        for (auto& [a, b] : precedences) {
            require(reader.tuple(cause) == 2, cause);
            a = reader.index(cause);
            b = reader.index(cause);
            require(a < jobs() && b < jobs(), cause);
        }
        std::sort(precedences.begin(), precedences.end());
        require(reader.list(cause) == scenarios(), cause);
        for (int s = 0; s < scenarios(); ++s) limits.push_back(reader.integer<Int>(cause));
        caps.read(reader, scenarios());
    }

    int jobs() const { return count_of(p[0]); }
    int scenarios() const { return count_of(p); }

    std::vector<Row> p, w;         // by scenario, and then by job
    std::vector<Arc> precedences;  // sorted
    Row limits;                    // With caps they are all the same, and count in units of 1/D.
    Caps<Int> caps;
};

inline constexpr char kNotNatural[] = "multipliers and indices must be non-negative integers";
inline constexpr char kNotReached[] = "the multipliers do not reach the bound";

// A step whose rule has been read. Its other parts are next in `reader`.
struct Step {
    explicit Step(Reader& from) : reader(from) {
        const char* cause = "a step is a list that starts with a rule";
        parts = reader.list(cause) - 1;
        require(parts >= 0, cause);
        rule = reader.word(cause);
    }

    void require_parts(int count) const { require(parts == count, "the step has the wrong number of parts"); }

    // The number of records in the flat list that comes next.
    int records(int width) {
        const int length = reader.list(kNotNatural);
        require(length % width == 0, "a list of multipliers is cut short");
        return length / width;
    }

    int index() { return reader.index(kNotNatural); }

    template <class Int>
    Int multiplier() {
        return reader.natural<Int>(kNotNatural);
    }

    // Whether the side is "w", which stands for the mirror image.
    bool is_mirrored() {
        const char* cause = "the side must be \"p\" or \"w\"";
        const std::string_view side = reader.word(cause);
        require(side == "p" || side == "w", cause);
        return side == "w";
    }

    Reader& reader;
    std::string_view rule;
    int parts;
};

// Scenarios with their multipliers λ. One object reads many mixes, so that a step allocates nothing.
template <class Int>
class Mix {
  public:
    explicit Mix(const Problem<Int>& problem) : problem_(problem), term_of_(problem.scenarios(), kAbsent) {}

    void read(Step& step) {
        const char* cause = "the mix is zero or names no scenario";
        for (const auto& term : terms) term_of_[term.first] = kAbsent;
        terms.clear();
        bool is_zero = true;
        for (int left = step.records(2); left > 0; --left) {
            const int s = step.index();
            const Int multiplier = step.multiplier<Int>();
            require(s < problem_.scenarios(), cause);
            if (term_of_[s] == kAbsent) {
                term_of_[s] = count_of(terms);
                terms.emplace_back(s, 0);
            }
            terms[term_of_[s]].second = terms[term_of_[s]].second + multiplier;
            is_zero &= multiplier == 0;
        }
        require(!is_zero, cause);
        require(!is_capped() || is_admitted(), "the mix is not admitted");
    }

    Int allowed() const {
        if (is_capped()) return floor_quotient(mass() * problem_.limits[0], problem_.caps.denominator);
        Int total = 0;
        for (const auto& [s, multiplier] : terms) total = total + multiplier * problem_.limits[s];
        return total;
    }

    std::vector<std::pair<int, Int>> terms;  // each scenario once

  private:
    static constexpr int kAbsent = -1;

    bool is_capped() const { return problem_.caps.kind != Caps<Int>::none; }

    Int sum() const {
        Int total = 0;
        for (const auto& term : terms) total = total + term.second;
        return total;
    }

    Int mass() const {
        if (problem_.caps.kind != Caps<Int>::budget) return sum();
        return term_of_[0] == kAbsent ? 0 : terms[term_of_[0]].second;
    }

    bool is_admitted() const {
        const auto& [kind, shares, denominator] = problem_.caps;
        const Int total = mass();
        if (kind == Caps<Int>::owa) return is_within_weights(total);
        for (const auto& [s, multiplier] : terms) {
            if (kind == Caps<Int>::budget && total < multiplier) return false;
            if (kind == Caps<Int>::cvar && shares[s] * total < multiplier * denominator) return false;
        }
        return kind == Caps<Int>::cvar || !(shares[0] * total < (sum() - total) * denominator);
    }

    bool is_within_weights(const Int& total) const {
        auto falling = terms;
        std::sort(falling.begin(), falling.end(), [](auto& x, auto& y) { return y.second < x.second; });
        Int largest = 0, weights = 0;
        for (int k = 0; k < count_of(falling); ++k) {
            largest = largest + falling[k].second;
            weights = weights + problem_.caps.shares[k];
            if (weights * total < largest * problem_.caps.denominator) return false;
        }
        return true;
    }

    const Problem<Int>& problem_;
    std::vector<int> term_of_;
};

// An arc of a cycle, with that cycle's multiplier μ.
template <class Int>
struct Surcharge {
    int a, b;
    Int amount;
};

// Reads CYCLES as surcharges on their arcs, and returns Σ μ. No schedule has an arc from a job to itself.
template <class Int>
Int read_cycles(Step& step, int jobs, std::vector<Surcharge<Int>>& surcharges) {
    Int total = 0;
    surcharges.clear();
    for (int left = step.records(4); left > 0; --left) {
        const int a = step.index(), b = step.index(), c = step.index();
        const Int amount = step.multiplier<Int>();
        require(a < jobs && b < jobs && c < jobs, "no such job");
        if (a != b) surcharges.push_back({a, b, amount});
        if (b != c) surcharges.push_back({b, c, amount});
        if (c != a) surcharges.push_back({c, a, amount});
        total = total + amount;
    }
    return total;
}

}  // namespace checker
