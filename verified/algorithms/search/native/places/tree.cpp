// The tree of places: a depth-first search that fills the places from the last, and writes its proof.
//
// One call explores several subtrees, each for a counted amount of work. A subtree that runs out of work
// hands back the suffixes that it has not reached. What a subtree gives depends on its suffix alone, so the
// proof is the same on any number of threads.
#include <cstring>
#include <numeric>

#include "../call.hpp"
#include "../crew.hpp"
#include "mixing.hpp"
#include "model.hpp"
#include "symmetry.hpp"

namespace schedproof::places {
namespace {

enum StepCode : int { kNext = 0, kAssign = 1 };  // as in places/refutation.py

constexpr int kMixingRounds = 80;
constexpr int kRoundsFromScratch = 4 * kMixingRounds;  // where there are no multipliers to inherit

// Which jobs are better last than which.
struct Dominance {
    explicit Dominance(const Model& model) : lightest_first(model.jobs), never_heavier(model.jobs) {
        std::vector<std::int64_t> total(model.jobs);
        for (int job = 0; job < model.jobs; ++job) {
            const auto& own = model.scenarios_of[job];
            for (const Entry& entry : own) total[job] += entry.weight;
            for (int other = 0; other < model.jobs; ++other) {
                never_heavier[job][other] = std::all_of(own.begin(), own.end(), [&](const Entry& entry) {
                    return entry.weight <= model.weight(entry.index, other);
                });
            }
        }
        std::iota(lightest_first.begin(), lightest_first.end(), 0);
        std::stable_sort(lightest_first.begin(), lightest_first.end(),
                         [&](int a, int b) { return total[a] < total[b]; });
    }

    // A job comes after those that are never heavier, and after its symmetric jobs of lower number.
    std::vector<int> lightest_first;
    std::vector<std::array<bool, kMostJobs>> never_heavier;
};

struct Findings {
    std::int64_t work = 0;
    std::int64_t check_work = 0;
    std::vector<int> order;  // a schedule within the limits, if one was found
    std::vector<std::uint16_t> steps;
    std::vector<int> unreached;  // suffixes, each after its length
};

template <class Numbers>
void append(Numbers& numbers, const std::vector<int>& more) {
    numbers.insert(numbers.end(), more.begin(), more.end());
}

template <class Numbers>
void append_counted(Numbers& numbers, const std::vector<int>& more) {
    numbers.push_back(static_cast<int>(more.size()));
    append(numbers, more);
}

void append_packed(Reply& reply, const std::vector<std::uint16_t>& numbers) {
    constexpr std::size_t kInAnItem = sizeof(std::int64_t) / sizeof(std::uint16_t);
    reply.push_back(std::ssize(numbers));
    const std::size_t start = reply.size();
    reply.resize(start + (numbers.size() + kInAnItem - 1) / kInAnItem);
    if (!numbers.empty()) std::memcpy(&reply[start], numbers.data(), numbers.size() * sizeof numbers[0]);
}

class Subtree {
  public:
    Subtree(const Call& call, const Model& model, const Dominance& dominance, Suffix root,
            std::int64_t most_work)
        : call_(call),
          model_(model),
          dominance_(dominance),
          most_work_(most_work),
          suffix_(std::move(root)),
          mixer_(model) {}

    Findings explore() {
        if (call_.stopped()) {
            append_counted(findings_.unreached, suffix_.placed);
        } else if (suffix_.can_fit(suffix_.deadline, suffix_.open_places())) {
            visit(Multipliers(model_.scenarios, 1), kRoundsFromScratch, true);
        } else {
            write_next({}, {});
        }
        findings_.work += mixer_.work;
        return std::move(findings_);
    }

  private:
    // The suffix has a fitting.
    void visit(Multipliers multipliers, int rounds, bool may_be_symmetric) {
        if (suffix_.open_places() == 0) {
            findings_.order.assign(suffix_.placed.rbegin(), suffix_.placed.rend());
            return;
        }
        if (mixer_.refutes(suffix_, multipliers, rounds)) {
            findings_.steps.push_back(kAssign);
            append_counted(findings_.steps, mixer_.mix());
            findings_.check_work += 2 * model_.jobs + 3 * static_cast<std::int64_t>(mixer_.mix().size());
            return;
        }
        std::vector<int> jobs = candidates();
        const std::vector<Symmetry> maps = may_be_symmetric ? drop_symmetric(jobs) : std::vector<Symmetry>{};
        drop_dominated(jobs);
        std::sort(jobs.begin(), jobs.end());
        write_next(jobs, maps);
        for (const int job : jobs) {
            suffix_.place(job);
            if (findings_.work + mixer_.work >= most_work_) {
                append_counted(findings_.unreached, suffix_.placed);
            } else {
                // Placing a job only destroys symmetries, so below a choice that had none we look no more.
                visit(multipliers, kMixingRounds, may_be_symmetric && (!maps.empty() || jobs.size() == 1));
            }
            suffix_.undo();
            if (!findings_.order.empty()) return;
        }
    }

