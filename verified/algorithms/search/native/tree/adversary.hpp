// Objectives whose rows are too many to list: a budget, the expected cost, CVaR and OWA.
//
// Each row of these is a mix of a few listed scenarios, and the worst row gives the largest shares that it
// may to the dearest. So the LP keeps the cost of each listed scenario, as it does anyway, and asks for the
// worst row whenever it looks for a violated one. A row is forgotten once it is no longer tight.
// `Adversary` in ../../adversary.py is the same rule in integers, and explains its figures.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "blocks.hpp"

namespace schedproof::tree {

struct Share {
    int scenario;
    double amount;
};

class Adversary {
  public:
    // `figures` are: the most scenarios in a row, the power of two by which whole shares are divided, the
    // first scenario's fixed share, the total of the others, their limits by scenario, and those by rank.
    Adversary(int scenarios, const double* figures);

    int width() const { return width_; }
    std::int64_t whole(double share) const { return static_cast<std::int64_t>(share * divisor_); }
    std::int64_t work() const {
        return 30 + 6 * size_of(by_scenario_) + std::int64_t{width_} * (4 + width_ / 2);
    }

    // Fills in the `width` shares of the worst row for these costs, and returns its value.
    double worst(const double* costs, Share* row) const;
    double value(const double* costs) const;

  private:
    int width_;
    double divisor_, fixed_, total_;
    std::vector<double> by_scenario_, by_rank_;
};

}  // namespace schedproof::tree
