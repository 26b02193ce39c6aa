// The tree search as Python sees it. tree.py is the other side, and targets.py decides what to search for.
//
//     costs      the scenarios as linear functions of the pairs
//     adversary  the worst mix of them, where the rows are mixes
//     node       a partial order and the state of its LP
//     simplex    solves a node's LP, with tableau, cycles and packing
//     proof      rounds the duals to steps of the certificate
//     branching  picks the pair to split on
//     incumbent  finds schedules
//     root       the first LP
//     lane       a depth-first search
//     pass       many lanes, on several threads
#include <array>
#include <bit>
#include <cmath>

#include "pass.hpp"
#include "root.hpp"

namespace schedproof::tree {
namespace {

// Of the memory allowed, the pool's table may take an eighth and one inverse a quarter.
constexpr int kPoolPart = 8, kInversePart = 4;

SimplexOptions simplex_options(const Scenarios& all, double unit, std::size_t bytes, bool anchored) {
    const double rows = std::sqrt(static_cast<double>(bytes / kInversePart / sizeof(double)));
    return {.cost_tolerance = std::max(std::min(kFeasible, unit / 16), 1e-13 * all.magnitude()),
            .most_rows = static_cast<int>(rows),
            .anchored = anchored,
            .adversary = all.adversary()};
}

}  // namespace

struct Search {
    Search(Scenarios scenarios, const Schedule& schedule, double its_unit, Precision precision, bool anchored,
           std::size_t bytes)
        : all(std::move(scenarios)),
          unit(its_unit),
          setting{Pool(all, bytes / kPoolPart), simplex_options(all, unit, bytes, anchored), precision},
          root(setting, schedule),
          passes{Pass(setting, Branching::pair, bytes), Pass(setting, Branching::first, bytes),
                 Pass(setting, Branching::last, bytes)} {}

    Scenarios all;
    double unit;
    Setting setting;
    Root root;
    std::array<Pass, 3> passes;  // by `Branching`
};

// Sets `*search`, which `schedproof_tree_close` frees. `Scenarios` describes the `numbers`, and `Adversary`
// its figures, which are a lone 0 if there is none.
SCHEDPROOF_EXPORT Status schedproof_tree_open(Call* call, Search** search, std::int64_t jobs,
                                              const Word* successors, const Job* schedule,
                                              std::int64_t scenarios, const double* numbers,
                                              std::int64_t exact, double unit, double resolution,
                                              double cycle_scale, std::int64_t anchored, std::int64_t bytes,
                                              const double* adversary) {
    return guarded(call, [&] {
        if (jobs > PartialOrder::kMostJobs) throw std::invalid_argument("too many jobs for a tree");
        const int count = static_cast<int>(scenarios);
        const bool has_mixes = adversary[0] > 0;
        Scenarios all(PartialOrder(static_cast<int>(jobs), successors), count, numbers, exact,
                      has_mixes ? unit * adversary[1] : unit,
                      has_mixes ? std::optional(Adversary(count, adversary)) : std::nullopt);
        *search = new Search(std::move(all), Schedule(schedule, schedule + jobs), unit,
                             {resolution, cycle_scale}, anchored, bytes);
        return Reply();
    });
}

SCHEDPROOF_EXPORT Status schedproof_tree_close(Call*, Search** search) {
    delete std::exchange(*search, nullptr);
    return Status::done;
}

// Replies as `Pass::advance` begins: whether it is done, its work and nodes, the pool's size, and any better
// schedule with its value. Last comes whether the LP is full.
SCHEDPROOF_EXPORT Status schedproof_tree_advance_root(Call* call, Search** search, double best,
                                                      double cutoff) {
    return guarded(call, [&] {
        Root& root = (*search)->root;
        const bool solved = root.advance({best, cutoff, (*search)->unit});
        Reply reply = {solved, root.work(), 1, (*search)->setting.pool.size(),
                       std::bit_cast<std::int64_t>(root.incumbent().goal.best)};
        append_list(reply, root.incumbent().found);
        reply.push_back(root.is_full());
        return reply;
    });
}

SCHEDPROOF_EXPORT Status schedproof_tree_root_proof(Call* call, Search** search) {
    return guarded(call, [&] { return (*search)->root.proof(); });
}

SCHEDPROOF_EXPORT Status schedproof_tree_advance(Call* call, Search** search, std::int64_t branching,
                                                 std::int64_t afresh, double best, double cutoff,
                                                 Crew** crew) {
    return guarded(call, [&] {
        Pass& pass = (*search)->passes.at(branching);
        const Goal goal = {best, cutoff, (*search)->unit};
        if (afresh) pass.begin((*search)->root.node(), goal);
        return pass.advance(*call, goal, *crew);
    });
}

}  // namespace schedproof::tree