    // The jobs that can take the next place and leave a fitting, the lightest first.
    std::vector<int> candidates() {
        const int place = suffix_.open_places() - 1;
        std::vector<int> jobs;
        tried_ = 0;
        for (const int job : dominance_.lightest_first) {
            if (suffix_.deadline[job] < place) continue;
            tried_ += model_.jobs + 3 * static_cast<std::int64_t>(model_.scenarios_of[job].size());
            if (suffix_.can_fit(suffix_.deadlines_after(job), place)) jobs.push_back(job);
        }
        findings_.work += tried_;
        return jobs;
    }

    bool is_dominated(int job, const std::vector<int>& kept) const {
        return std::any_of(kept.begin(), kept.end(),
                           [&](int other) { return dominance_.never_heavier[other][job]; });
    }

    void drop_dominated(std::vector<int>& jobs) const {
        std::vector<int> kept;
        for (const int job : jobs) {
            if (!is_dominated(job, kept)) kept.push_back(job);
        }
        jobs = std::move(kept);
    }

    // Drops the jobs that a symmetry takes to a lower one, and gives those symmetries.
    std::vector<Symmetry> drop_symmetric(std::vector<int>& jobs) {
        std::vector<Symmetry> maps;
        if (jobs.size() < 2) return maps;
        SymmetryFinder finder(model_, suffix_.placed);
        const auto is_lowered = [&](int job, const std::vector<int>& kept) {
            for (const Symmetry& map : maps) {
                if (map.job_images[job] < job) return true;
            }
            for (const int other : kept) {
                auto map = other < job ? finder.taking(job, other) : std::nullopt;
                if (!map) continue;
                maps.push_back(std::move(*map));
                return true;
            }
            return false;
        };
        std::vector<int> kept;
        for (const int job : jobs) {
            if (!is_dominated(job, kept) && !is_lowered(job, kept)) kept.push_back(job);
        }
        jobs = std::move(kept);
        findings_.work += finder.work;
        return maps;
    }

    void write_next(const std::vector<int>& jobs, const std::vector<Symmetry>& maps) {
        findings_.steps.push_back(kNext);
        append_counted(findings_.steps, jobs);
        findings_.steps.push_back(static_cast<int>(maps.size()));
        for (const Symmetry& map : maps) {
            append(findings_.steps, map.job_images);
            append(findings_.steps, map.scenario_images);
        }
        findings_.check_work +=
            tried_ + static_cast<std::int64_t>(maps.size()) * model_.jobs * model_.scenarios / 2;
    }

    const Call& call_;
    const Model& model_;
    const Dominance& dominance_;
    const std::int64_t most_work_;
    Suffix suffix_;
    Mixer mixer_;
    Findings findings_;
    std::int64_t tried_ = 0;  // the work of the last `candidates`, which the checker repeats
};

}  // namespace

// `suffixes` holds `count` lists of jobs, each after its length and with the schedule's last job first. For
// each, the reply has its work, the checker's work, and then its order, steps and unreached suffixes, each
// after its length. The steps are 16-bit numbers, four to an item. With no work to spend, a subtree is its
// root's step alone.
SCHEDPROOF_EXPORT Status schedproof_places_explore(Call* call, std::int64_t jobs, std::int64_t scenarios,
                                                   const std::int64_t* weights, const std::int64_t* limits,
                                                   std::int64_t count, const std::int64_t* suffixes,
                                                   std::int64_t ordered, std::int64_t work_each,
                                                   Crew** crew) {
    return guarded(call, [&] {
        const Model model(static_cast<int>(jobs), static_cast<int>(scenarios), weights, limits);
        const Dominance dominance(model);
        std::vector<std::vector<int>> placed;
        for (const std::int64_t* at = suffixes; std::ssize(placed) < count; at += 1 + *at) {
            placed.emplace_back(at + 1, at + 1 + *at);
        }
        std::vector<Findings> findings(placed.size());
        for_each_index(*crew, static_cast<int>(count), [&](int index) {
            const Suffix root(model, placed[index], ordered != 0);
            findings[index] = Subtree(*call, model, dominance, root, work_each).explore();
        });
        Reply reply;
        for (const Findings& each : findings) {
            reply.push_back(each.work);
            reply.push_back(each.check_work);
            append_list(reply, each.order);
            append_packed(reply, each.steps);
            append_list(reply, each.unreached);
        }
        return reply;
    });
}

}  // namespace schedproof::places
