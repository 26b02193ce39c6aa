#include "tableau.hpp"

#include <bit>
#include <cmath>
#include <functional>

namespace schedproof::tree {
namespace {

constexpr double kLeastPivot = 1e-9;
constexpr double kTieBreak = 1e-13;  // added to each cost, so that among equal ratios the largest pivot wins
// A ratio carries its variable's number in its lowest bits, so that finding the least also names it.
constexpr std::int64_t kIndexMask = (1 << 20) - 1;
constexpr int kScansBeforeHeap = 16;

// Writes a block of ratios, numbered from `index`. A variable that moves the wrong way gets a huge one.
SCHEDPROOF_INLINE void set_ratios(Block& ratios, const Block& cost, const Block& rate, std::int64_t index) {
    const Block ratio = rate > kLeastPivot ? ((cost > 0 ? cost : 0) + kTieBreak) / rate : 2 * kHuge;
    ratios = Block((BlockBits(ratio) & ~kIndexMask) | (index + BlockBits{0, 1, 2, 3}));
}

// Hands out the ratios in rising order. Most tests need only a few, and scanning is then quickest.
class RisingRatios {
  public:
    RisingRatios(double* ratios, int count) : ratios_(ratios), count_(count) {}

    SCHEDPROOF_INLINE double next() {
        if (++taken_ <= kScansBeforeHeap) return last_ = least_above_last();
        if (taken_ == kScansBeforeHeap + 1) {
            const auto unwanted = [&](double ratio) { return ratio <= last_ || ratio > kHuge; };
            count_ = static_cast<int>(std::remove_if(ratios_, ratios_ + count_, unwanted) - ratios_);
            std::make_heap(ratios_, ratios_ + count_, std::greater());
        }
        if (count_ == 0) return 2 * kHuge;
        std::pop_heap(ratios_, ratios_ + count_--, std::greater());
        return ratios_[count_];
    }

  private:
    SCHEDPROOF_INLINE double least_above_last() const {
        Block least = Block{} + 2 * kHuge;
        for (int at = 0; at < count_; at += kBlock) {
            const Block ratio = block(ratios_, at) > last_ ? block(ratios_, at) : 2 * kHuge;
            least = ratio < least ? ratio : least;
        }
        return least_of(least);
    }

