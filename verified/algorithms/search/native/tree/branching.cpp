#include "branching.hpp"

#include <cmath>

namespace schedproof::tree {
namespace {

// This part of the room is added to each gain, so that a gain of 0 does not hide the other.
constexpr double kLeastGain = 0.1;
constexpr int kMostTries = 3;  // so many of the most promising pairs have their pivots worked out
constexpr double kTiny = 1e-11;

}  // namespace

std::optional<Choice> PairChooser::choose(const Node& node, const Goal& goal) {
    const double room = std::max(goal.cutoff - node.objective, 0.0) + goal.unit + kTiny;
    const auto score = [room](double down, double up) {
        return (std::min(down / room, 1.0) + kLeastGain) * (std::min(up / room, 1.0) + kLeastGain);
    };
    grow_to(rise_, padded(node.rank()));
    grow_to(fall_, padded(node.rank()));
    find_steepest_slacks(node);
    shares_.assign(padded(node.table->scenarios), 0);
    for (int row = 0; row < node.rank(); ++row) {
        const Row& tight = node.rows[row];
        if (node.mix_width) {
            node.spread(tight, std::max(node.dual[row], kTiny), shares_.data());
        } else if (tight.is_scenario()) {
            shares_[tight.member] = std::max(node.dual[row], kTiny);
        }
    }
    candidates_.clear();
    for (int place = 1; place < node.rank(); ++place) {
        const int column = node.basic[place];
        if (node.is_decided(column) || !node.is_fractional(column)) continue;
        const double x = node.x[column], weight = weight_of(node, place);
        candidates_.push_back({place, weight, weight * score(x / fall_[place], (1 - x) / rise_[place])});
    }
    work_ += size_of(candidates_) * (15 + node.table->scenarios / 4);

    std::optional<Choice> choice;
    double best = -1;
    for (int tries = 0; tries < kMostTries && !candidates_.empty(); ++tries) {
        Candidate& candidate = *std::ranges::max_element(candidates_, {}, &Candidate::most_score);
        if (std::exchange(candidate.most_score, -1) <= best) break;
        const int column = node.basic[candidate.place];
        row_.express_basic(node, candidate.place);
        const double down = row_.ratio_test(node, -1, node.x[column], room).gain;
        const double up = row_.ratio_test(node, 1, 1 - node.x[column], room).gain;
        if (candidate.weight * score(down, up) <= best) continue;
        best = candidate.weight * score(down, up);
        const auto [a, b] = node.table->pairs[column];
        choice = {up < down ? Pair{a, b} : Pair{b, a}, node.objective + std::max(up, down) > goal.cutoff};
        chosen_place_ = candidate.place;
        rising_is_dearer_ = up >= down;
    }
    return choice;
}

const Reals& PairChooser::duals_against(const Node& node) {
    const double x = node.x[node.basic[chosen_place_]], sign = rising_is_dearer_ ? 1 : -1;
    row_.express_basic(node, chosen_place_);
    const double step = sign * row_.ratio_test(node, sign, rising_is_dearer_ ? 1 - x : x).step;
    for (int row = 0; row < node.rank(); ++row) row_.mix[row] = node.dual[row] - step * row_.mix[row];
    return row_.mix;
}

// The pair's mean squared slope in the scenarios that count, less so if the tight rows move it easily.
double PairChooser::weight_of(const Node& node, int place) const {
    const double* slopes = node.table->by_column[node.basic[place]];
    double squares = 0;
    for (int member = 0; member < node.table->scenarios; ++member) {
        squares += shares_[member] * slopes[member] * slopes[member];
    }
    return squares / std::sqrt(node.norm[place]);
}

// For each basic variable, the most that it can rise or fall for each unit of t by loosening one tight row.
SCHEDPROOF_VECTORISED void PairChooser::find_steepest_slacks(const Node& node) {
    double *rise = rise_.data(), *fall = fall_.data();
    const int rank = node.rank();
    for (int at = 0; at < rank; at += kBlock) block(rise, at) = block(fall, at) = Block{} + kTiny;
    for (int row = 0; row < rank; ++row) {
        const double per_unit = 1 / std::max(node.dual[row], kTiny);
        const double* entries = node.inverse[row];
        for (int at = 0; at < rank; at += kBlock) {
            const Block rate = per_unit * block(entries, at);
            block(rise, at) = rate > block(rise, at) ? rate : block(rise, at);
            block(fall, at) = -rate > block(fall, at) ? -rate : block(fall, at);
        }
    }
    work_ += rank * (2 + rank / 10);
}

}  // namespace schedproof::tree
