#include "proof.hpp"

#include <bit>
#include <cmath>
#include <limits>

namespace schedproof::tree {
namespace {

constexpr double kRoundoff = 2 * std::numeric_limits<double>::epsilon();
constexpr double kLargestDual = 4096;  // any larger is noise, and might not fit in 64 bits once scaled
// One cycle may use up this part of what a closing step has to spare, so that many small ones can go.
constexpr double kSparePart = 0.3;

void log_header(Log& log, Rule rule, int first_length, int second_length, double proved) {
    log.insert(log.end(),
               {static_cast<int>(rule), first_length, second_length, std::bit_cast<std::int64_t>(proved)});
}

}  // namespace

void log_jobs(Log& log, Rule rule, std::span<const Job> jobs) {
    log_header(log, rule, size_of(jobs), 0, 0);
    log.insert(log.end(), jobs.begin(), jobs.end());
}

SCHEDPROOF_VECTORISED void Multipliers::round(const Node& node, const Reals& duals, const Goal& goal) {
    double cycles = 0, constant = 0;
    total_ = 0;
    for (int at = 0; at < node.rank(); ++at) {
        const Row& row = node.rows[at];
        const double dual = 0 < duals[at] && duals[at] < kLargestDual ? duals[at] : 0;
        const double scale = row.is_scenario() ? 1 : precision_.cycle_scale;
        const double weight = row_.mix[at] = std::floor(dual * precision_.resolution * scale + 0.5) / scale;
        total_ += row.is_scenario() ? weight : 0;
        cycles += row.is_scenario() ? 0 : weight;
        constant += weight * (row.is_scenario() ? node.in_row(row, node.table->base.data()) : -row.ceiling);
    }
    row_.combine(node);
    Block least = {};
    for (int at = 0; at < node.columns(); at += kBlock) {
        const Block price = block(row_.alpha, at);
        least += price * (price < 0 ? block(node.high, at) : block(node.low, at));
    }
    if (total_ > kLargestDual * precision_.resolution) total_ = 0;
    if (!usable()) return;
    const Scenarios& all = pool_.all();
    const int terms = node.columns() + 4 * node.rank() + 16 + (node.mix_width ? 2 * all.count() : 0);
    error_ =
        kRoundoff * terms * (all.magnitude() + std::abs(goal.cutoff) + 4 * cycles / total_) + all.noise();
    proved_ = (constant + sum_of(least)) / total_ - error_;
}

void Multipliers::drop_spare_cycles(const Node& node, const Goal& goal) {
    const auto least = [&](int column, double price) {
        return price * (price < 0 ? node.high[column] : node.low[column]);
    };
    for (int at = 0; at < node.rank(); ++at) {
        const Row& row = node.rows[at];
        const double weight = row_.mix[at];
        if (row.is_scenario() || weight == 0) continue;
        double loss = -weight * row.ceiling;
        for (int term = 0; term < 3; ++term) {
            const double price = row_.alpha[row.column[term]];
            loss += least(row.column[term], price) - least(row.column[term], price - weight * row.sign[term]);
        }
        // These sums round too, which a second `error_` covers.
        const double spare = (proved_ - error_ - goal.cutoff) * total_;
        if (spare <= 0 || loss >= kSparePart * spare) continue;
        for (int term = 0; term < 3; ++term) row_.alpha[row.column[term]] -= weight * row.sign[term];
        row_.mix[at] = 0;
        proved_ -= loss / total_;
    }
}

bool Multipliers::fix_pairs(const Node& node, const Goal& goal, PartialOrder& order) const {
    const double room = (goal.cutoff - proved_) * total_;
    for (int column = 0; column < node.columns(); ++column) {
        const double price = row_.alpha[column];
        if (std::abs(price) * (node.high[column] - node.low[column]) <= room) continue;
        const auto [a, b] = node.table->pairs[column];
        if (!(price < 0 ? order.add(a, b) : order.add(b, a))) return false;
    }
    return true;
}

void Multipliers::log(Log& log, Rule rule, const Node& node) const {
    const std::size_t header = log.size();
    log_header(log, rule, 0, 0, proved_);
    const std::size_t mix = log.size();
    if (node.mix_width) log_mixes(log, node);
    for (int at = 0; at < node.rank() && !node.mix_width; ++at) {
        const Row& row = node.rows[at];
        if (row_.mix[at] == 0 || !row.is_scenario()) continue;
        log.push_back(pool_.scenario(row.member));
        log.push_back(static_cast<std::int64_t>(row_.mix[at]));
    }
    const std::size_t cycles = log.size();
    for (int at = 0; at < node.rank(); ++at) {
        const Row& row = node.rows[at];
        if (row_.mix[at] == 0 || row.is_scenario()) continue;
        for (const Job job : row.jobs) log.push_back(job);
        log.push_back(static_cast<std::int64_t>(row_.mix[at] * precision_.cycle_scale));
    }
    log[header + 1] = static_cast<std::int64_t>(cycles - mix);
    log[header + 2] = static_cast<std::int64_t>(log.size() - cycles);
}

// Each scenario with the sum of its whole shares times the rows' multipliers.
void Multipliers::log_mixes(Log& log, const Node& node) const {
    std::vector<std::int64_t> sums(pool_.size());
    for (int at = 0; at < node.rank(); ++at) {
        for (const Share& share : node.mix_of(node.rows[at])) {
            sums[share.scenario] +=
                static_cast<std::int64_t>(row_.mix[at]) * pool_.all().adversary()->whole(share.amount);
        }
    }
    for (int scenario = 0; scenario < size_of(sums); ++scenario) {
        if (sums[scenario] != 0) log.insert(log.end(), {scenario, sums[scenario]});
    }
}

}  // namespace schedproof::tree
