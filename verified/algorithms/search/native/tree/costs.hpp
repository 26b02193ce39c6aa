// The scenarios' costs as linear functions of the pairs (Potts 1980).
//
// Each free pair is a column with a variable x that is 1 if its first job goes first. A scenario then costs
// a base plus a slope for each such column. All costs are scaled by a power of two, so that no slope is
// over 1.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "adversary.hpp"
#include "blocks.hpp"
#include "order.hpp"

namespace schedproof::tree {

// The costs of the pooled scenarios on some columns. Nodes share a table until most of its pairs are decided.
struct Table {
    Table(std::vector<Pair> its_pairs, int its_scenarios);
    // The `kept` columns of another table. Of the rest, the `ones` have x = 1 and the others x = 0.
    Table(const Table& wider, std::span<const int> kept, std::span<const int> ones);

    int columns() const { return size_of(pairs); }
    std::size_t bytes() const { return by_scenario.bytes() + by_column.bytes(); }

    std::vector<Pair> pairs;
    int scenarios;
    Reals base;
    Matrix by_scenario, by_column;  // the slopes, both ways round
};

// Every scenario of the instance, on the pairs that the root's order leaves free.
class Scenarios {
  public:
    // `numbers` has a row for each scenario. If `exact`, that is minus its offset, its processing times and
    // its weights, all whole and still to be scaled by `unit`, and doubles hold every cost without rounding.
    // Otherwise it is the base and the slopes.
    Scenarios(PartialOrder order, int count, const double* numbers, bool exact, double unit,
              std::optional<Adversary> adversary);

    // Null if the rows are the scenarios themselves. Otherwise the pool holds them all, in their own order.
    const Adversary* adversary() const { return adversary_ ? &*adversary_ : nullptr; }
    // The value of a schedule, given the costs of all scenarios.
    double value_of(const Reals& costs) const;

    int count() const { return count_; }
    bool exact() const { return exact_; }
    const PartialOrder& order() const { return order_; }
    const std::vector<Pair>& pairs() const { return pairs_; }
    // The column of a free pair, in either order; negative if the pair is not free.
    int column_of(Job a, Job b) const { return column_of_[a * order_.jobs() + b]; }

    // At least the size of any cost, and of any sum of a base and slopes.
    double magnitude() const { return magnitude_; }
    // At least the rounding error of any such sum.
    double noise() const { return noise_; }

    Reals costs_of(const Schedule& schedule) const;
    // Adds to every scenario's cost what it gains if the column's x grows by `change`.
    void shift(Reals& costs, int column, double change) const;
    Table table_of(const std::vector<int>& pool) const;

  private:
    const double* times(Job job) const { return numbers_[1 + job]; }
    const double* weights(Job job) const { return numbers_[1 + order_.jobs() + job]; }
    double slope(int scenario, int column) const;
    double largest_sum() const;

    PartialOrder order_;
    int count_;
    bool exact_;
    std::optional<Adversary> adversary_;
    std::vector<Pair> pairs_;
    std::vector<int> column_of_;
    Matrix numbers_;  // transposed, so that the scenarios are worked on together
    double magnitude_, noise_;
};

// The scenarios that the LP looks at. With many scenarios most never matter, so they join when violated.
class Pool {
  public:
    Pool(const Scenarios& all, std::size_t bytes);

    const Scenarios& all() const { return all_; }
    int size() const { return size_of(members_); }
    int scenario(int member) const { return members_[member]; }
    bool is_complete() const { return size() == all_.count(); }
    bool has(int scenario) const { return pooled_[scenario]; }
    // Without room, it takes in only the scenarios that the search cannot do without.
    bool has_room() const { return size() < room_; }
    // With the same columns as `all()`.
    const std::shared_ptr<const Table>& table() const { return table_; }

    // Adds the scenarios that are new. Whether there were any.
    bool admit(std::span<const int> scenarios);

  private:
    const Scenarios& all_;
    int room_;
    std::vector<int> members_;
    std::vector<bool> pooled_;
    std::shared_ptr<const Table> table_;
};

}  // namespace schedproof::tree
