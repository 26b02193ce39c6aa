// Local search for schedules within the limits, which are tightened each time that one is found.
//
// Each move takes a scenario that is over its limit, and exchanges one of its jobs with an earlier job so as
// to lower the weighted sum of all excesses. When no such exchange helps, that scenario's weight in the sum
// rises instead. This is the breakout method (Morris, AAAI 1993).
#include <random>

#include "../call.hpp"
#include "../crew.hpp"
#include "model.hpp"

namespace schedproof::places {
namespace {

// Now and then the penalties are halved, so that they reflect recent trouble.
constexpr int kRaisesPerScenario = 4;
constexpr int kMovesBetweenClocks = 64;

class Breakout {
  public:
    Breakout(const Model& model, const std::int64_t* order, std::int64_t seed)
        : model_(model),
          order_(order, order + model.jobs),
          place_(model.jobs),
          excess_(model.scenarios),
          penalty_(model.scenarios, 1),
          random_(static_cast<std::uint32_t>(seed + 1)) {
        for (int at = 0; at < model.jobs; ++at) place_[order_[at]] = at;
        for (int s = 0; s < model.scenarios; ++s) {
            excess_[s] = -static_cast<int>(model.limits[s]);
            for (const auto [job, weight] : model.jobs_of[s]) excess_[s] += weight * (place_[job] + 1);
        }
    }

    void run(const Call& call, std::int64_t most_work) {
        for (int moves = 0; work_ < most_work && (moves % kMovesBetweenClocks != 0 || !call.stopped());
             ++moves) {
            over_.clear();
            for (int s = 0; s < model_.scenarios; ++s) {
                if (excess_[s] > 0) over_.push_back(s);
            }
            work_ += model_.scenarios;
            if (over_.empty()) {
                keep_and_tighten();
            } else {
                relieve(over_[random_() % over_.size()]);
            }
        }
    }

    std::vector<int> best;  // empty until a schedule is within the limits
    int tightened = 0;      // by how much the limits have fallen

  private:
    void keep_and_tighten() {
        best = order_;
        const int fall = 1 - *std::max_element(excess_.begin(), excess_.end());
        tightened += fall;
        for (int& excess : excess_) excess += fall;
    }

    void relieve(int scenario) {
        std::int64_t best_change = 0;
        int late = -1, early = -1;
        unsigned ties = 0;
        for (const Entry& entry : model_.jobs_of[scenario]) {
            for (int at = 0; at < place_[entry.index]; ++at) {
                if (model_.weight(scenario, order_[at]) >= entry.weight) continue;
                const std::int64_t change = change_from_exchange(entry.index, order_[at]);
                if (change < best_change) ties = 0;
                if (change <= best_change && random_() % ++ties == 0) {
                    best_change = change;
                    late = entry.index;
                    early = order_[at];
                }
            }
        }
        if (late >= 0) exchange(late, early);
        if (best_change == 0) raise_penalty(scenario);
    }

    void raise_penalty(int scenario) {
        ++penalty_[scenario];
        if (++raises_ < kRaisesPerScenario * model_.scenarios) return;
        raises_ = 0;
        for (int& penalty : penalty_) penalty = (penalty + 1) / 2;
    }

    std::int64_t change_from_exchange(int late, int early) {
        const int distance = place_[late] - place_[early];
        const auto change_in = [&](int s, int rise) {
            return std::int64_t{penalty_[s]} * (std::max(excess_[s] + rise, 0) - std::max(excess_[s], 0));
        };
        std::int64_t change = 0;
        for (const auto [s, weight] : model_.scenarios_of[late]) {
            change += change_in(s, (model_.weight(s, early) - weight) * distance);
        }
        for (const auto [s, weight] : model_.scenarios_of[early]) {
            if (model_.weight(s, late) == 0) change += change_in(s, weight * distance);
        }
        work_ += std::ssize(model_.scenarios_of[late]) + std::ssize(model_.scenarios_of[early]);
        return change;
    }

    void exchange(int late, int early) {
        const int distance = place_[late] - place_[early];
        for (const auto [s, weight] : model_.scenarios_of[late]) excess_[s] -= weight * distance;
        for (const auto [s, weight] : model_.scenarios_of[early]) excess_[s] += weight * distance;
        std::swap(order_[place_[late]], order_[place_[early]]);
        std::swap(place_[late], place_[early]);
    }

    const Model& model_;
    std::vector<int> order_;
    std::vector<int> place_;
    std::vector<int> excess_;  // by scenario, its cost less its limit
    std::vector<int> penalty_;
    std::vector<int> over_;
    std::minstd_rand random_;
    std::int64_t work_ = 0;
    int raises_ = 0;
};

}  // namespace

// Runs `count` searches from `order`, with the seeds from `first_seed` up. The reply is the best order found
// within the limits, or nothing.
SCHEDPROOF_EXPORT Status schedproof_places_improve(Call* call, std::int64_t jobs, std::int64_t scenarios,
                                                   const std::int64_t* weights, const std::int64_t* limits,
                                                   const std::int64_t* order, std::int64_t first_seed,
                                                   std::int64_t count, std::int64_t work_each, Crew** crew) {
    return guarded(call, [&] {
        const Model model(static_cast<int>(jobs), static_cast<int>(scenarios), weights, limits);
        std::vector<std::pair<int, std::vector<int>>> found(count);
        for_each_index(*crew, static_cast<int>(count), [&](int index) {
            Breakout search(model, order, first_seed + index);
            search.run(*call, work_each);
            found[index] = {search.tightened, std::move(search.best)};
        });
        const std::vector<int>& best = std::max_element(found.begin(), found.end())->second;
        return Reply(best.begin(), best.end());
    });
}

}  // namespace schedproof::places
