#include "crew.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include "call.hpp"

namespace schedproof {
namespace {

constexpr std::chrono::milliseconds kTimeAwake(5);

}  // namespace

template <class Condition>
void Crew::wait_until(Condition condition) {
    const auto bedtime = std::chrono::steady_clock::now() + kTimeAwake;
    while (!condition() && std::chrono::steady_clock::now() < bedtime) std::this_thread::yield();
    if (condition()) return;
    std::unique_lock lock(mutex_);
    changed_.wait(lock, condition);
}

Crew::~Crew() {
    {
        const std::lock_guard lock(mutex_);
        dismissed_ = true;
    }
    changed_.notify_all();
    for (std::thread& helper : helpers_) helper.join();
}

void Crew::run_all(int count, const Body& body) {
    hire(std::min(most_helpers_, count - 1));
    {
        const std::lock_guard lock(mutex_);
        body_ = &body;
        unclaimed_ = unfinished_ = count_ = count;
    }
    changed_.notify_all();
    work();
    wait_until([&] { return unfinished_ == 0; });
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Crew::hire(int helpers) {
    try {
        while (std::ssize(helpers_) < helpers) {
            helpers_.emplace_back(&Crew::help, this);
            // Until the helper is prepared, nothing else may take the memory that it has found.
            wait_until([&] { return arrived_ == std::ssize(helpers_); });
        }
    } catch (const std::exception&) {
        most_helpers_ = static_cast<int>(helpers_.size());  // The system has no more to spare.
    }
}

void Crew::help() {
    const bool is_prepared = prepare_to_throw();
    {
        const std::lock_guard lock(mutex_);
        ++arrived_;
    }
    changed_.notify_all();
    while (is_prepared && !dismissed_) {
        work();
        wait_until([&] { return unclaimed_ > 0 || dismissed_; });
    }
}

void Crew::work() {
    std::unique_lock lock(mutex_);
    while (unclaimed_ > 0) {
        const int index = count_ - unclaimed_--;
        if (!failure_) {
            lock.unlock();
            try {
                (*body_)(index);
                lock.lock();
            } catch (...) {
                lock.lock();
                failure_ = std::current_exception();
            }
        }
        if (--unfinished_ == 0) changed_.notify_all();
    }
}

void for_each_index(Crew* crew, int count, const Crew::Body& body) {
    if (crew && count > 1) return crew->run_all(count, body);
    for (int index = 0; index < count; ++index) body(index);
}

// Sets `*crew`, which `schedproof_crew_close` frees.
SCHEDPROOF_EXPORT Status schedproof_crew_open(Call* call, Crew** crew, std::int64_t threads) {
    return guarded(call, [&] {
        *crew = new Crew(static_cast<int>(threads));
        return Reply();
    });
}

SCHEDPROOF_EXPORT Status schedproof_crew_close(Call*, Crew** crew) {
    delete std::exchange(*crew, nullptr);
    return Status::done;
}

}  // namespace schedproof
