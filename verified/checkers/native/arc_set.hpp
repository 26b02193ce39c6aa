// A set of arcs together with all that they imply, which grows and shrinks as a tree is walked.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "problem.hpp"

namespace checker {

// All pairs of jobs stand in one list: first the arcs, in the order in which they came, and then the free
// pairs. So going back to an earlier case only moves the border, and a deep tree needs no copies.
class ArcSet {
  public:
    static constexpr int kMostJobs = 1 << 15;  // so that an `int` counts the pairs

    explicit ArcSet(int jobs) : jobs_(jobs), words_((jobs + kWordBits - 1) / kWordBits) {
        if (jobs > kMostJobs) throw std::bad_alloc();
        after_.resize(jobs * words_);
        before_.resize(jobs * words_);
        position_.resize(jobs * jobs);
        pairs_.resize(jobs * (jobs - 1) / 2);
        for (int at = 0, b = 0; b < jobs; ++b) {
            mark(b, b, true);
            for (int a = 0; a < b; ++a) put(at++, {a, b});
        }
    }

    std::span<const Arc> arcs() const { return std::span(pairs_).first(arc_count_); }
    std::span<const Arc> free_pairs() const { return std::span(pairs_).subspan(arc_count_); }

    // Whether a → b is an arc, or a is b.
    bool leads(int a, int b) const { return after_[a * words_ + b / kWordBits] >> b % kWordBits & 1; }

    // The index of two different jobs in `free_pairs`, which is negative if they are not free.
    int free_index(int a, int b) const { return position_[a * jobs_ + b] - arc_count_; }

    // Takes in a → b and what it implies. False, with nothing changed, if it would close a cycle.
    bool add(int a, int b) {
        if (leads(b, a)) return false;
        if (leads(a, b)) return true;
        for_each_in_difference(before_, a, b, [&](int first) {
            for_each_in_difference(after_, b, first, [&](int second) { append({first, second}); });
        });
        return true;
    }

    void keep_first(int count) {
        while (arc_count_ > count) {
            const auto [a, b] = pairs_[--arc_count_];
            mark(a, b, false);
        }
    }

  private:
    using Word = std::uint64_t;
    static constexpr int kWordBits = 64;

    // Visits the members of the row of `job` that the row of `other` lacks.
    template <class Visit>
    void for_each_in_difference(const std::vector<Word>& rows, int job, int other, Visit visit) {
        for (int word = 0; word < words_; ++word) {
            Word members = rows[job * words_ + word] & ~rows[other * words_ + word];
            for (; members; members &= members - 1) visit(word * kWordBits + std::countr_zero(members));
        }
    }

    void append(Arc arc) {
        put(position_[arc.first * jobs_ + arc.second], pairs_[arc_count_]);
        put(arc_count_++, arc);
        mark(arc.first, arc.second, true);
    }

    void put(int at, Arc pair) {
        pairs_[at] = pair;
        position_[pair.first * jobs_ + pair.second] = position_[pair.second * jobs_ + pair.first] = at;
    }

    void mark(int a, int b, bool present) {
        const auto set = [&](Word& word, int job) {
            const Word bit = Word{1} << job % kWordBits;
            word = present ? word | bit : word & ~bit;
        };
        set(after_[a * words_ + b / kWordBits], b);
        set(before_[b * words_ + a / kWordBits], a);
    }

    int jobs_, words_, arc_count_ = 0;
    std::vector<Word> after_,
        before_;  // for each job, a row of bits: itself, and the jobs on that side of it
    std::vector<Arc> pairs_;
    std::vector<int> position_;  // of each pair in `pairs_`, either way round
};

}  // namespace checker
