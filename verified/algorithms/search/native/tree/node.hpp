// A node of the tree: a partial order, and the state of the LP for the schedules that keep to it.
//
// The LP is Potts' (1980) with a largest cost t:
//
//     minimise t,  where  t ≥ the cost of each scenario,
//                         the three arcs of each cycle a → b → c → a add up to at most 2,
//                         0 ≤ x ≤ 1.
//
// Nearly all of its rows are slack and nearly all of its columns at a bound. So the basis holds only the
// tight rows against as many basic variables, and its inverse is a small dense matrix that grows and shrinks.
// A node is a plain value: a child starts as a copy of its parent, and any thread can take it up.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "costs.hpp"

namespace schedproof::tree {

inline constexpr double kFeasible = 1e-7;   // by how much x may break a bound or a cycle
inline constexpr double kLeastNorm = 1e-4;  // guards the updated norms against cancellation
inline constexpr double kWhole = 1e-6;      // an x this close to 0 or 1 is not fractional

// A scenario of the pool, or a mix of them whose `member` says where in the node's `shares` it lies; or else
// a cycle: Σ sign × x[column] ≤ ceiling. A decided arc counts towards the ceiling and has sign 0, as all
// three terms of a scenario do, so that loops over rows need no branches.
struct Row {
    static constexpr int kCycle = -1;
    static constexpr int kStruck = -2;  // a cycle that is about to leave the basis

    bool is_scenario() const { return member > kCycle; }
    double cycle_slack(const Reals& x) const {
        return ceiling - sign[0] * x[column[0]] - sign[1] * x[column[1]] - sign[2] * x[column[2]];
    }

    int member = kCycle;
    std::array<int, 3> column = {};
    std::array<double, 3> sign = {};
    double ceiling = 0;
    std::array<Job, 3> jobs = {};
};

// The inverse of the basis. Entry [row][place] is how the basic variable at that place moves with the row's
// slack. Place 0 holds t, so column 0 is the dual solution. Past the last place, each row is padded with 0.
class Inverse {
  public:
    Inverse() = default;
    Inverse(const Inverse& other) { *this = other; }
    Inverse(Inverse&&) = default;
    Inverse& operator=(Inverse&&) = default;
    Inverse& operator=(const Inverse& other) {
        copy_with_room(other, other.rank + kSpareRows);
        return *this;
    }

    double* operator[](int row) { return entries_[row]; }
    const double* operator[](int row) const { return entries_[row]; }
    std::size_t bytes() const { return entries_.bytes(); }

    void make_room_to_grow(int rows = 1) {
        if (rank + rows <= entries_.stride()) return;
        const Inverse old = std::move(*this);
        copy_with_room(old, rank + std::max(rows, rank / 4) + kSpareRows);
    }
    // Takes a new rank, and leaves the entries unset.
    void reset(int new_rank) {
        rank = new_rank;
        entries_.reshape(padded(rank + kSpareRows), rank + kSpareRows);
    }

    int rank = 0;

  private:
    static constexpr int kSpareRows = 8;
    void copy_with_room(const Inverse& other, int room);

    Matrix entries_;
};

// All of a node but its inverse.
struct NodeVectors {
    PartialOrder order;
    std::shared_ptr<const Table> table;

    // By column. A decided column has equal bounds; once out of the basis too it is retired.
    Reals x, low, high;
    Reals side;                 // 1 at the lower bound, −1 at the upper, 0 if basic or retired
    Reals reduced;              // what t would gain for each unit of x
    std::vector<int> place_of;  // in the basis, or 0
    int retired = 0;

    // By member of the pool.
    Reals cost;
    double objective = 0;

    // By row.
    std::vector<Row> rows;
    Reals dual;
    std::vector<Share> shares;  // of the rows that are mixes, `mix_width` for each
    int mix_width = 0;          // 0 if every row is one scenario

    // By place.
    std::vector<int> basic;  // columns
    Reals norm;              // the squared length of each column of the inverse
};

struct Node : NodeVectors {
    static constexpr int kNoColumn = -1;

    int rank() const { return inverse.rank; }
    int columns() const { return table->columns(); }
    bool is_decided(int column) const { return low[column] == high[column]; }
    bool is_fractional(int column) const { return kWhole < x[column] && x[column] < 1 - kWhole; }
    bool is_whole() const;
    std::size_t bytes() const;

    // The row's own figure, given one for each member of the pool. It means nothing for a cycle.
    SCHEDPROOF_INLINE double in_row(const Row& row, const double* by_member) const {
        if (mix_width == 0) return by_member[std::max(row.member, 0)];
        double sum = 0;
        for (const Share& share : mix_of(row)) sum += share.amount * by_member[share.scenario];
        return sum;
    }
    // Empty for a cycle.
    std::span<const Share> mix_of(const Row& row) const {
        if (!row.is_scenario()) return {};
        return {shares.data() + row.member * mix_width, static_cast<std::size_t>(mix_width)};
    }
    // Adds `weight` times the row's shares to an array by member.
    void spread(const Row& row, double weight, double* by_member) const {
        for (const Share& share : mix_of(row)) by_member[share.scenario] += weight * share.amount;
    }
    // The worst mix for the present costs. Its shares stay only until the next call, unless it becomes tight.
    Row worst_mix(const Adversary& adversary);

    // Drops the LP to save memory. The order is enough to build it again.
    void forget_lp();
    bool has_lp() const { return table != nullptr; }

    // Starts from one scenario and no cycle, with each pair the way round that is cheaper there.
    void restart(const Pool& pool);
    // Takes in the scenarios that have joined the pool.
    void catch_up(const Pool& pool);
    // Gives their values to the columns that `order` has decided since the last call. Whether there were any.
    bool follow_order();
    // Becomes another node under a `narrower` order, and copies only what that leaves of its inverse.
    void narrow_from(const Node& wider, PartialOrder narrower);
    // Moves to a table without the retired columns, once they are a large part.
    void compact_if_due();

    // Gives a column a value, and the costs with it.
    SCHEDPROOF_INLINE void move(int column, double value) {
        add_scaled(cost.data(), value - x[column], table->by_column[column], table->scenarios);
        x[column] = value;
    }
    void add_place(int column) {
        place_of[column] = size_of(basic);
        basic.push_back(column);
    }
    // Take a variable or a row out of the basis. The last one fills the gap. Once there are as many of each
    // again, the caller sets the rank.
    SCHEDPROOF_INLINE void remove_place(int place) {
        const int last = size_of(basic) - 1;
        for (int row = 0; row < size_of(rows); ++row) {
            inverse[row][place] = inverse[row][last];
            inverse[row][last] = 0;
        }
        norm[place] = norm[last];
        place_of[basic.back()] = place;
        place_of[basic[place]] = 0;
        basic[place] = basic.back();
        basic.pop_back();
    }
    SCHEDPROOF_INLINE void remove_row(int row) {
        const int last = size_of(rows) - 1;
        for (int at = 0; at < size_of(basic); at += kBlock)
            block(inverse[row], at) = block(inverse[last], at);
        dual[row] = dual[last];
        rows[row] = rows.back();
        rows.pop_back();
    }

    // The schedule in which jobs stand by how many others the LP puts ahead of them.
    Schedule rounded() const;

    Inverse inverse;

  private:
    void recompute_costs();
    bool decide_columns() noexcept;
    int strike_idle_cycles() noexcept;
    void close_gaps(const Inverse& source, int rank_left);
};

}  // namespace schedproof::tree