    double* ratios_;
    int count_, taken_ = 0;
    double last_ = -1;
};

}  // namespace

void TableauRow::fit(const Node& node) {
    const int rows = padded(node.rank() + 1), columns = size_of(node.x);
    grow_to(mix, rows);
    grow_to(used_rows_, rows);
    const int members = node.mix_width ? node.table->scenarios : 0;
    terms_.reserve(rows + members);
    grow_to(by_member_, members);
    grow_to(alpha, columns);
    grow_to(flips_, columns);
    grow_to(ratios_, rows + columns);
}

void TableauRow::express_basic(const Node& node, int place) {
    const int rank = node.rank();
    block(mix, padded(rank) - kBlock) = Block{};
    for (int row = 0; row < rank; ++row) mix[row] = node.inverse[row][place];
    combine(node);
}

SCHEDPROOF_VECTORISED void TableauRow::express_slack(const Node& node, const Row& row) {
    const int rank = node.rank();
    block(mix, padded(rank) - kBlock) = Block{};
    if (row.is_scenario()) {
        double* const slopes = ratios_.data();  // free until the ratio test
        block(slopes, padded(rank) - kBlock) = Block{};
        slopes[0] = 1;
        for (int place = 1; place < rank; ++place) {
            const int column = node.basic[place];
            slopes[place] = node.mix_width ? -node.in_row(row, node.table->by_column[column])
                                           : -node.table->by_scenario[row.member][column];
        }
        for (int tight = 0; tight < rank; ++tight) mix[tight] = dot(node.inverse[tight], slopes, rank);
        work_ += rank * rank / 16;
    } else {
        std::fill_n(mix.begin(), rank, 0.0);
        for (int term = 0; term < 3; ++term) {
            const int place = node.place_of[row.column[term]];
            if (row.sign[term] == 0 || place == 0) continue;
            for (int tight = 0; tight < rank; ++tight)
                mix[tight] -= row.sign[term] * node.inverse[tight][place];
        }
    }
    combine(node, &row);
}

// The tight mixes overlap, so their shares are added up before any scenario's slopes are read.
void TableauRow::add_mixes(const Node& node, const Row* extra) {
    const Table& table = *node.table;
    std::fill_n(by_member_.begin(), table.scenarios, 0.0);
    for (int row = 0; row < node.rank(); ++row) node.spread(node.rows[row], mix[row], by_member_.data());
    if (extra) node.spread(*extra, -1, by_member_.data());
    for (int member = 0; member < table.scenarios; ++member) {
        terms_.add(by_member_[member], table.by_scenario[member], std::abs(by_member_[member]) > kNegligible);
    }
    work_ += table.scenarios + node.rank() * node.mix_width;
}

SCHEDPROOF_VECTORISED void TableauRow::combine(const Node& node, const Row* extra) {
    const Table& table = *node.table;
    const int rank = node.rank();
    const Row* const rows = node.rows.data();
    int cycles = 0;
    for (int row = 0; row < rank; ++row) {
        const bool used = std::abs(mix[row]) > kNegligible, is_scenario = rows[row].is_scenario();
        used_rows_[cycles] = row;
        cycles += used & !is_scenario;
        if (!node.mix_width)
            terms_.add(mix[row], table.by_scenario[std::max(rows[row].member, 0)], used & is_scenario);
    }
    if (node.mix_width) {
        add_mixes(node, extra);
    } else if (extra && extra->is_scenario()) {
        terms_.add(-1, table.by_scenario[extra->member]);
    }
    work_ += 20 + rank + cycles + terms_.size() * table.columns() / 16;
    terms_.finish(alpha.data(), nullptr, table.columns());
    double* const sum = alpha.data();
    const auto add_cycle = [sum](const Row& row, double weight) {
        for (int term = 0; term < 3; ++term) sum[row.column[term]] += weight * row.sign[term];
    };
    for (int used = 0; used < cycles; ++used) add_cycle(rows[used_rows_[used]], mix[used_rows_[used]]);
    if (extra) add_cycle(*extra, -1);
}

SCHEDPROOF_VECTORISED Entering TableauRow::ratio_test(const Node& node, double sign, double distance,
                                                      double enough) {
    const int columns = padded(node.columns()), rows = padded(node.rank());
    double* const ratios = ratios_.data();
    const double *sides = node.side.data(), *reduced = node.reduced.data(), *rates = alpha.data();
    for (int at = 0; at < columns; at += kBlock) {
        const Block side = block(sides, at);
        set_ratios(block(ratios, at), block(reduced, at) * side, sign * block(rates, at) * side, at);
    }
    for (int at = 0; at < rows; at += kBlock) {
        set_ratios(block(ratios, columns + at), block(node.dual, at), sign * block(mix, at), columns + at);
    }
    work_ += 20 + (columns + rows) / 4;

    RisingRatios rising(ratios, columns + rows);
    Entering entering;
    flip_count_ = 0;
    while (entering.gain < enough) {
        const double ratio = rising.next();
        work_ += 5 + (flip_count_ < kScansBeforeHeap ? (columns + rows) / 8 : 30);
        if (!(ratio < kHuge)) break;
        const int index = static_cast<int>(std::bit_cast<std::int64_t>(ratio) & kIndexMask);
        if (index >= columns)
            return {Entering::Kind::slack, index - columns, entering.gain + ratio * distance, ratio};
        const double reach = std::abs(rates[index]);
        if (reach >= distance * (1 - kFeasible)) {
            return {Entering::Kind::column, index, entering.gain + ratio * distance, ratio};
        }
        entering = {Entering::Kind::column, index, entering.gain + ratio * reach, ratio};
        distance -= reach;
        flips_[flip_count_++] = index;
    }
    // Only rounding can leave some distance over, as every node has a schedule. The last column enters.
    if (flip_count_ > 0) --flip_count_;
    return entering;
}

}  // namespace schedproof::tree
