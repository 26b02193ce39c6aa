// What every function of the native core shares: its link to the Python caller.
//
// An exported function takes a `Call` first, then 64-bit integers, doubles and pointers to arrays. It
// answers with a list of integers. `call` in __init__.py is the other side.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <cstdlib>
#include <exception>
#include <new>
#include <stdexcept>
#include <string_view>
#include <vector>

#if defined(_WIN32)
#define SCHEDPROOF_EXPORT extern "C" __declspec(dllexport)
#else
#define SCHEDPROOF_EXPORT extern "C" __attribute__((visibility("default")))
#endif

namespace schedproof {

using Reply = std::vector<std::int64_t>;

// Adds the length of the items to a reply, and then the items.
template <class Items>
void append_list(Reply& reply, const Items& items) {
    reply.push_back(static_cast<std::int64_t>(items.size()));
    reply.insert(reply.end(), items.begin(), items.end());
}

enum class Status : int { done = 0, out_of_memory = 1, failed = 2 };

// One call from Python. The core has no global state, so calls in different threads share nothing.
class Call {
  public:
    explicit Call(double seconds) : seconds_(seconds) {}

    // Whether the time is up or the user has pressed Ctrl-C. Any thread may ask. It reads the clock, which
    // takes some tens of nanoseconds, and should be asked about once a millisecond or more often.
    bool stopped() const { return stop_.load(std::memory_order_relaxed) || remaining() <= 0; }
    void stop() { stop_.store(true, std::memory_order_relaxed); }

    double elapsed() const { return std::chrono::duration<double>(Clock::now() - started_).count(); }
    double remaining() const { return seconds_ - elapsed(); }  // infinite without a limit

    Reply reply;
    const char* failure() const { return failure_; }
    void fail(const char* cause) { std::string_view(cause).copy(failure_, sizeof failure_ - 1); }

  private:
    using Clock = std::chrono::steady_clock;
    Clock::time_point started_ = Clock::now();
    double seconds_;
    std::atomic<bool> stop_ = false;
    char failure_[200] = {};
};

// The system allocates a thread's exception state at its first use, and aborts the process if it cannot. So
// each thread asks for that state at its start, just after it has seen that there is room. False if there is
// none: the thread must then do nothing that may throw.
inline bool prepare_to_throw() {
    constexpr std::size_t kAmpleBytes = 1 << 16;
    void* volatile room = std::malloc(kAmpleBytes);  // volatile, or the compiler would assume success
    if (!room) return false;
    std::free(room);
    volatile int in_flight = std::uncaught_exceptions();
    static_cast<void>(in_flight);
    return true;
}

// Runs `body`, which returns a `Reply`. No exception may cross into Python, so each becomes a status.
template <class Body>
Status guarded(Call* call, Body&& body) noexcept {
    if (!prepare_to_throw()) return Status::out_of_memory;
    try {
        call->reply = body();
        return Status::done;
    } catch (const std::bad_alloc&) {
        return Status::out_of_memory;
    } catch (const std::length_error&) {
        return Status::out_of_memory;
    } catch (const std::exception& error) {
        call->fail(error.what());
        return Status::failed;
    }
}

}  // namespace schedproof
