// Where to split a case.
//
// The mix of rivals cannot see where a job is, and that costs the bound most when the job's range is wide and
// its shares are spread out. So each side of a split is rated by the range's width, times the distance that
// the shares must move, times what such a move has raised the bound before.
#pragma once

#include "game.hpp"

namespace schedproof::ranks {

// One side of a split.
struct Branch {
    int side = -1;  // 2·job for the lower ranks, and one more for the higher
    double move = 0, parent_bound = 0;
};

// The job's rank is at most `rank`, or else above it.
struct Split {
    int job = -1, rank = 0;
    Branch down, up;
};

class Branching {
  public:
    explicit Branching(const Jobs& jobs) : jobs_(jobs), sides_(2 * jobs.count) {}

    // Some window must have more than one rank.
    Split choose(const Windows& windows, const Square& shares, double bound) const;
    void learn(const Branch& branch, double bound);

  private:
    struct Rises {
        double sum = 0, count = 0;
    };
    double expected_rise(const Branch& branch) const;

    const Jobs& jobs_;
    std::vector<Rises> sides_;
    Rises overall_{1e-9, 1};
};

}  // namespace schedproof::ranks
