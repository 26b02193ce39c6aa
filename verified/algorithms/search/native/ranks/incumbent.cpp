#include "incumbent.hpp"

#include <cmath>

namespace schedproof::ranks {

constexpr double kFirstTemperature = 0.25;  // as a part of the regret for each job
constexpr int kMovesBetweenLooks = 16;

void Incumbent::price_rivals(int job, int own) {
    const int count = jobs_.count;
    for (int other = 0; other < count; ++other) losses_[job * count + other] = -jobs_.gain(job, own, other);
}

Assignment Incumbent::worst_rival(const Ranks& ranks) {
    losses_.resize(jobs_.count * jobs_.count);
    Assignment rival(jobs_.count);
    for (int job = 0; job < jobs_.count; ++job) {
        price_rivals(job, ranks[job]);
        rival.join(job, losses_.data());
    }
    return rival;
}

void Incumbent::offer(const Ranks& ranks) {
    const Whole regret = -worst_rival(ranks).total(losses_.data());
    if (regret < value) best = ranks, value = regret;
}

void Incumbent::anneal(Whole moves, const Call& call) {
    if (call.stopped()) return;
    const int count = jobs_.count;
    Ranks ranks = best, job_at(count);
    for (int job = 0; job < count; ++job) job_at[ranks[job]] = job;
    Assignment rival = worst_rival(ranks), trial = rival;
    Whole regret = value;
    const double hottest = kFirstTemperature * value / count;
    const auto uniform = [&] { return ((random_() >> 11) + 1) * 0x1p-53; };
    for (Whole move = 0; move < moves && (move % kMovesBetweenLooks || !call.stopped()); ++move) {
        const int from = random_() % count, to = from + static_cast<int>(std::pow(count, uniform()));
        if (to >= count) continue;
        const int up = job_at[from], down = job_at[to];
        if (jobs_.low[down] <= jobs_.low[up] && jobs_.high[down] <= jobs_.high[up]) continue;
        const double allowed = regret - hottest * (moves - move) / moves * std::log(uniform());
        const auto gains = [&](int rank_of_up, int rank_of_down) {
            const int first = rival.rank[up], second = rival.rank[down];
            return std::max(jobs_.gain(up, rank_of_up, first) + jobs_.gain(down, rank_of_down, second),
                            jobs_.gain(up, rank_of_up, second) + jobs_.gain(down, rank_of_down, first));
        };
        if (regret + gains(to, from) - gains(from, to) > allowed) continue;
        trial = rival;
        price_rivals(up, to), price_rivals(down, from);
        trial.leave(up), trial.leave(down);
        trial.join(up, losses_.data()), trial.join(down, losses_.data());
        const Whole reached = -trial.total(losses_.data());
        if (reached > allowed) {
            price_rivals(up, from), price_rivals(down, to);
            continue;
        }
        std::swap(rival, trial), std::swap(ranks[up], ranks[down]), std::swap(job_at[from], job_at[to]);
        const Whole drift = rival.dual[0];  // duals only fall, and would overflow in the end
        for (Whole& dual : rival.dual) dual -= drift;
        regret = reached;
        if (regret < value) best = ranks, value = regret;
    }
}

}  // namespace schedproof::ranks
