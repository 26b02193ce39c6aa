// The jobs' ranges, which job outranks which, and the ranks that are open to each in a case of the search.
#pragma once

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

#include "assignment.hpp"

namespace schedproof::ranks {

struct Jobs {
    int count;
    std::vector<Whole> low, high;
    // Pairs (a, b) in which a outranks b, sorted so that all the pairs (b, c) come before any pair (a, b).
    std::vector<std::pair<int, int>> outranks;

    // What a job adds to the regret if we give it the rank `own`, and the rival gives it `other`.
    Whole gain(int job, int own, int other) const { return (own > other ? high : low)[job] * (own - other); }
};

// The ranks that rise with the key of each job.
template <class Key>
Ranks ranked_by(int count, Key key) {
    Ranks sorted(count), ranks(count);
    std::iota(sorted.begin(), sorted.end(), 0);
    std::ranges::stable_sort(sorted, {}, key);
    for (int rank = 0; rank < count; ++rank) ranks[sorted[rank]] = rank;
    return ranks;
}

// Job j may take the ranks from least[j] to most[j].
struct Windows {
    Ranks least, most;

    bool allows(int job, int rank) const { return least[job] <= rank && rank <= most[job]; }

    int ranks_open() const {
        int sum = 0;
        for (std::size_t job = 0; job < least.size(); ++job) sum += most[job] - least[job] + 1;
        return sum;
    }

    // Keeps each job above those that it outranks. False if a window is then empty.
    bool tighten(const Jobs& jobs) {
        for (const auto& [a, b] : jobs.outranks) least[a] = std::max(least[a], least[b] + 1);
        for (auto pair = jobs.outranks.rbegin(); pair != jobs.outranks.rend(); ++pair) {
            most[pair->second] = std::min(most[pair->second], most[pair->first] - 1);
        }
        return std::ranges::equal(least, most, std::less_equal());
    }
};

}  // namespace schedproof::ranks
