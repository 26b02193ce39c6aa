// The rival of greatest gain, by the Hungarian method. This needs no trust: Python checks it by its duals.
#pragma once

#include "ranks.hpp"

namespace checker {

template <class Int>
struct BestRival {
    // For the order that is the first of `ranked.rivals`.
    explicit BestRival(const Ranked<Int>& ranked)
        : duals(ranked.jobs() + 1),
          holder(ranked.jobs() + 1, kVacant),
          ranked_(ranked),
          surplus_(ranked.jobs()) {
        require(!ranked.rivals.empty(), kMalformed);
        for (int job = 0; job < ranked.jobs(); ++job) seat(job);
    }

    std::vector<Int> duals;   // by rank
    std::vector<int> holder;  // the job to which the rival gives each rank

  private:
    static constexpr int kVacant = -1;

    Int gain(int j, int r) const {
        const int ahead = ranked_.rivals[0][j] - r;
        return (ahead >= 0 ? ranked_.high[j] : ranked_.low[j]) * ahead;
    }

    // Dijkstra's search for the cheapest chain of moves that ends at a vacant rank. Rank 0 starts it.
    void seat(int newcomer) {
        ranked_.end_if_stopped();
        std::vector<Int> loss(holder.size());
        std::vector<int> came_from(holder.size()), reached, unreached(ranked_.jobs());
        std::iota(unreached.begin(), unreached.end(), 1);
        holder[0] = newcomer;
        int last = 0;
        while (holder[last] != kVacant) {
            reached.push_back(last);
            const int j = holder[last];
            int nearest = 0;
            for (int at = 0; at < count_of(unreached); ++at) {
                const int r = unreached[at];
                const Int through_last = loss[last] + surplus_[j] + duals[r] - gain(j, r);
                if (last == 0 || through_last < loss[r]) loss[r] = through_last, came_from[r] = last;
                if (loss[r] < loss[unreached[nearest]]) nearest = at;
            }
            last = unreached[nearest];
            unreached.erase(unreached.begin() + nearest);
        }
        for (const int r : reached) {
            surplus_[holder[r]] = surplus_[holder[r]] - (loss[last] - loss[r]);
            if (r != 0) duals[r] = duals[r] + (loss[last] - loss[r]);
        }
        for (; last != 0; last = came_from[last]) holder[last] = holder[came_from[last]];
    }

    const Ranked<Int>& ranked_;
    std::vector<Int> surplus_;  // each job's dual
};

}  // namespace checker
