// What a certificate claims: the instance in whole numbers with its limits, and the parts that steps share.
#pragma once

#include <algorithm>
#include <atomic>
#include <utility>
#include <vector>

#include "reader.hpp"

namespace checker {

using Arc = std::pair<int, int>;

template <class Items>
int count_of(const Items& items) {
    return static_cast<int>(items.size());
}

// The caller no longer waits for a verdict.
struct Stopped {};

template <class Int>
struct Problem {
    using Row = std::vector<Int>;

    // Reads the tuple (p, w, precedences, limits). The rows and the arcs are tuples in lists.
    Problem(Reader reader, const std::atomic<bool>& stop) : stop_(stop) {
        const char* cause = "the problem is malformed";
        require(reader.tuple(cause) == 4, cause);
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
    }

    int jobs() const { return count_of(p[0]); }
    int scenarios() const { return count_of(p); }

    // Every long loop calls this, so that Ctrl-C ends it.
    void end_if_stopped() const {
        if (stop_.load(std::memory_order_relaxed)) throw Stopped{};
    }

    std::vector<Row> p, w;         // by scenario, and then by job
    std::vector<Arc> precedences;  // sorted
    Row limits;

  private:
    const std::atomic<bool>& stop_;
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
    }

    Int allowed() const {
        Int total = 0;
        for (const auto& [s, multiplier] : terms) total = total + multiplier * problem_.limits[s];
        return total;
    }

    std::vector<std::pair<int, Int>> terms;  // each scenario once

  private:
    static constexpr int kAbsent = -1;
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
