// One row of the simplex tableau, and the ratio test that runs on it.
#pragma once

#include <cstdint>
#include <vector>

#include "node.hpp"

namespace schedproof::tree {

inline constexpr double kNegligible = 1e-12;  // an entry of the inverse this small is taken for 0

// The nonbasic variable that a ratio test picks.
struct Entering {
    enum class Kind { nothing, column, slack };
    Kind kind = Kind::nothing;
    int index = 0;    // of the column, or of the tight row whose slack it is
    double gain = 0;  // by how much the pivot raises t
    double step = 0;  // of the duals: the price that the pivot puts on the variable that leaves
};

// A variable written in terms of the nonbasic ones: it moves by `mix` with the slack of each tight row, and
// by `alpha` with each column.
class TableauRow {
  public:
    explicit TableauRow(std::int64_t& work) : work_(work) {}

    // Makes room for the node, and for one more row in its basis. Nothing else here allocates.
    void fit(const Node& node);

    void express_basic(const Node& node, int place);
    // For the slack of a row that is not tight.
    void express_slack(const Node& node, const Row& row);
    // Sets `alpha` from `mix`, and subtracts the terms of the `extra` row if there is one.
    void combine(const Node& node, const Row* extra = nullptr);

    // Which variable enters if this one must move by `distance`, up (`sign` 1) or down (−1).
    //
    // This is the long-step test (Maros 2003, "A generalized dual phase-2 simplex algorithm"). Columns are
    // taken in order of cost for each unit moved. One that is used up before the distance is covered only
    // flips to its other bound and joins `flips`. The test may end early once the gain is `enough`.
    Entering ratio_test(const Node& node, double sign, double distance, double enough = kHuge);
    std::span<const int> flips() const { return {flips_.data(), flip_count_}; }

    Reals mix, alpha;

  private:
    void add_mixes(const Node& node, const Row* extra);

    std::int64_t& work_;
    Combination terms_;
    std::vector<int> used_rows_, flips_;
    std::size_t flip_count_ = 0;
    Reals ratios_, by_member_;
};

// Lengthens a scratch array if it is shorter than `count`.
template <class Array>
void grow_to(Array& array, int count) {
    if (size_of(array) < count) array.resize(count, {});
}

}  // namespace schedproof::tree
