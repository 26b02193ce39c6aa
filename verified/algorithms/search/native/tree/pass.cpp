#include "pass.hpp"

#include <bit>

namespace schedproof::tree {
namespace {

constexpr int kMostLanes = 64;
constexpr std::int64_t kTurn = 1'000'000;  // the work of one lane in one round
// A lane that searches ahead may do work that a better schedule would have saved. So a pass begins with one
// lane, and gains another for each so much work. The number of lanes then grows by half in each round.
constexpr std::int64_t kWorkPerLane = 2 * kTurn;

}  // namespace

void Pass::begin(const Node& root, const Goal& goal) {
    seats_.resize(1);
    if (!seats_[0].lane) seats_[0].lane = std::make_unique<Lane>(setting_, branching_);
    seats_[0].lane->start(root, goal);
    seats_[0].segment = 0;
    segments_ = 1;
    work_ = nodes_ = 0;
}

Reply Pass::advance(const Call& call, const Goal& goal, Crew* crew) {
    std::vector<Lane*> busy;
    for (Seat& seat : seats_) {
        seat.lane->incumbent.aim(goal);
        work_ -= seat.lane->work;
        if (!seat.lane->is_idle()) busy.push_back(seat.lane.get());
    }
    for_each_index(crew, size_of(busy), [&](int index) {
        if (!call.stopped()) busy[index]->run(kTurn, bytes_ / seats_.size());
    });
    std::vector<int> wanted;
    const Incumbent* best = &seats_[0].lane->incumbent;
    bool done = true;
    for (const Seat& seat : seats_) {
        const Incumbent& incumbent = seat.lane->incumbent;
        wanted.insert(wanted.end(), incumbent.wanted.begin(), incumbent.wanted.end());
        if (incumbent.goal.best < best->goal.best) best = &incumbent;
        work_ += seat.lane->work;
        nodes_ += std::exchange(seat.lane->nodes, 0);
        done &= seat.lane->is_idle();
    }
    setting_.pool.admit(wanted);

    Reply reply = {done, work_, nodes_, setting_.pool.size(), std::bit_cast<std::int64_t>(best->goal.best)};
    append_list(reply, best->found);
    collect(reply);
    deal_out(reply);
    return reply;
}

// Moves each lane's log to the reply: its segment, its steps, and the successors of any node left to Python.
void Pass::collect(Reply& reply) {
    std::size_t size = reply.size();
    for (const Seat& seat : seats_) size += seat.lane->log.size() + 8;
    reply.reserve(size);
    reply.push_back(size_of(seats_));
    for (const auto& [lane, segment] : seats_) {
        reply.push_back(segment);
        append_list(reply, lane->log);
        lane->log.clear();
        std::span<const Word> successors;
        if (lane->too_fine) {
            const Relation& after = lane->too_fine->after();
            successors = {after[0], after[lane->too_fine->jobs()]};
        }
        append_list(reply, successors);
        lane->too_fine.reset();
    }
}

// Gives the highest spare cases to idle lanes. For each, the reply gets the giver's segment and the new one.
void Pass::deal_out(Reply& reply) {
    const auto spare = [](const Seat& seat) { return seat.lane->largest_spare(); };
    std::size_t bytes = 0;
    for (const Seat& seat : seats_) bytes += seat.lane->bytes();
    const std::int64_t with_room = bytes_ / 4 / (bytes / seats_.size() + 1);
    const std::int64_t lanes = std::min<std::int64_t>({kMostLanes, 1 + work_ / kWorkPerLane, with_room});
    while (size_of(seats_) < lanes) seats_.push_back({std::make_unique<Lane>(setting_, branching_)});
    for (Seat& seat : seats_) {
        if (!seat.lane->is_idle()) continue;
        Seat& giver = *std::ranges::max_element(seats_, {}, spare);
        if (spare(giver) == 0) return;
        seat.lane->take_from(*giver.lane);
        seat.segment = segments_++;
        reply.insert(reply.end(), {giver.segment, seat.segment});
    }
}

}  // namespace schedproof::tree
