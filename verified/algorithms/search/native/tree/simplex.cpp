#include "simplex.hpp"

#include <cmath>

namespace schedproof::tree {
namespace {

constexpr double kDrift = 1e-10;  // a tight cycle's slack is put right once it is this large
// Every basis gives a valid bound, so a cap on the pivots is all the guard that cycling needs.
constexpr std::int64_t kSparePivots = 1000, kPivotsPerColumn = 100;

// Updating a large inverse waits on memory, and less so for several rows at once.
constexpr int kManyRows = 8, kFewRows = 3;

// The update of the inverse, some rows at a time.
struct Elimination {
    Inverse& inverse;
    const double* mix;
    double scale;
    const double* step;
    std::span<const int> blocks;  // those in which `step` is not 0
    double* overlap;              // gains each column's product with scale × `mix`
    double length;                // gains the squared length of scale × `mix`

    template <int kRows>
    SCHEDPROOF_INLINE void apply(const int* rows) {
        double weights[kRows];
        double* entries[kRows];
        for (int each = 0; each < kRows; ++each) {
            weights[each] = mix[rows[each]] * scale;
            entries[each] = inverse[rows[each]];
            length += weights[each] * weights[each];
        }
        for (const int at : blocks) {
            const Block moved = block(step, at);
            Block sum = block(overlap, at);
            for (int each = 0; each < kRows; ++each) {
                const Block entry = block(entries[each], at);
                sum += weights[each] * entry;
                block(entries[each], at) = entry - weights[each] * moved;
            }
            block(overlap, at) = sum;
        }
    }
};

}  // namespace

Simplex::Result Simplex::optimise(Node& node, double enough, std::int64_t until) {
    while (true) {
        fit(node);
        settle(node);
        if (node.objective > enough) return Result::cut_off;
        if (work_ >= until) return Result::paused;
        if (++pivots_ > kSparePivots + kPivotsPerColumn * node.columns()) return Result::stalled;
        const Leaving leaving = worst_basic(node);
        Violated violated = worst_row(node, leaving);
        if (!violated.row && leaving.place == 0) {  // New cycles are sought only as a last resort.
            if (node.rank() >= options_.most_rows) return Result::full;
            cycles_.refill(node, options_.anchored && !node.is_whole());
            if (packer_.pack(node, cycles_.queued(), options_.most_rows)) continue;
            violated = cycles_.best(node);
            if (!violated.row) return Result::optimal;
        }
        const bool pivoted =
            violated.row ? make_tight(node, *violated.row, violated.violation) : drive_out(node, leaving);
        if (!pivoted) return Result::stalled;
    }
}

void Simplex::fit(Node& node) {
    const int places = padded(node.rank() + 1);
    node.inverse.make_room_to_grow();
    grow_to(node.dual, places);
    grow_to(node.norm, places);
    row_.fit(node);
    terms_.reserve(places);
    grow_to(step_, places);
    grow_to(overlap_, places);
    grow_to(used_blocks_, places);
    grow_to(used_rows_, places);
}

// Moves the basic variables until every tight row holds with equality, which also undoes any drift.
SCHEDPROOF_VECTORISED void Simplex::settle(Node& node) {
    const int rank = node.rank();
    const Table& table = *node.table;
    for (int row = 0; row < rank; ++row) {
        const Row& tight = node.rows[row];
        const double over_t = node.in_row(tight, node.cost.data()) - node.objective;
        const double excess = tight.is_scenario() * over_t - tight.cycle_slack(node.x);
        const bool has_drifted = std::abs(excess) > kDrift;
        terms_.add(excess, node.inverse[row], tight.is_scenario() | has_drifted);
    }
    work_ += 30 + (4 + node.mix_width) * rank + terms_.size() * rank / 16;
    terms_.finish(step_.data(), nullptr, rank);
    node.objective += step_[0];
    for (int place = 1; place < rank; ++place) {
        const int column = node.basic[place];
        const bool moves = std::abs(step_[place]) > kNegligible;
        node.x[column] += moves * step_[place];
        terms_.add(step_[place], table.by_column[column], moves);
    }
    work_ += terms_.size() * table.scenarios / 16;
    terms_.finish(node.cost.data(), node.cost.data(), table.scenarios);
}

Simplex::Leaving Simplex::worst_basic(const Node& node) const {
    Leaving worst;
    int decided = 0;
    for (int place = 1; place < node.rank(); ++place) {
        const int column = node.basic[place];
        const double x = node.x[column];
        const double distance = std::max(node.low[column] - x, x - node.high[column]);
        const double merit = (distance > kFeasible) * distance * distance / node.norm[place];
        worst.place = merit > worst.merit ? place : worst.place;
        worst.merit = std::max(merit, worst.merit);
        decided = node.is_decided(column) ? place : decided;
    }
    // A decided column may have its value already. Driving it out shrinks the basis for the whole subtree.
    if (worst.place == 0) worst.place = decided;
    if (worst.place != 0) {
        const int column = node.basic[worst.place];
        worst.goal = node.x[column] > node.low[column] + 0.5 ? node.high[column] : node.low[column];
    }
    return worst;
}

// A violated row of more merit than the `rival`, if there is one.
Violated Simplex::worst_row(Node& node, const Leaving& rival) {
    if (options_.adversary) {
        scenario_row_ = node.worst_mix(*options_.adversary);
        work_ += options_.adversary->work();
    } else {
        const auto dearest = std::max_element(node.cost.begin(), node.cost.begin() + node.table->scenarios);
        scenario_row_.member = static_cast<int>(dearest - node.cost.begin());
        work_ += node.table->scenarios;
    }
    const double excess = node.in_row(scenario_row_, node.cost.data()) - node.objective;
    Violated worst{.merit = rival.merit};
    if (excess > options_.cost_tolerance && excess * excess > rival.merit) {
        worst = {&scenario_row_, excess, excess * excess};
    }
    if (node.rank() >= options_.most_rows || (rival.place != 0 && worst.merit == 0)) return worst;
    const Violated cycle = cycles_.best(node);
    return cycle.merit > worst.merit ? cycle : worst;
}

bool Simplex::drive_out(Node& node, const Leaving& leaving) {
    const int column = node.basic[leaving.place];
    const double change = leaving.goal - node.x[column];
    const double sign = change < 0 ? -1 : 1;
    row_.express_basic(node, leaving.place);
    Entering entering = row_.ratio_test(node, sign, std::abs(change));
    if (entering.kind == Entering::Kind::nothing && std::abs(change) <= kFeasible) {
        entering = row_.ratio_test(node, -sign, 0);
    }
    if (entering.kind == Entering::Kind::nothing) return false;
    if (entering.kind == Entering::Kind::column) node.add_place(entering.index);
    node.reduced[column] = pivot(node, entering, leaving.place);
    node.move(column, leaving.goal);
    if (node.is_decided(column)) {
        ++node.retired;
    } else {
        node.side[column] = 1 - 2 * leaving.goal;
    }
    return true;
}

bool Simplex::make_tight(Node& node, const Row& row, double violation) {
    row_.express_slack(node, row);
    const Entering entering = row_.ratio_test(node, 1, violation);
    if (entering.kind == Entering::Kind::nothing) return false;
    if (entering.kind == Entering::Kind::column) node.add_place(entering.index);
    node.rows.push_back(row);
    pivot(node, entering, 0);
    return true;
}

// Exchanges the entering variable for the one that `row_` expresses: the basic variable at `leaving_place`,
// or with place 0 the slack of a new row. The caller has appended the entering column to `basic` and the new
// row to `rows`. Returns the dual step, which is the reduced cost of the variable that leaves.
SCHEDPROOF_VECTORISED double Simplex::pivot(Node& node, const Entering& entering, int leaving_place) {
    for (int column : row_.flips()) {
        node.move(column, 1 - node.x[column]);
        node.side[column] = -node.side[column];
    }

    // `step_` is how the basic variables move with the entering one.
    Inverse& inverse = node.inverse;
    const int rank = node.rank(), width = size_of(node.basic);
    const bool is_column = entering.kind == Entering::Kind::column;
    if (is_column) {
        const double* slopes = node.table->by_column[entering.index];
        for (int row = 0; row < rank; ++row) {
            const Row& tight = node.rows[row];
            double entry = tight.is_scenario() * node.in_row(tight, slopes);
            for (int term = 0; term < 3; ++term)
                entry += (tight.column[term] == entering.index) * tight.sign[term];
            terms_.add(entry, inverse[row], entry != 0);
        }
        if (rank % kBlock == 0) {
            for (int row = 0; row < rank; ++row) block(inverse[row], rank) = Block{};
        }
        work_ += 2 * rank + terms_.size() * rank / 16;
        terms_.finish(step_.data(), nullptr, width);
        step_[rank] = 1;
        node.norm[rank] = 0;
        node.side[entering.index] = 0;
    } else {
        std::copy_n(inverse[entering.index], padded(rank), step_.begin());
    }
    const double scale = 1 / (is_column ? row_.alpha[entering.index] : row_.mix[entering.index]);
    const double dual_step = step_[0] * scale;
    eliminate(node, scale, width, leaving_place == 0);
    add_scaled(node.reduced.data(), -dual_step, row_.alpha.data(), node.columns());

    add_scaled(node.dual.data(), -dual_step, row_.mix.data(), rank);
    if (leaving_place == 0) {
        node.dual[rank] = dual_step;
        for (int at = 0; at < width; at += kBlock) block(inverse[rank], at) = scale * block(step_, at);
    }
    if (!is_column) node.remove_row(entering.index);
    if (leaving_place != 0) node.remove_place(leaving_place);
    inverse.rank = size_of(node.rows);
    work_ += 50 + 3 * rank + node.columns() / 8;
    return dual_step;
}

// Subtracts scale × `mix` ⊗ `step_` from the inverse, and updates the norms of its columns to match. Both
// vectors are mostly 0 in a large basis, so only the rows and blocks where they are not get visited.
SCHEDPROOF_VECTORISED void Simplex::eliminate(Node& node, double scale, int width, bool adds_row) {
    double* const step = step_.data();
    double* const overlap = overlap_.data();
    int* const used_blocks = used_blocks_.data();
    int blocks = 0, rows = 0;
    for (int at = 0; at < width; at += kBlock) {
        const BlockBits used = block(step, at) * block(step, at) > kNegligible * kNegligible;
        block(step, at) = used ? block(step, at) : 0;
        block(overlap, at) = Block{};
        used_blocks[blocks] = at;
        blocks += (used[0] | used[1] | used[2] | used[3]) != 0;
    }
    for (int row = 0; row < node.rank(); ++row) {
        used_rows_[rows] = row;
        rows += std::abs(row_.mix[row]) > kNegligible;
    }
    Elimination update{.inverse = node.inverse,
                       .mix = row_.mix.data(),
                       .scale = scale,
                       .step = step,
                       .blocks = {used_blocks, used_blocks + blocks},
                       .overlap = overlap,
                       .length = adds_row * scale * scale};
    int used = 0;
    for (; used + kManyRows <= rows; used += kManyRows) update.apply<kManyRows>(&used_rows_[used]);
    for (; used + kFewRows <= rows; used += kFewRows) update.apply<kFewRows>(&used_rows_[used]);
    for (; used < rows; ++used) update.apply<1>(&used_rows_[used]);
    const double length = update.length;
    for (int each = 0; each < blocks; ++each) {
        const int at = used_blocks[each];
        const Block norm =
            block(node.norm, at) + block(step, at) * (block(step, at) * length - 2 * block(overlap, at));
        block(node.norm, at) = norm > kLeastNorm ? norm : kLeastNorm;
    }
    work_ += rows * (2 + blocks / 2);
}

}  // namespace schedproof::tree
