// The LP of the whole instance, from which every pass starts.
#pragma once

#include <cstdint>

#include "lane.hpp"

namespace schedproof::tree {

class Root {
  public:
    // The LP starts from the scenario that is worst for the `schedule`, or from all if they are few.
    Root(Setting& setting, const Schedule& schedule);

    // Works on the LP for a moment. Whether it is solved.
    bool advance(const Goal& goal);
    // The `bound` step of the present duals, whether or not the LP is solved. Empty if they prove nothing.
    Log proof();

    const Node& node() const { return node_; }
    const Incumbent& incumbent() const { return incumbent_; }
    // Whether the LP has had to leave out cycles for want of memory.
    bool is_full() const { return node_.rank() >= setting_.simplex.most_rows; }
    std::int64_t work() const { return work_; }

  private:
    bool admit_violated_scenarios();

    Setting& setting_;
    std::int64_t work_ = 0, next_look_ = 0;
    Simplex simplex_{setting_.simplex, work_};
    Incumbent incumbent_{setting_.pool, work_};
    Node node_;
};

}  // namespace schedproof::tree
