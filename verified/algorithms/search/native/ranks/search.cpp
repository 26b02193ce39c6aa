// Branch and bound over windows of ranks, which writes the steps of a certificate of kind `ranks`.
//
// Floats only guide it. A case is closed or narrowed by a `Bound`, which is in whole numbers.
#include <deque>

#include "branching.hpp"
#include "incumbent.hpp"
#include "mix.hpp"

namespace schedproof::ranks {

// Each rival lengthens the proof. So a case's bound is driven this part past the limit, which lets the mix do
// without its lightest rivals.
constexpr double kOvershoot = 0.01;
constexpr Whole kSpared = kFullMass / 50;
constexpr int kLeastFixed = 16;      // ranks that a `fix` step must remove to be worth its length
constexpr double kNearLimit = 0.97;  // from this part of the limit, a case may well hold a better order

class Search {
  public:
    enum Step { kSplit, kBound, kFix, kEmpty, kOneOrder };  // as in regret.py

    Search(Jobs jobs, Windows root, const Ranks& first, Whole regret, Whole margin)
        : jobs_(std::move(jobs)),
          root_(std::move(root)),
          margin_(margin),
          incumbent_(jobs_, first, regret),
          branching_(jobs_) {
        games_.emplace_back(jobs_);
    }

    // A quick bound, by random corners.
    Reply open(const Call& call) {
        begin(call, 0, 0);
        return bound_root(Mix(jobs_));
    }

    // The bound of the root's game, as far as the time allows.
    Reply relax(const Call& call) {
        begin(call, 0, 0);
        games_[0].solve(root_, static_cast<double>(incumbent_.value + margin_), call);
        if (!call.stopped()) offer_rounded(games_[0].own_shares());
        return games_[0].bound() > 0 ? bound_root(Mix(jobs_.count, games_[0].rival_shares(), 0)) : finish(0);
    }

    // Proves that the regret is at least `target`, or that the incumbent is optimal.
    Reply prove(const Call& call, Whole target, Whole most_numbers) {
        begin(call, target, most_numbers);
        const bool is_complete = close(root_, copy_game(0), {});
        if (!is_complete) steps_.clear(), rivals_.clear();
        return finish(is_complete ? limit() + 1 : -1);
    }

    Reply anneal(const Call& call, Whole moves) {
        incumbent_.anneal(moves, call);
        return Reply(incumbent_.best.begin(), incumbent_.best.end());
    }

  private:
    Whole limit() const { return std::min(target_, incumbent_.value + margin_) - 1; }

    void begin(const Call& call, Whole target, Whole most_numbers) {
        call_ = &call, target_ = target, most_numbers_ = most_numbers, pivots_ = 0;
        steps_.clear(), rivals_.clear();
    }

    Reply finish(Whole bound) {
        Reply reply = {bound, pivots_};
        append_list(reply, incumbent_.best), append_list(reply, rivals_), append_list(reply, steps_);
        return reply;
    }

    Reply bound_root(const Mix& mix) {
        const Bound bound(jobs_, root_, mix);
        write(kBound, mix, bound);
        return finish(bound.least > 0 ? (bound.least - 1) / mix.mass + 1 : 0);
    }

    void write(Step step, const Mix& mix, const Bound& bound) {
        steps_.insert(steps_.end(), {step, 2 * tree::size_of(mix.rivals)});
        for (std::size_t at = 0; at < mix.rivals.size(); ++at) {
            steps_.insert(steps_.end(), {tree::size_of(rivals_) / jobs_.count, mix.weights[at]});
            for (const int rank : mix.rivals[at]) rivals_.push_back(rank + 1);
        }
        const Whole lowest = std::ranges::min(bound.reply.dual);
        for (const Whole dual : bound.reply.dual) steps_.push_back(dual - lowest);
    }

    // Offers the order of the jobs' mean ranks.
    void offer_rounded(const Square& shares) {
        const int count = jobs_.count;
        std::vector<double> means(count);
        for (int cell = 0; cell < count * count; ++cell) {
            if (shares[cell] > 0) means[cell / count] += cell % count * shares[cell];
        }
        incumbent_.offer(ranked_by(count, [&](int job) { return means[job]; }));
    }

    bool closes_as_empty(Windows& windows) {
        if (windows.tighten(jobs_)) return false;
        steps_.push_back(kEmpty);
        return true;
    }

