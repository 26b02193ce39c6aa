// The assignment problem in whole numbers: each job takes its own rank, at the least total price.
#pragma once

#include <cstdint>
#include <vector>

namespace schedproof::ranks {

using Whole = std::int64_t;
using Ranks = std::vector<int>;  // of each job, counted from 0

// The Hungarian method. Jobs join one at a time, by a shortest augmenting path, and may leave again.
//
// For each job that has joined, its rank is one at which its price less the rank's dual is least. So once all
// have joined, the assignment is the cheapest, and the duals prove it. Duals start at 0 and only fall.
class Assignment {
  public:
    explicit Assignment(int jobs) : rank(jobs, kNobody), dual(jobs), job_at_(jobs, kNobody) {}

    // `prices` is square, with a row for each job.
    void join(int job, const Whole* prices);
    void leave(int job) { job_at_[rank[job]] = kNobody; }
    Whole total(const Whole* prices) const;

    Ranks rank;
    std::vector<Whole> dual;

  private:
    static constexpr int kNobody = -1;
    std::vector<int> job_at_;
    std::vector<int> queue_, reached_from_;
    std::vector<Whole> distance_;
};

}  // namespace schedproof::ranks
