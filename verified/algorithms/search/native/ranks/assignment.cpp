#include "assignment.hpp"

#include <limits>
#include <numeric>
#include <utility>

#include "../call.hpp"

namespace schedproof::ranks {

void Assignment::join(int job, const Whole* prices) {
    const int jobs = static_cast<int>(rank.size());
    queue_.resize(jobs);
    std::iota(queue_.begin(), queue_.end(), 0);
    reached_from_.resize(jobs);
    distance_.assign(jobs, std::numeric_limits<Whole>::max());
    int settled = 0, from = job, last = 0;  // the settled ranks stand at the front of the queue
    for (Whole offset = 0;;) {
        const Whole* row = prices + static_cast<std::size_t>(from) * jobs;
        int nearest = settled;
        Whole least = std::numeric_limits<Whole>::max();
        for (int at = settled; at < jobs; ++at) {
            const int k = queue_[at];
            const Whole through = offset + row[k] - dual[k];
            if (through < distance_[k]) distance_[k] = through, reached_from_[k] = from;
            if (distance_[k] < least) least = distance_[k], nearest = at;
        }
        last = queue_[nearest];
        std::swap(queue_[nearest], queue_[settled++]);
        from = job_at_[last];
        if (from == kNobody) break;
        offset = least - (prices[static_cast<std::size_t>(from) * jobs + last] - dual[last]);
    }
    for (int at = 0; at < settled; ++at) dual[queue_[at]] += distance_[queue_[at]] - distance_[last];
    do {
        from = job_at_[last] = reached_from_[last];
        std::swap(rank[from], last);
    } while (from != job);
}

Whole Assignment::total(const Whole* prices) const {
    Whole sum = 0;
    for (std::size_t job = 0; job < rank.size(); ++job) sum += prices[job * rank.size() + rank[job]];
    return sum;
}

// Replies with each job's rank and then each rank's dual, or with nothing if it is stopped.
SCHEDPROOF_EXPORT Status schedproof_ranks_assign(Call* call, std::int64_t jobs, const Whole* prices) {
    return guarded(call, [&] {
        Assignment assignment(static_cast<int>(jobs));
        for (int job = 0; job < jobs; ++job) {
            if (call->stopped()) return Reply();
            assignment.join(job, prices);
        }
        Reply reply(assignment.rank.begin(), assignment.rank.end());
        reply.insert(reply.end(), assignment.dual.begin(), assignment.dual.end());
        return reply;
    });
}

}  // namespace schedproof::ranks
