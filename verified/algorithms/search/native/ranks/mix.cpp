#include "mix.hpp"

#include <numeric>
#include <random>

namespace schedproof::ranks {
namespace {

constexpr int kCorners = 32;

// Tops the shares up until each row and each column sums to 1.
void complete(int jobs, Square& shares) {
    std::vector<double> of_job(jobs, 1), of_rank(jobs, 1);
    for (int job = 0; job < jobs; ++job) {
        for (int rank = 0; rank < jobs; ++rank) {
            double& share = shares[job * jobs + rank];
            if (share == 0) continue;
            share = std::min({share, of_job[job], of_rank[rank]});
            of_job[job] -= share, of_rank[rank] -= share;
        }
    }
    for (int job = 0, rank = 0; job < jobs && rank < jobs; ++(of_job[job] > 0 ? rank : job)) {
        const double added = std::min(of_job[job], of_rank[rank]);
        shares[job * jobs + rank] += added, of_job[job] -= added, of_rank[rank] -= added;
    }
}

// A matching of jobs to ranks that uses only cells with at least `threshold` of weight left.
struct Matching {
    struct Cell {
        int job, rank;
        Whole left;
    };
    explicit Matching(int jobs) : cells(jobs), at_rank(jobs), seen(jobs) {}

    bool place(int job) {
        seen.assign(seen.size(), false);
        return augment(job);
    }
    bool augment(int job) {
        for (Cell& cell : cells[job]) {
            if (cell.left < threshold || seen[cell.rank]) continue;
            seen[cell.rank] = true;
            if (at_rank[cell.rank] && !augment(at_rank[cell.rank]->job)) continue;
            at_rank[cell.rank] = &cell;
            return true;
        }
        return false;
    }

    std::vector<std::vector<Cell>> cells;  // of each job
    std::vector<Cell*> at_rank;
    std::vector<char> seen;
    Whole threshold = kFullMass;
};

}  // namespace

Mix::Mix(int jobs, Square shares, Whole spared) {
    complete(jobs, shares);
    Matching matching(jobs);
    std::vector<int> waiting;
    for (int job = 0; job < jobs; ++job) {
        waiting.push_back(job);
        for (int rank = 0; rank < jobs; ++rank) {
            const Whole weight = static_cast<Whole>(shares[job * jobs + rank] * kFullMass + 0.5);
            if (weight) matching.cells[job].push_back({job, rank, weight});
        }
    }
    while (matching.threshold && mass + spared < kFullMass) {
        if (!waiting.empty()) {
            if (matching.place(waiting.back())) {
                waiting.pop_back();
            } else {
                matching.threshold = matching.threshold * 2 / 3;
            }
            continue;
        }
        const Whole weight = std::ranges::min(matching.at_rank, {}, &Matching::Cell::left)->left;
        weights.push_back(weight), mass += weight;
        Ranks& rival = rivals.emplace_back(jobs);
        for (Matching::Cell*& cell : matching.at_rank) {
            rival[cell->job] = cell->rank;
            cell->left -= weight;
            if (cell->left < matching.threshold) waiting.push_back(std::exchange(cell, nullptr)->job);
        }
    }
    if (!mass) {
        Ranks& any = rivals.emplace_back(jobs);
        std::iota(any.begin(), any.end(), 0);
        weights.push_back(mass = 1);
    }
}

Mix::Mix(const Jobs& jobs) : weights(kCorners, 1), mass(kCorners) {
    std::mt19937_64 random;
    std::vector<std::uint64_t> coins(jobs.count);
    std::ranges::generate(coins, std::ref(random));
    for (int corner = 0; corner < kCorners; ++corner) {
        rivals.push_back(ranked_by(jobs.count, [&](int job) {
            const bool is_long = ((coins[job] >> corner / 2) ^ corner) & 1;  // each corner, then its opposite
            return -(is_long ? jobs.high : jobs.low)[job];
        }));
    }
}

Bound::Bound(const Jobs& jobs, const Windows& windows, const Mix& mix)
    : prices(jobs.count * jobs.count), reply(jobs.count) {
    const int count = jobs.count;
    const Whole shut = (Whole{1} << 60) / count;
    for (std::size_t at = 0; at < mix.rivals.size(); ++at) {
        for (int job = 0; job < count; ++job) prices[job * count + mix.rivals[at][job]] += mix.weights[at];
    }
    for (int job = 0; job < count; ++job) {
        Whole* row = &prices[job * count];  // holds the weights of the rivals' ranks until it is overwritten
        Whole price = 0, below = 0;
        for (int rank = 0; rank < count; ++rank) price -= jobs.low[job] * rank * row[rank];
        for (int rank = 0; rank < count; ++rank) {
            below += row[rank];
            row[rank] = windows.allows(job, rank) ? price : shut;
            price += jobs.high[job] * below + jobs.low[job] * (mix.mass - below);
        }
        reply.join(job, prices.data());
    }
    least = reply.total(prices.data());
}

Windows Bound::narrowed(Windows windows, Whole room) const {
    const int count = tree::size_of(reply.rank);
    for (int job = 0; job < count; ++job) {
        const auto reduced = [&](int rank) { return prices[job * count + rank] - reply.dual[rank]; };
        const Whole most = reduced(reply.rank[job]) + room;
        while (reduced(windows.least[job]) > most) ++windows.least[job];
        while (reduced(windows.most[job]) > most) --windows.most[job];
    }
    return windows;
}

}  // namespace schedproof::ranks
