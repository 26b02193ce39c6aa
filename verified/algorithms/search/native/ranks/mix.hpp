// From the floats of the linear program to a bound in whole numbers.
#pragma once

#include "game.hpp"

namespace schedproof::ranks {

constexpr Whole kFullMass = 1 << 16;  // `MASS_BITS` in regret.py

// Rival orders with whole weights.
struct Mix {
    // Splits the shares into orders (Birkhoff), the heavy ones first, until all but `spared` of the weight is
    // used. Shares that the program has not yet placed are filled in anyhow.
    Mix(int jobs, Square shares, Whole spared);

    // The best orders of some random corners. This is a fair mix that needs no linear program.
    explicit Mix(const Jobs& jobs);

    std::vector<Ranks> rivals;
    std::vector<Whole> weights;
    Whole mass = 0;
};

// Against a mix, a job's price depends on its own rank alone. So the best reply is an assignment.
struct Bound {
    Bound(const Jobs& jobs, const Windows& windows, const Mix& mix);

    // The windows without those ranks at their ends that cost more than `room` above the best reply.
    Windows narrowed(Windows windows, Whole room) const;

    std::vector<Whole> prices;
    Assignment reply;
    Whole least;  // above any limit if no order fits the windows
};

}  // namespace schedproof::ranks
