// Arrays of doubles that are worked on four at a time.
//
// Every array is padded to whole blocks, so no loop has a remainder. The order of each sum is written out,
// so the results are the same whichever instructions carry them out.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "storage.hpp"

// Compiles a function twice, and lets the loader pick the version with AVX2 where the processor has it. Such
// a function must not throw. The sanitizers start up too late for that choice.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__) && \
    !defined(__SANITIZE_ADDRESS__)
#define SCHEDPROOF_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define SCHEDPROOF_VECTORISED
#endif
#define SCHEDPROOF_INLINE inline __attribute__((always_inline))

namespace schedproof::tree {

inline constexpr int kBlock = 4;
inline constexpr double kHuge = 1e300;

using Block = double __attribute__((vector_size(kBlock * sizeof(double)), may_alias));
using BlockBits = std::int64_t __attribute__((vector_size(sizeof(Block)), may_alias));

constexpr int padded(int count) { return (count + kBlock - 1) / kBlock * kBlock; }

template <class Container>
int size_of(const Container& container) {
    return static_cast<int>(container.size());
}

// Aligns storage for blocks. `resize(count)` leaves new items unset; `resize(count, 0)` clears them.
template <class Item>
struct BlockAllocator {
    using value_type = Item;
    static_assert(kLeastAlignment % sizeof(Block) == 0);

    BlockAllocator() = default;
    template <class Other>
    BlockAllocator(const BlockAllocator<Other>&) {}
    bool operator==(const BlockAllocator&) const = default;

    Item* allocate(std::size_t count) { return static_cast<Item*>(allocate_aligned(count * sizeof(Item))); }
    void deallocate(Item* items, std::size_t) { free_aligned(items); }
    void construct(Item*) {}
    void construct(Item* place, Item value) { *place = value; }
};

using Reals = std::vector<double, BlockAllocator<double>>;

SCHEDPROOF_INLINE Block& block(double* values, int at) { return *reinterpret_cast<Block*>(values + at); }
SCHEDPROOF_INLINE const Block& block(const double* values, int at) {
    return *reinterpret_cast<const Block*>(values + at);
}
SCHEDPROOF_INLINE Block& block(Reals& values, int at) { return block(values.data(), at); }
SCHEDPROOF_INLINE const Block& block(const Reals& values, int at) { return block(values.data(), at); }

SCHEDPROOF_INLINE double sum_of(const Block& each) { return (each[0] + each[1]) + (each[2] + each[3]); }
SCHEDPROOF_INLINE double least_of(const Block& each) {
    return std::min(std::min(each[0], each[1]), std::min(each[2], each[3]));
}

SCHEDPROOF_INLINE void add_scaled(double* sum, double factor, const double* values, int count) {
    for (int at = 0; at < count; at += kBlock) block(sum, at) += factor * block(values, at);
}

SCHEDPROOF_INLINE double dot(const double* left, const double* right, int count) {
    Block sum = {};
    for (int at = 0; at < count; at += kBlock) sum += block(left, at) * block(right, at);
    return sum_of(sum);
}

// Rows of equal length, each padded.
class Matrix {
  public:
    Matrix() = default;
    Matrix(int rows, int columns) : stride_(padded(columns)), entries_(rows * stride_, 0) {}

    double* operator[](int row) { return entries_.data() + row * stride_; }
    const double* operator[](int row) const { return entries_.data() + row * stride_; }
    int stride() const { return static_cast<int>(stride_); }
    std::size_t bytes() const { return bytes_taken(entries_.capacity() * sizeof(double)); }

    // Takes a new shape in the old storage, and leaves the entries unset.
    void reshape(int rows, int columns) {
        stride_ = padded(columns);
        entries_.clear();
        entries_.resize(rows * stride_);
    }

  private:
    std::size_t stride_ = 0;
    Reals entries_;
};

// A weighted sum of rows, gathered term by term and then added up in one sweep, which keeps it in registers.
class Combination {
  public:
    void reserve(int terms) { terms_.resize(std::max(size_of(terms_), terms + 1)); }
    int size() const { return size_; }

    // Adds the term if it is `wanted`, without a branch that the processor would mispredict.
    SCHEDPROOF_INLINE void add(double factor, const double* row, bool wanted = true) {
        terms_[size_] = {factor, row};
        size_ += wanted;
    }

    // Sets `sum` to `start` (null for zeros) plus the terms, and forgets them.
    SCHEDPROOF_INLINE void finish(double* sum, const double* start, int count) {
        const Term* const first = terms_.data();
        const Term* const last = first + std::exchange(size_, 0);
        int at = 0;
        for (; at + 3 * kBlock < count; at += 4 * kBlock) sweep<4>(first, last, sum, start, at);
        for (; at + kBlock < count; at += 2 * kBlock) sweep<2>(first, last, sum, start, at);
        if (at < count) sweep<1>(first, last, sum, start, at);
    }

  private:
    struct Term {
        double factor;
        const double* row;
    };

    template <int kBlocks>
    static SCHEDPROOF_INLINE void sweep(const Term* first, const Term* last, double* sum, const double* start,
                                        int at) {
        Block totals[kBlocks];
        for (int each = 0; each < kBlocks; ++each) {
            totals[each] = start ? block(start, at + each * kBlock) : Block{};
        }
        for (const Term* term = first; term != last; ++term) {
            for (int each = 0; each < kBlocks; ++each) {
                totals[each] += term->factor * block(term->row, at + each * kBlock);
            }
        }
        for (int each = 0; each < kBlocks; ++each) block(sum, at + each * kBlock) = totals[each];
    }

    std::vector<Term> terms_;
    int size_ = 0;
};

}  // namespace schedproof::tree
