#include "packing.hpp"

#include <cmath>

#include "tableau.hpp"

namespace schedproof::tree {
namespace {

constexpr int kFewestToPack = 8;  // for fewer, ordinary pivots in order of merit are as quick

bool has_basic_column(const Node& node, const Row& cycle) {
    int places = 0;
    for (int term = 0; term < 3; ++term)
        places |= cycle.sign[term] != 0 ? node.place_of[cycle.column[term]] : 0;
    return places != 0;
}

std::array<double, 3> prices_of(const Node& node, const Row& cycle) {
    std::array<double, 3> prices;
    for (int term = 0; term < 3; ++term) {
        prices[term] = cycle.sign[term] == 0 ? kHuge : std::abs(node.reduced[cycle.column[term]]);
    }
    return prices;
}

}  // namespace

bool CyclePacker::pack(Node& node, std::span<const Row> cycles, int most_rows) {
    if (size_of(cycles) < kFewestToPack) return false;
    // The further a cycle's cheapest column is below the next, the less likely is its entry to be undone.
    ranking_.clear();
    for (int at = 0; at < size_of(cycles); ++at) {
        if (has_basic_column(node, cycles[at])) continue;
        std::array<double, 3> prices = prices_of(node, cycles[at]);
        std::ranges::sort(prices);
        ranking_.emplace_back(prices[0] - prices[1], at);
    }
    work_ += 4 * size_of(cycles) + 30 * size_of(ranking_);
    if (size_of(ranking_) < kFewestToPack) return false;
    std::ranges::sort(ranking_);

    const int rank = node.rank(), most_added = std::min(size_of(ranking_), most_rows - rank);
    node.inverse.make_room_to_grow(most_added);
    grow_to(node.dual, padded(rank + most_added));
    grow_to(node.norm, padded(rank + most_added));
    terms_.reserve(rank + most_added);
    first_entry_.assign(node.columns(), kEnd);
    entries_.clear();
    scenario_rows_.clear();
    for (int row = 0; row < rank; ++row) list_entries(node, row);
    work_ += 5 * rank + node.columns() / 8;

    for (const auto& [_, at] : ranking_) {
        const Row& cycle = cycles[at];
        if (node.rank() == most_rows || has_basic_column(node, cycle)) continue;
        const std::array<double, 3> prices = prices_of(node, cycle);
        const int cheapest = static_cast<int>(std::ranges::min_element(prices) - prices.begin());
        node.rows.push_back(cycle);
        node.add_place(cycle.column[cheapest]);
        append_row(node, cycle, cheapest);
        list_entries(node, node.rank() - 1);
    }
    return node.rank() > rank;
}

void CyclePacker::list_entries(const Node& node, int row) {
    const Row& tight = node.rows[row];
    if (tight.is_scenario()) scenario_rows_.push_back(row);
    for (int term = 0; term < 3; ++term) {
        if (tight.sign[term] == 0) continue;
        const int next = std::exchange(first_entry_[tight.column[term]], size_of(entries_));
        entries_.push_back({row, next, tight.sign[term]});
    }
}

// The new row of the inverse says how the basic variables move with the entering column, turned by its sign.
SCHEDPROOF_VECTORISED void CyclePacker::append_row(Node& node, const Row& cycle, int term) noexcept {
    Inverse& inverse = node.inverse;
    const int last = inverse.rank++, column = cycle.column[term];
    const double turn = -cycle.sign[term];
    if (last % kBlock == 0) {
        for (int row = 0; row < last; ++row) block(inverse[row], last) = Block{};
    }
    for (int row : scenario_rows_) {
        terms_.add(turn * node.in_row(node.rows[row], node.table->by_column[column]), inverse[row]);
    }
    for (int at = first_entry_[column]; at != kEnd; at = entries_[at].next) {
        terms_.add(turn * entries_[at].sign, inverse[entries_[at].row]);
    }
    work_ += 40 + (6 + terms_.size()) * last / 16;
    double* const moves = inverse[last];
    terms_.finish(moves, nullptr, last + 1);
    moves[last] = turn;
    node.norm[last] = 0;
    for (int at = 0; at <= last; at += kBlock) {
        const Block squares = block(moves, at) * block(moves, at);
        block(moves, at) = squares > kNegligible * kNegligible ? block(moves, at) : 0;
        block(node.norm, at) += squares;
    }
    node.dual[last] = moves[0];
    for (int each = 0; each < 3; ++each) node.reduced[cycle.column[each]] += moves[0] * cycle.sign[each];
    node.side[column] = 0;
}

}  // namespace schedproof::tree
