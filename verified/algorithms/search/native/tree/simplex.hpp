// The dual simplex method on a node's LP (Lemke 1954; Koberstein 2005 describes the modern form).
//
// Every basis that it passes through has non-negative duals, so t is a lower bound at all times and only
// rises. A pivot takes something that is violated, a row or a basic variable's bound, and makes it tight.
#pragma once

#include <cstdint>

#include "cycles.hpp"
#include "node.hpp"
#include "packing.hpp"
#include "tableau.hpp"

namespace schedproof::tree {

struct SimplexOptions {
    double cost_tolerance;  // by how much a scenario may cost more than t
    int most_rows;          // a basis this large takes no further cycle
    // With common p or w, a fractional solution that keeps the cycles with a decided arc has the cost of one
    // that keeps them all (Correa and Schulz 2005), so the others are not worth finding.
    bool anchored;
    const Adversary* adversary;  // or null
};

class Simplex {
  public:
    enum class Result { optimal, cut_off, paused, stalled, full };

    Simplex(const SimplexOptions& options, std::int64_t& work)
        : options_(options), work_(work), row_(work), cycles_(work), packer_(work) {}

    // To be called when the node or its columns are not those of the last `optimise`.
    void begin() {
        cycles_.clear();
        pivots_ = 0;
    }

    // Pivots until the LP is solved or t passes `enough`, or the count of work reaches `until`.
    Result optimise(Node& node, double enough, std::int64_t until);

    TableauRow& row() { return row_; }

  private:
    struct Leaving {
        int place = 0;  // 0 if no basic variable leaves
        double goal = 0, merit = 0;
    };

    void fit(Node& node);
    void settle(Node& node);
    Leaving worst_basic(const Node& node) const;
    Violated worst_row(Node& node, const Leaving& rival);
    bool drive_out(Node& node, const Leaving& leaving);
    bool make_tight(Node& node, const Row& row, double violation);
    double pivot(Node& node, const Entering& entering, int leaving_place);
    void eliminate(Node& node, double scale, int width, bool adds_row);

    const SimplexOptions& options_;
    std::int64_t& work_;
    TableauRow row_;
    CycleQueue cycles_;
    CyclePacker packer_;
    std::int64_t pivots_ = 0;
    Row scenario_row_;
    Combination terms_;
    Reals step_, overlap_;  // by place
    std::vector<int> used_blocks_, used_rows_;
};

}  // namespace schedproof::tree
