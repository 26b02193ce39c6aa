// One complete search of the tree for a schedule below a target, shared among threads.
//
// The pass advances in rounds. In a round each lane searches its own part of the tree for a fixed amount of
// counted work, knowing only what was known when the round began. Between rounds, in a fixed order, the lanes
// pool what they found and the idle ones take cases from the busy. How many lanes there are depends on the
// work done so far, never on the threads or the clock. Threads only decide who runs which lane, so the
// schedule and the proof are the same with any number of them (as in Berthold, Farmer, Heinz and Perregaard
// 2018, "Parallelization of the FICO Xpress-Optimizer").
//
// The proof lists the tree in preorder, but is written in segments. A lane that takes a case opens a new
// segment, which belongs directly after the one that the giving lane is writing.
#pragma once

#include <memory>
#include <vector>

#include "../crew.hpp"
#include "lane.hpp"

namespace schedproof::tree {

class Pass {
  public:
    Pass(Setting& setting, Branching branching, std::size_t bytes)
        : setting_(setting), branching_(branching), bytes_(bytes) {}

    void begin(const Node& root, const Goal& goal);

    // Runs one round. The reply is read by `Tree.advance` in tree.py.
    Reply advance(const Call& call, const Goal& goal, Crew* crew);

  private:
    struct Seat {
        std::unique_ptr<Lane> lane;
        int segment = 0;
    };

    void deal_out(Reply& reply);
    void collect(Reply& reply);

    Setting& setting_;
    Branching branching_;
    std::size_t bytes_;  // for the open nodes of all lanes
    std::vector<Seat> seats_;
    int segments_ = 0;
    std::int64_t work_ = 0, nodes_ = 0;
};

}  // namespace schedproof::tree
