// Finding the cycles that an LP solution violates.
#pragma once

#include <cstdint>
#include <vector>

#include "node.hpp"

namespace schedproof::tree {

// A row to make tight, or a basic variable to move to a bound, is chosen by its merit: its squared violation
// over the squared length of the pivot's direction (dual steepest edge, Forrest and Goldfarb 1992).
struct Violated {
    const Row* row = nullptr;
    double violation = 0, merit = 0;
};

// Holds violated cycles of one node until they are made tight or hold by themselves.
class CycleQueue {
  public:
    explicit CycleQueue(std::int64_t& work) : work_(work) {}

    void clear() { cycles_.clear(); }
    std::span<const Row> queued() const { return cycles_; }

    // Queues the most violated cycle through each free pair. With `anchored`, only cycles that have a
    // decided arc count.
    void refill(const Node& node, bool anchored);

    // The queued cycle of most merit, if any is still violated.
    Violated best(const Node& node);

  private:
    struct Arc {
        float value;
        int column;
    };

    Row row_of(const Node& node, const std::array<Job, 3>& jobs) const;

    std::int64_t& work_;
    std::vector<Row> cycles_;
    std::vector<int> free_;    // columns
    std::vector<Arc> arcs_;    // by first job and second; only those of free pairs are current
    Relation ahead_, behind_;  // the arcs whose value is not near 0, by their second job and by their first
};

}  // namespace schedproof::tree
