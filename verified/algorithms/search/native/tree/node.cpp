#include "node.hpp"

#include <bit>

namespace schedproof::tree {
namespace {

// A table is compacted once a third of its columns, and more than a few, are retired.
constexpr int kRetiredPart = 3, kFewColumns = 8;

// The columns of `table` that are not `kept` and whose first job the order puts first.
std::vector<int> forward_columns(const Table& table, const PartialOrder& order,
                                 const std::vector<int>& kept) {
    std::vector<bool> is_kept(table.columns());
    for (int column : kept) is_kept[column] = true;
    std::vector<int> forward;
    for (int column = 0; column < table.columns(); ++column) {
        const auto [a, b] = table.pairs[column];
        if (!is_kept[column] && order.precedes(a, b)) forward.push_back(column);
    }
    return forward;
}

// Keeps the listed entries, which are in rising order, and pads them with zeros.
void keep_only(Reals& values, const std::vector<int>& kept) {
    for (int at = 0; at < size_of(kept); ++at) values[at] = values[kept[at]];
    values.resize(kept.size());
    values.resize(padded(size_of(kept) + 1), 0);
}

SCHEDPROOF_VECTORISED void copy_rows(Matrix& to, const Matrix& from, int size) noexcept {
    for (int row = 0; row < size; ++row) {
        double* copy = to[row];
        const double* original = from[row];
        for (int at = 0; at < size; at += kBlock) block(copy, at) = block(original, at);
    }
}

struct Move {
    int from, to;
};

// Writes a row of the inverse with fewer places, and adds the squares of its entries to the norms.
SCHEDPROOF_VECTORISED void shorten_row(double* to, const double* from, int length,
                                       std::span<const Move> moves, double* norms) noexcept {
    for (int at = 0; at < length && to != from; at += kBlock) block(to, at) = block(from, at);
    for (const Move& move : moves) to[move.to] = from[move.from];
    for (int at = length; at < padded(length); ++at) to[at] = 0;
    for (int at = 0; at < length; at += kBlock) block(norms, at) += block(to, at) * block(to, at);
}

}  // namespace

void Inverse::copy_with_room(const Inverse& other, int room) {
    rank = other.rank;
    entries_.reshape(padded(room), room);
    copy_rows(entries_, other.entries_, rank);
}

bool Node::is_whole() const {
    return std::none_of(basic.begin() + 1, basic.end(), [&](int column) { return is_fractional(column); });
}

std::size_t Node::bytes() const {
    constexpr int kArraysByColumn = 5;
    return has_lp() ? inverse.bytes() + kArraysByColumn * sizeof(double) * x.capacity() : 0;
}

void Node::forget_lp() {
    Node bare;
    bare.order = std::move(order);
    *this = std::move(bare);
}

Row Node::worst_mix(const Adversary& adversary) {
    mix_width = adversary.width();
    std::vector<char> is_taken(rows.size() + 1);
    for (const Row& row : rows) {
        if (row.is_scenario() && row.member < size_of(is_taken)) is_taken[row.member] = true;
    }
    const int member = std::ranges::find(is_taken, false) - is_taken.begin();
    if (size_of(shares) <= member * mix_width) shares.resize((member + 1) * mix_width);
    adversary.worst(cost.data(), &shares[member * mix_width]);
    return {.member = member};
}

void Node::restart(const Pool& pool) {
    Row first{.member = 0};
    if (has_lp()) {
        first.member = std::max_element(cost.begin(), cost.begin() + table->scenarios) - cost.begin();
    } else {
        table = pool.table();
        cost = table->base;
    }
    rows.clear();
    if (pool.all().adversary()) first = worst_mix(*pool.all().adversary());
    const int width = padded(columns() + 1);  // a row's unused terms need a column to point to
    for (Reals* values : {&x, &low, &high, &side, &reduced}) values->assign(width, 0);
    for (int column = 0; column < columns(); ++column) {
        reduced[column] = in_row(first, table->by_column[column]);
        x[column] = reduced[column] < 0;
        side[column] = 1 - 2 * x[column];
        high[column] = 1;
    }
    place_of.assign(width, 0);
    retired = 0;
    recompute_costs();
    objective = in_row(first, cost.data());

    rows.assign(1, first);
    basic.assign(1, kNoColumn);
    inverse.rank = 0;
    inverse.make_room_to_grow();
    inverse.rank = 1;
    block(inverse[0], 0) = Block{1};
    dual = norm = {1, 0, 0, 0};
    follow_order();
}

void Node::catch_up(const Pool& pool) {
    if (table->scenarios == pool.size()) return;
    std::vector<int> kept;
    for (const auto [a, b] : table->pairs) kept.push_back(pool.all().column_of(a, b));
    const Table& whole = *pool.table();
    table = columns() == whole.columns()
                ? pool.table()
                : std::make_shared<const Table>(whole, kept, forward_columns(whole, order, kept));
    recompute_costs();
}

void Node::recompute_costs() {
    cost = table->base;
    for (int member = 0; member < table->scenarios; ++member) {
        cost[member] += dot(table->by_scenario[member], x.data(), columns());
    }
}

bool Node::follow_order() {
    if (!decide_columns()) return false;
    if (const int rank_left = strike_idle_cycles(); rank_left < rank()) close_gaps(inverse, rank_left);
    return true;
}

void Node::narrow_from(const Node& wider, PartialOrder narrower) {
    NodeVectors::operator=(wider);
    order = std::move(narrower);
    decide_columns();
    const int rank_left = strike_idle_cycles();
    inverse.reset(rank_left);
    close_gaps(wider.inverse, rank_left);
}

SCHEDPROOF_VECTORISED bool Node::decide_columns() noexcept {
    bool any = false;
    const Table& costs = *table;
    for (int start = 0; start < costs.columns(); start += kWordBits) {
        Word decided = 0;
        for (int column = start; column < std::min(costs.columns(), start + kWordBits); ++column) {
            const auto [a, b] = costs.pairs[column];
            const bool forward = order.precedes(a, b), backward = order.precedes(b, a);
            const bool was_free = !is_decided(column), is_new = (forward | backward) & was_free;
            decided |= Word{is_new} << (column - start);
        }
        any |= decided != 0;
        for (; decided; decided &= decided - 1) {
            const int column = start + std::countr_zero(decided);
            const double value = order.precedes(costs.pairs[column].first, costs.pairs[column].second);
            low[column] = high[column] = value;
            if (side[column] == 0) continue;  // it has to leave the basis first
            if (x[column] != value) move(column, value);
            side[column] = 0;
            ++retired;
        }
    }
    return any;
}

// A cycle with an arc that is decided the other way says no more than the bounds do. If just one of its arcs
// is basic, the basis is block triangular, so the row and that variable can be struck out of the inverse
// without a pivot. The row's dual passes to the reduced costs of its columns, where it helps to decide them.
// Both are only marked here. Returns the rank that is left.
SCHEDPROOF_VECTORISED int Node::strike_idle_cycles() noexcept {
    int rank_left = size_of(rows);
    for (bool again = true; std::exchange(again, false);) {
        for (int at = size_of(rows) - 1; at >= 0; --at) {
            Row& row = rows[at];
            if (row.member != Row::kCycle) continue;
            double most = 0;
            int place = 0, basic_arcs = 0;
            for (int term = 0; term < 3; ++term) {
                const int column = row.column[term];
                most += std::max(row.sign[term] * low[column], row.sign[term] * high[column]);
                const bool is_used = row.sign[term] != 0, is_basic = place_of[column] != 0;
                basic_arcs += is_used & is_basic;
                place += is_used ? place_of[column] : 0;
            }
            if ((most > row.ceiling) | (basic_arcs != 1)) continue;
            const int leaving = basic[place];
            reduced[leaving] = 0;
            retired += is_decided(leaving);
            for (int term = 0; term < 3; ++term) {
                const int column = row.column[term];
                reduced[column] -= std::max(dual[at], 0.0) * row.sign[term];
                const bool wants_arc = column == leaving || reduced[column] * side[column] < 0;
                if (row.sign[term] == 0 || !wants_arc) continue;
                move(column, row.sign[term] > 0 ? high[column] : low[column]);
                side[column] = is_decided(column) ? 0 : -row.sign[term];
            }
            row.member = Row::kStruck;
            --rank_left;
            place_of[leaving] = 0;
            again = true;
        }
    }
    return rank_left;
}

// Fills the gaps that the struck rows and places leave with the last ones. `source` may be the node's own.
void Node::close_gaps(const Inverse& source, int rank_left) {
    std::vector<Move> moves;
    moves.reserve(size_of(basic) - rank_left);
    for (int place = 1, last = rank_left; place < rank_left; ++place) {
        if (place_of[basic[place]] != 0) continue;
        while (place_of[basic[last]] == 0) ++last;
        moves.push_back({last, place});
        basic[place] = basic[last++];
        place_of[basic[place]] = place;
    }
    std::fill_n(norm.begin(), padded(rank_left), 0.0);
    for (int row = 0, last = rank_left; row < rank_left; ++row) {
        int from = row;
        if (rows[row].member == Row::kStruck) {
            while (rows[last].member == Row::kStruck) ++last;
            from = last++;
            rows[row] = rows[from];
            dual[row] = dual[from];
        }
        shorten_row(inverse[row], source[from], rank_left, moves, norm.data());
    }
    for (int place = 0; place < rank_left; ++place) norm[place] = std::max(norm[place], kLeastNorm);
    rows.resize(rank_left);
    basic.resize(rank_left);
    inverse.rank = rank_left;
}

void Node::compact_if_due() {
    if (retired < std::max(kFewColumns, columns() / kRetiredPart)) return;
    std::vector<int> kept, ones, renumbered(columns(), kNoColumn);
    kept.reserve(columns());
    ones.reserve(columns());
    for (int column = 0; column < columns(); ++column) {
        if (side[column] != 0 || place_of[column] != 0) {
            renumbered[column] = size_of(kept);
            kept.push_back(column);
        } else if (x[column] != 0) {
            ones.push_back(column);
        }
    }
    for (Row& row : rows) {
        int any_column = 0;
        for (int term = 0; term < 3; ++term) {
            if (renumbered[row.column[term]] == kNoColumn) {
                row.ceiling -= std::exchange(row.sign[term], 0) * x[row.column[term]];
            } else {
                any_column = row.column[term] = renumbered[row.column[term]];
            }
        }
        for (int term = 0; term < 3; ++term) {
            if (row.sign[term] == 0) row.column[term] = any_column;
        }
    }
    place_of.assign(padded(size_of(kept) + 1), 0);
    for (int place = 1; place < rank(); ++place) {
        basic[place] = renumbered[basic[place]];
        place_of[basic[place]] = place;
    }
    for (Reals* values : {&x, &low, &high, &side, &reduced}) keep_only(*values, kept);
    table = std::make_shared<const Table>(*table, kept, ones);
    retired = 0;
}

Schedule Node::rounded() const {
    std::vector<double> ahead(order.jobs());
    for (int job = 0; job < order.jobs(); ++job) {
        for (int word = 0; word < order.before().words(); ++word) {
            ahead[job] += std::popcount(order.before()[job][word]);
        }
    }
    for (int column = 0; column < columns(); ++column) {
        if (is_decided(column)) continue;
        // Written so that not even a failed LP can hand the sort something that is not a number.
        const double forward = x[column] > 0 ? std::min(x[column], 1.0) : 0;
        ahead[table->pairs[column].first] += 1 - forward;
        ahead[table->pairs[column].second] += forward;
    }
    return order.extension(ahead);
}

}  // namespace schedproof::tree
