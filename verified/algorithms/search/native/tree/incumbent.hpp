// The best schedule known, and the local search that looks for better ones.
#pragma once

#include <cstdint>
#include <vector>

#include "node.hpp"

namespace schedproof::tree {

// What is being searched for, in scaled costs.
struct Goal {
    double best;    // the value of the best schedule known
    double cutoff;  // the largest value that is still of interest
    double unit;    // any two different costs differ by at least this
};

class Incumbent {
  public:
    Incumbent(const Pool& pool, std::int64_t& work) : pool_(pool), work_(work) {}

    void aim(const Goal& new_goal) {
        goal = new_goal;
        found.clear();
        wanted.clear();
    }

    // Evaluates a schedule in every scenario, pooled or not, and keeps it if it is better.
    void offer(const Schedule& schedule);

    // Rounds the node's solution and moves single jobs while that brings the costs down towards its bound.
    // The first does nothing if local search has had its part of the work.
    void polish_if_due(const Node& node);
    void polish(const Node& node);

    Goal goal = {};
    Schedule found;           // since `aim`; its value is `goal.best`
    std::vector<int> wanted;  // scenarios outside the pool that were the worst for some schedule

  private:
    double to_beat() const;
    double value_of(const Reals& costs);
    bool reinsert(int start, double level);

    const Pool& pool_;
    std::int64_t& work_;
    std::int64_t due_ = 0;
    Schedule schedule_;
    Reals costs_, trial_;           // by member of the pool
    std::vector<Share> worst_row_;  // empty without an adversary
};

}  // namespace schedproof::tree