    // Closes the case by its game's mix, or else narrows its windows.
    bool closes_by_bound(Windows& windows, const Game& game) {
        const Square shares = game.rival_shares();
        Mix mix(jobs_.count, shares, kSpared);
        Bound bound(jobs_, windows, mix);
        if (game.bound() > limit() && bound.least <= limit() * mix.mass) {
            mix = Mix(jobs_.count, shares, 0);
            bound = Bound(jobs_, windows, mix);
        }
        const Whole room = limit() * mix.mass - bound.least;
        if (room < 0) {
            write(kBound, mix, bound);
            return true;
        }
        Windows narrow = bound.narrowed(windows, room);
        if (narrow.ranks_open() + kLeastFixed > windows.ranks_open()) return false;
        write(kFix, mix, bound);
        windows = std::move(narrow);
        return closes_as_empty(windows);
    }

    int copy_game(int depth) {
        if (std::ssize(games_) == depth + 1) {
            games_.push_back(games_[depth]);
        } else {
            games_[depth + 1] = games_[depth];
        }
        return depth + 1;
    }

    // Uses up the game at this depth. False if it had to stop.
    bool close(Windows windows, int depth, const Branch& branch) {
        if (call_->stopped() || std::ssize(rivals_) + std::ssize(steps_) > most_numbers_) return false;
        if (closes_as_empty(windows)) return true;
        if (windows.least == windows.most && std::ranges::is_permutation(windows.least, incumbent_.best)) {
            incumbent_.offer(windows.least);
            steps_.push_back(kOneOrder);
            steps_.insert(steps_.end(), windows.least.begin(), windows.least.end());
            return true;
        }
        Game& game = games_[depth];
        const double enough = limit() * (1 + kOvershoot) + 1;
        const Whole pivots = game.solve(windows, enough, *call_);
        pivots_ += 1 + pivots;
        const double reached = game.bound();
        branching_.learn(branch, reached);
        const Square shares = game.own_shares();
        if (kNearLimit * limit() < reached && reached < limit()) offer_rounded(shares);
        if (closes_by_bound(windows, game)) return true;
        if (!(reached <= enough) || pivots == game.most_pivots())
            game = Game(jobs_);  // rounding has built up
        if (windows.least == windows.most) return close(std::move(windows), depth, {});

        const Split split = branching_.choose(windows, shares, reached);
        steps_.insert(steps_.end(), {kSplit, split.job, split.rank + 1});
        Windows above = windows;
        windows.most[split.job] = split.rank, above.least[split.job] = split.rank + 1;
        return close(std::move(windows), copy_game(depth), split.down) &&
               close(std::move(above), depth, split.up);
    }

    const Jobs jobs_;
    const Windows root_;
    const Whole margin_;  // by which a bound must pass the incumbent, if the figures are rounded
    Incumbent incumbent_;
    Branching branching_;
    std::deque<Game> games_;  // of the root, and then of each case on the path

    const Call* call_ = nullptr;
    Whole target_ = 0, most_numbers_ = 0, pivots_ = 0;
    Reply steps_;
    std::vector<int> rivals_;
};

// `table` has five rows: the low ends, the high ends, the root's least and most ranks, and a first order.
SCHEDPROOF_EXPORT Status schedproof_ranks_open(Call* call, Search** search, std::int64_t count,
                                               const Whole* table, std::int64_t pairs, const Whole* outranks,
                                               std::int64_t regret, std::int64_t margin) {
    return guarded(call, [&] {
        const auto row = [&](int at) { return Ranks(table + at * count, table + (at + 1) * count); };
        Jobs jobs{static_cast<int>(count), {table, table + count}, {table + count, table + 2 * count}, {}};
        for (Whole at = 0; at < pairs; ++at)
            jobs.outranks.emplace_back(outranks[2 * at], outranks[2 * at + 1]);
        *search = new Search(std::move(jobs), {row(2), row(3)}, row(4), regret, margin);
        return (*search)->open(*call);
    });
}

SCHEDPROOF_EXPORT Status schedproof_ranks_relax(Call* call, Search** search) {
    return guarded(call, [&] { return (*search)->relax(*call); });
}

SCHEDPROOF_EXPORT Status schedproof_ranks_prove(Call* call, Search** search, std::int64_t target,
                                                std::int64_t most_numbers) {
    return guarded(call, [&] { return (*search)->prove(*call, target, most_numbers); });
}

SCHEDPROOF_EXPORT Status schedproof_ranks_anneal(Call* call, Search** search, std::int64_t moves) {
    return guarded(call, [&] { return (*search)->anneal(*call, moves); });
}

SCHEDPROOF_EXPORT Status schedproof_ranks_close(Call*, Search** search) {
    delete std::exchange(*search, nullptr);
    return Status::done;
}

}  // namespace schedproof::ranks
