// The best order so far, and the search for a better one.
#pragma once

#include <random>

#include "../call.hpp"
#include "jobs.hpp"

namespace schedproof::ranks {

class Incumbent {
  public:
    Incumbent(const Jobs& jobs, const Ranks& first, Whole regret) : best(first), value(regret), jobs_(jobs) {}

    void offer(const Ranks& ranks);

    // Simulated annealing from the best order. A move swaps two jobs, so the worst rival is found again by
    // two augmenting paths. Most moves are refused before that, as the old rival already gains too much.
    void anneal(Whole moves, const Call& call);

    Ranks best;
    Whole value;

  private:
    void price_rivals(int job, int own);
    Assignment worst_rival(const Ranks& ranks);

    const Jobs& jobs_;
    std::vector<Whole> losses_;  // the rival's, for each job and each rank that the rival could give it
    std::mt19937_64 random_;
};

}  // namespace schedproof::ranks
