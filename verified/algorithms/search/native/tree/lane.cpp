#include "lane.hpp"

#include <cmath>

namespace schedproof::tree {
namespace {

// A `fix` costs the checker as much as a leaf does, so it must decide an eighth of the free pairs.
constexpr int kFixedPart = 8;
constexpr std::size_t kSmallNodeBytes = 1 << 18;  // storage up to this size is kept for reuse

}  // namespace

// A pass nearly always begins with a `fix` that leaves little of the root's LP, so only that much is copied.
void Lane::start(const Node& root, const Goal& goal) {
    incumbent.aim(goal);
    simplex_.row().fit(root);
    multipliers_.round(root, root.dual, goal);
    PartialOrder order = root.order;
    if (is_worth_fixing(root) && multipliers_.usable() && !multipliers_.closes(goal) &&
        multipliers_.fix_pairs(root, goal, order)) {
        multipliers_.log(log, Rule::fix, root);
        node_.narrow_from(root, std::move(order));
        node_.compact_if_due();
    } else {
        node_ = root;
    }
    depth_ = 0;
    solving_ = true;
    restarted_ = false;
    parent_objective_ = -kHuge;
    simplex_.begin();
}

int Lane::largest_spare() const {
    // The first open frame is the highest. A lane keeps one case for itself.
    if (depth_ == 0 || (!solving_ && depth_ == 1 && frames_[0].next + 1 == frames_[0].stop)) return 0;
    const Node& node = frames_[0].node;
    return node.has_lp() ? node.columns() - node.retired + 1 : size_of(setting_.pool.all().pairs());
}

void Lane::take_from(Lane& other) {
    Frame& frame = other.frames_[0];
    node_ = frame.node;
    enter(frame, --frame.stop);
    if (frame.next == frame.stop) {
        std::rotate(other.frames_.begin(), other.frames_.begin() + 1, other.frames_.begin() + other.depth_--);
    }
}

void Lane::run(std::int64_t more_work, std::size_t most_bytes) {
    const std::int64_t until = work + more_work;
    if (solving_) node_.catch_up(setting_.pool);
    const double cutoff = incumbent.goal.cutoff;
    while (work < until && !is_idle() && !too_fine && incumbent.goal.cutoff == cutoff) {
        if (!solving_) next_case();
        const Outcome outcome = solve(until);
        if (outcome == Outcome::wait) break;
        solving_ = outcome == Outcome::again;
        if (outcome == Outcome::open && frames_[depth_ - 1].node.bytes() * depth_ > most_bytes / 4) {
            save_memory(most_bytes);
        }
    }
}

void Lane::next_case() {
    Frame& frame = frames_[depth_ - 1];
    const int index = frame.next++;
    if (frame.next < frame.stop) {
        node_ = frame.node;
        work += 100 + node_.rank() * (4 + node_.rank() / 12) + size_of(node_.x) / 2;
    } else {
        std::swap(node_, frame.node);
        if (frame.node.bytes() > kSmallNodeBytes) frame.node.forget_lp();
        --depth_;
    }
    enter(frame, index);
}

// Turns `node_`, a copy of the frame's node, into one of its cases. No two of the frame's jobs are yet
// ordered.
void Lane::enter(const Frame& frame, int index) {
    const Job job = frame.jobs[index];
    for (Job other : frame.jobs) {
        if (other == job) continue;
        frame.end == End::first ? node_.order.add(job, other) : node_.order.add(other, job);
    }
    parent_objective_ = node_.has_lp() ? node_.objective : -kHuge;
    if (node_.has_lp()) {
        node_.follow_order();
        node_.catch_up(setting_.pool);
    } else {
        node_.restart(setting_.pool);
    }
    work += 100 + 2 * node_.columns();
    ++nodes;
    solving_ = true;
    restarted_ = false;
    simplex_.begin();
}

Lane::Outcome Lane::solve(std::int64_t until) {
    const Goal& goal = incumbent.goal;
    // A restarted LP is solved to its end, in case it was the rounding of the duals that ate the margin.
    const Simplex::Result result =
        simplex_.optimise(node_, restarted_ ? kHuge : goal.cutoff + goal.unit / 16, until);
    if (result == Simplex::Result::paused) {
        incumbent.polish_if_due(node_);
        return Outcome::again;
    }
    const bool may_close = node_.objective > goal.cutoff - setting_.pool.all().noise();
    std::optional<Choice> choice;
    if (branching_ == Branching::pair && result != Simplex::Result::cut_off)
        choice = chooser_.choose(node_, goal);
    // This comes before an ordinary `fix`, whose pairs it mostly decides too.
    if (choice && choice->is_one_sided && !may_close) {
        round(chooser_.duals_against(node_));
        if (const Outcome outcome = fix(); outcome != Outcome::open) return outcome;
    }
    if (may_close || is_worth_fixing(node_)) {
        if (const Outcome outcome = use_duals(result); outcome != Outcome::open) return outcome;
    }
    if (result == Simplex::Result::stalled && !restarted_) {
        restart();
        return Outcome::again;
    }
    const double cutoff = goal.cutoff;
    incumbent.polish_if_due(node_);
    return goal.cutoff < cutoff ? Outcome::again : split(choice, result == Simplex::Result::optimal);
}

bool Lane::is_worth_fixing(const Node& node) const {
    const double room = incumbent.goal.cutoff - node.objective;
    int count = 0;
    for (int column = 0; column < node.columns(); ++column)
        count += node.reduced[column] * node.side[column] > room;
    return count > (node.columns() - node.retired) / kFixedPart;
}

void Lane::round(const Reals& duals) {
    multipliers_.round(node_, duals, incumbent.goal);
    work += 100 + 10 * node_.rank() + node_.columns();
}

// Writes a `fix` with the rounded multipliers, unless it would decide nothing and leave the node `open`.
Lane::Outcome Lane::fix() {
    if (!multipliers_.usable()) return Outcome::open;
    const std::size_t logged = log.size();
    multipliers_.log(log, Rule::fix, node_);
    if (!multipliers_.fix_pairs(node_, incumbent.goal, node_.order)) {
        log_jobs(log, Rule::empty, {});
        return Outcome::closed;
    }
    if (!node_.follow_order()) {
        log.resize(logged);
        return Outcome::open;
    }
    const int columns = node_.columns();
    node_.compact_if_due();
    work += 4 * columns;
    if (node_.columns() < columns) {
        simplex_.begin();
        work += 300 + 3 * columns + 10 * node_.rank() + node_.columns() * node_.table->scenarios;
    }
    return Outcome::again;
}

Lane::Outcome Lane::use_duals(Simplex::Result result) {
    const Goal& goal = incumbent.goal;
    round(node_.dual);
    if (multipliers_.closes(goal)) {
        multipliers_.drop_spare_cycles(node_, goal);
        multipliers_.log(log, Rule::bound, node_);
        return Outcome::closed;
    }
    if (result == Simplex::Result::cut_off) {
        restart();
        return Outcome::again;
    }
    if (!multipliers_.usable()) return Outcome::open;
    if (const Outcome outcome = fix(); outcome != Outcome::open) return outcome;
    // A near miss ends with one more branching, but a tie in floats would go on to the last pair.
    const double error = multipliers_.error();
    if (error > goal.unit / 4 && goal.cutoff - parent_objective_ < 2 * error) {
        too_fine = node_.order;
        return Outcome::closed;
    }
    return Outcome::open;
}

void Lane::restart() {
    node_.restart(setting_.pool);
    simplex_.begin();
    restarted_ = true;
}

Lane::Outcome Lane::split(const std::optional<Choice>& choice, bool lp_is_solved) {
    if (node_.is_whole()) {
        const double cutoff = incumbent.goal.cutoff;
        incumbent.offer(node_.rounded());
        if (incumbent.goal.cutoff < cutoff) return Outcome::again;
        if (!incumbent.wanted.empty()) return Outcome::wait;
    } else if (choice) {
        push(End::first, {choice->pair.first, choice->pair.second});
        return Outcome::open;
    }
    const End end = branching_ == Branching::first ? End::first : End::last;
    std::vector<Job> jobs = node_.order.contenders(end);
    work += 4 * node_.order.jobs() * node_.order.jobs();
    // A whole solution of the whole LP that its own duals cannot confirm is a tie in floats.
    const bool tied = lp_is_solved && node_.is_whole();
    if (tied || jobs.empty()) {
        too_fine = node_.order;
        return Outcome::closed;
    }
    push(end, std::move(jobs));
    return Outcome::open;
}

void Lane::push(End end, std::vector<Job> jobs) {
    log_jobs(log, end == End::first ? Rule::first : Rule::last, jobs);
    if (depth_ == size_of(frames_)) frames_.emplace_back();
    Frame& frame = frames_[depth_++];
    node_.compact_if_due();
    std::swap(frame.node, node_);
    frame.end = end;
    frame.jobs = std::move(jobs);
    frame.next = 0;
    frame.stop = size_of(frame.jobs);
}

std::size_t Lane::bytes() const {
    std::size_t total = node_.bytes();
    const Table* counted = setting_.pool.table().get();
    for (const Frame& frame : frames_) {
        total += frame.node.bytes();
        if (frame.node.has_lp() && frame.node.table.get() != counted) {
            counted = frame.node.table.get();
            total += counted->bytes();
        }
    }
    return total;
}

// The highest nodes give up their LPs first, as the search comes back to them least often.
void Lane::save_memory(std::size_t most_bytes) {
    if (bytes() <= most_bytes) return;
    frames_.resize(depth_);
    for (int level = 0; level < depth_ && bytes() > most_bytes; ++level) frames_[level].node.forget_lp();
}

}  // namespace schedproof::tree
