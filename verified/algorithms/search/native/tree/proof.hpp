// Turning the LP's duals into steps of the certificate (docs/certificate.md) that are sure to check.
//
// The duals are rounded to the integers that the checker will see, and the bound is worked out afresh from
// those, so nothing that went wrong in the simplex method can make a step false. That sum is still taken in
// floats, and is trusted only beyond a bound on its rounding error (Neumaier and Shcherbina 2004).
#pragma once

#include <span>

#include "../call.hpp"
#include "incumbent.hpp"
#include "tableau.hpp"

namespace schedproof::tree {

enum class Rule { bound, fix, empty, first, last };  // `RULES` in proof.py

// Steps, one after another: the rule, the lengths of two lists, the bits of a double, and the two lists. For
// `bound` and `fix` the double is a value that the multipliers prove no schedule of the case to be below.
using Log = Reply;

void log_jobs(Log& log, Rule rule, std::span<const Job> jobs);

struct Precision {
    double resolution;   // what the scenarios' multipliers add up to before they are rounded
    double cycle_scale;  // a power of two that brings a cycle's multiplier nearer the instance's own units
};

class Multipliers {
  public:
    Multipliers(const Pool& pool, const Precision& precision, TableauRow& row)
        : pool_(pool), precision_(precision), row_(row) {}

    // Rounds duals of the node's rows, and works out what they prove.
    void round(const Node& node, const Reals& duals, const Goal& goal);

    bool usable() const { return total_ > 0; }
    double proved() const { return proved_; }
    // At least the rounding error of `proved`, and of its sum with the price of any one pair.
    double error() const { return error_; }
    bool closes(const Goal& goal) const { return usable() && proved_ > goal.cutoff; }

    // Drops cycles without which the multipliers still close the node, since each one slows the check.
    void drop_spare_cycles(const Node& node, const Goal& goal);

    // Adds to `order` each pair whose dearer way round would pass the cutoff. False if no schedule is left.
    bool fix_pairs(const Node& node, const Goal& goal, PartialOrder& order) const;

    void log(Log& log, Rule rule, const Node& node) const;

  private:
    void log_mixes(Log& log, const Node& node) const;

    const Pool& pool_;
    const Precision& precision_;
    TableauRow& row_;  // its `mix` holds the multipliers, and its `alpha` the price of each column
    double total_ = 0, proved_ = 0, error_ = 0;
};

}  // namespace schedproof::tree
