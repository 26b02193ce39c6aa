#include "costs.hpp"

#include <cmath>
#include <limits>

namespace schedproof::tree {
namespace {

void fill_by_scenario(Table& table) {
    for (int scenario = 0; scenario < table.scenarios; ++scenario) {
        double* slopes = table.by_scenario[scenario];
        for (int column = 0; column < table.columns(); ++column) {
            slopes[column] = table.by_column[column][scenario];
        }
    }
}

std::vector<Pair> pairs_of(const Table& table, std::span<const int> columns) {
    std::vector<Pair> pairs(columns.size());
    std::ranges::transform(columns, pairs.begin(), [&](int column) { return table.pairs[column]; });
    return pairs;
}

}  // namespace

Table::Table(std::vector<Pair> its_pairs, int its_scenarios)
    : pairs(std::move(its_pairs)),
      scenarios(its_scenarios),
      base(padded(scenarios), 0),
      by_scenario(scenarios, columns()),
      by_column(columns(), scenarios) {}

Table::Table(const Table& wider, std::span<const int> kept, std::span<const int> ones)
    : Table(pairs_of(wider, kept), wider.scenarios) {
    base = wider.base;
    for (int column : ones) add_scaled(base.data(), 1, wider.by_column[column], scenarios);
    for (int column = 0; column < columns(); ++column) {
        add_scaled(by_column[column], 1, wider.by_column[kept[column]], scenarios);
    }
    fill_by_scenario(*this);
}

Scenarios::Scenarios(PartialOrder order, int count, const double* numbers, bool exact, double unit,
                     std::optional<Adversary> adversary)
    : order_(std::move(order)),
      count_(count),
      exact_(exact),
      adversary_(std::move(adversary)),
      column_of_(order_.jobs() * order_.jobs(), -1) {
    const int jobs = order_.jobs();
    for (Job b = 0; b < jobs; ++b) {
        for (Job a = 0; a < b; ++a) {
            if (!order_.is_free(a, b)) continue;
            column_of_[a * jobs + b] = column_of_[b * jobs + a] = size_of(pairs_);
            pairs_.push_back({a, b});
        }
    }
    const int length = 1 + (exact ? 2 * jobs : size_of(pairs_));
    numbers_ = Matrix(length, count);
    for (int scenario = 0; scenario < count; ++scenario) {
        for (int at = 0; at < length; ++at)
            numbers_[at][scenario] = *numbers++ * (exact && at <= jobs ? unit : 1);
    }
    magnitude_ = largest_sum();
    noise_ = exact ? 0
                   : 2 * std::numeric_limits<double>::epsilon() * magnitude_ *
                         (length + 1 + (adversary_ ? count : 0));
}

double Scenarios::value_of(const Reals& costs) const {
    return adversary_ ? adversary_->value(costs.data())
                      : *std::max_element(costs.begin(), costs.begin() + count_);
}

double Scenarios::largest_sum() const {
    Reals sums(count_);
    for (int scenario = 0; scenario < count_; ++scenario) {
        double time = 0, weight = 0, slopes = 0;
        if (exact_) {
            for (Job job = 0; job < order_.jobs(); ++job) {
                time += times(job)[scenario];
                weight += weights(job)[scenario];
            }
        } else {
            for (int column = 0; column < size_of(pairs_); ++column) {
                slopes += std::abs(slope(scenario, column));
            }
        }
        // A schedule's cost and the slopes' total size are each at most time × weight.
        sums[scenario] = std::abs(numbers_[0][scenario]) + 2 * time * weight + slopes;
    }
    return value_of(sums);
}

double Scenarios::slope(int scenario, int column) const {
    if (!exact_) return numbers_[1 + column][scenario];
    const auto [a, b] = pairs_[column];
    return times(a)[scenario] * weights(b)[scenario] - times(b)[scenario] * weights(a)[scenario];
}

Reals Scenarios::costs_of(const Schedule& schedule) const {
    Reals costs(numbers_[0], numbers_[0] + padded(count_));
    if (exact_) {
        Reals clock(padded(count_), 0);
        for (Job job : schedule) {
            for (int at = 0; at < count_; at += kBlock) {
                block(clock, at) += block(times(job), at);
                block(costs, at) += block(clock, at) * block(weights(job), at);
            }
        }
    } else {
        const std::vector<int> places = places_in(schedule);
        for (int column = 0; column < size_of(pairs_); ++column) {
            if (places[pairs_[column].first] < places[pairs_[column].second]) shift(costs, column, 1);
        }
    }
    return costs;
}

void Scenarios::shift(Reals& costs, int column, double change) const {
    for (int scenario = 0; scenario < count_; ++scenario) costs[scenario] += change * slope(scenario, column);
}

Table Scenarios::table_of(const std::vector<int>& pool) const {
    Table table(pairs_, size_of(pool));
    const Schedule schedule = order_.extension(std::vector<double>(order_.jobs()));
    const std::vector<int> places = places_in(schedule);
    const Reals costs = costs_of(schedule);
    for (int member = 0; member < table.scenarios; ++member) {
        table.base[member] = exact_ ? costs[pool[member]] : numbers_[0][pool[member]];
    }
    for (int column = 0; column < table.columns(); ++column) {
        double* slopes = table.by_column[column];
        for (int member = 0; member < table.scenarios; ++member) slopes[member] = slope(pool[member], column);
        if (exact_ && places[pairs_[column].first] < places[pairs_[column].second]) {
            add_scaled(table.base.data(), -1, slopes, table.scenarios);
        }
    }
    fill_by_scenario(table);
    return table;
}

Pool::Pool(const Scenarios& all, std::size_t bytes) : all_(all), pooled_(all.count()) {
    const std::size_t bytes_each = 2 * sizeof(double) * (all.pairs().size() + 1);
    room_ = static_cast<int>(std::clamp<std::size_t>(bytes / bytes_each, 1, all.count()));
}

bool Pool::admit(std::span<const int> scenarios) {
    const int before = size();
    for (int scenario : scenarios) {
        if (has(scenario)) continue;
        members_.push_back(scenario);
        pooled_[scenario] = true;
    }
    if (size() == before) return false;
    table_ = std::make_shared<const Table>(all_.table_of(members_));
    return true;
}

}  // namespace schedproof::tree
