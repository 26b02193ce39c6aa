// Making many violated cycles tight at once.
//
// Most pivots of a large LP bring in a cycle that has no basic column. Such a pivot changes no other dual:
// the cycle takes the price of its cheapest column, which enters. The basis just gains a row and a place, and
// is block triangular, so the inverse gains a row. That needs no ratio test and no pass over the columns, and
// a whole queue of cycles can be packed greedily before the LP looks at its solution again.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "node.hpp"

namespace schedproof::tree {

class CyclePacker {
  public:
    explicit CyclePacker(std::int64_t& work) : work_(work) {}

    // Whether it took any of the violated `cycles`. The basic variables have yet to be moved to match.
    bool pack(Node& node, std::span<const Row> cycles, int most_rows);

  private:
    // An entry of a tight cycle, in a linked list for its column.
    struct Entry {
        int row, next;
        double sign;
    };
    static constexpr int kEnd = -1;

    void list_entries(const Node& node, int row);
    void append_row(Node& node, const Row& cycle, int term) noexcept;

    std::int64_t& work_;
    std::vector<std::pair<double, int>> ranking_;
    std::vector<Entry> entries_;
    std::vector<int> first_entry_;  // by column
    std::vector<int> scenario_rows_;
    Combination terms_;
};

}  // namespace schedproof::tree
