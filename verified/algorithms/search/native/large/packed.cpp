// Exact sums over a large instance, which would take Python seconds. ../../packed.py is the other side, and
// makes sure that nothing here can overflow.
#include <algorithm>
#include <numeric>

#include "table.hpp"

namespace schedproof::large {

// An instance in whole numbers, with a row of times and a row of weights for each scenario.
struct Packed {
    Index jobs, scenarios;
    const Index *times, *weights;

    const Index* p(Index scenario) const { return times + scenario * jobs; }
    const Index* w(Index scenario) const { return weights + scenario * jobs; }
};

namespace {

__extension__ using Wide = __int128;

struct TimedJob {
    Index time;
    Wide weight;
};

// As two numbers: the high half, and the bits of the low one.
void append_wide(Reply& reply, Wide number) {
    reply.insert(reply.end(), {static_cast<Index>(number >> 64), static_cast<Index>(number)});
}

// The cost of Smith's order. A job that takes no time goes first, or last if its weight is negative.
Wide least_cost(std::vector<TimedJob>& jobs) {
    Wide last_weight = 0, cost = 0;
    for (const TimedJob& job : jobs) last_weight += job.time == 0 && job.weight < 0 ? job.weight : 0;
    std::erase_if(jobs, [](const TimedJob& job) { return job.time == 0; });
    std::sort(jobs.begin(), jobs.end(),
              [](const TimedJob& a, const TimedJob& b) { return a.weight * b.time > b.weight * a.time; });
    Index clock = 0;
    for (const TimedJob& job : jobs) cost += job.weight * (clock += job.time);
    return cost + last_weight * clock;
}

}  // namespace

// Replies with the largest time and the largest weight.
SCHEDPROOF_EXPORT Status schedproof_packed_largest(Call* call, const Packed* rows) {
    return guarded(call, [&] {
        return Reply{*std::max_element(rows->times, rows->p(rows->scenarios)),
                     *std::max_element(rows->weights, rows->w(rows->scenarios))};
    });
}

// Replies with the order's cost in each scenario.
SCHEDPROOF_EXPORT Status schedproof_packed_costs(Call* call, const Packed* rows, const Index* order) {
    return guarded(call, [&] {
        Reply reply;
        for (Index scenario = 0; scenario < rows->scenarios; ++scenario) {
            const Index *p = rows->p(scenario), *w = rows->w(scenario);
            Index clock = 0;
            Wide cost = 0;
            for (Index job : std::span(order, rows->jobs)) cost += Wide{w[job]} * (clock += p[job]);
            append_wide(reply, cost);
        }
        return reply;
    });
}

// Replies with the least cost of any order in each of `count` scenarios from the `first`.
SCHEDPROOF_EXPORT Status schedproof_packed_optima(Call* call, const Packed* rows, Index first, Index count) {
    return guarded(call, [&] {
        Reply reply;
        std::vector<TimedJob> jobs;
        for (Index scenario = first; scenario < first + count; ++scenario) {
            jobs.resize(rows->jobs);
            for (Index job = 0; job < rows->jobs; ++job) {
                jobs[job] = {rows->p(scenario)[job], rows->w(scenario)[job]};
            }
            append_wide(reply, least_cost(jobs));
        }
        return reply;
    });
}

// Replies with `least` of the rule `relax`, for common times. There is a multiplier for each scenario, and a
// shift is an earlier job, a later job and a flow.
SCHEDPROOF_EXPORT Status schedproof_packed_relax(Call* call, const Packed* rows, const Index* multipliers,
                                                 Index shift_count, const Index* shifts) {
    return guarded(call, [&] {
        std::vector<TimedJob> jobs(rows->jobs);
        for (Index job = 0; job < rows->jobs; ++job) jobs[job].time = rows->times[job];
        for (Index scenario = 0; scenario < rows->scenarios; ++scenario) {
            const Wide multiplier = multipliers[scenario];
            for (Index job = 0; job < rows->jobs; ++job)
                jobs[job].weight += multiplier * rows->w(scenario)[job];
        }
        Wide earned = 0;
        for (const Index* shift = shifts; shift < shifts + 3 * shift_count; shift += 3) {
            TimedJob &before = jobs[shift[0]], &after = jobs[shift[1]];
            const Wide flow = shift[2];
            before.weight += flow;
            after.weight -= flow;
            earned += flow * after.time;
        }
        Reply reply;
        append_wide(reply, earned + least_cost(jobs));
        return reply;
    });
}

// Replies with Smith's order for the sum of the scenarios, bent to the precedences.
SCHEDPROOF_EXPORT Status schedproof_packed_quick_order(Call* call, const Packed* rows, Index arc_count,
                                                       const Arc* arcs) {
    return guarded(call, [&] {
        Row p(rows->jobs), w(rows->jobs), places(rows->jobs);
        for (Index scenario = 0; scenario < rows->scenarios; ++scenario) {
            for (Index job = 0; job < rows->jobs; ++job) {
                p[job] += static_cast<double>(rows->p(scenario)[job]);
                w[job] += static_cast<double>(rows->w(scenario)[job]);
            }
        }
        Order order(rows->jobs);
        std::iota(order.begin(), order.end(), 0);
        sort_by_ratio(p.data(), w.data(), order);
        if (arc_count == 0) return order;
        for (Index place = 0; place < rows->jobs; ++place) places[order[place]] = static_cast<double>(place);
        const Table sum = {rows->jobs, 1, arc_count, 1, p.data(), w.data(), nullptr, arcs};
        return list_schedule(Links(sum), places);
    });
}

}  // namespace schedproof::large
