// The functions that __init__.py calls: open, start, any number of pages, finish, close.
//
// No exception leaves them, and the library has no global state.

#include <cstdlib>
#include <cstring>
#include <exception>
#include <memory>
#include <new>
#include <stdexcept>

#include "best_rival.hpp"
#include "integers.hpp"
#include "proof.hpp"

#if defined(_WIN32)
#define CHECKER_EXPORT extern "C" __declspec(dllexport)
#else
#define CHECKER_EXPORT extern "C" __attribute__((visibility("default")))
#endif

namespace checker {

enum class Status : int { holds, rejected, overflow, out_of_memory, stopped };  // `Status` in __init__.py

// A thread's first exception makes the runtime allocate, and abort if it cannot. So that is done beforehand,
// and only when there is memory for it.
inline bool can_throw() {
    constexpr std::size_t kProbeBytes = 64 * 1024;
    void* volatile probe = std::malloc(kProbeBytes);
    const bool has_memory = probe != nullptr;
    std::free(probe);
    [[maybe_unused]] const volatile int allocated = has_memory ? std::uncaught_exceptions() : 0;
    return has_memory;
}

struct Check {
    std::atomic<bool> stop = false;
    std::unique_ptr<Proof> proof;  // none before the start, or after any status but `holds`
    char cause[200] = {};          // of a rejection

    template <class Work>
    Status run(Work work) noexcept {
        Status status = Status::out_of_memory;
        try {
            if (can_throw()) {
                work();
                return Status::holds;
            }
        } catch (const Rejection& rejection) {
            cause[rejection.cause.copy(cause, sizeof cause - 1)] = '\0';
            status = Status::rejected;
        } catch (const Overflow&) {
            status = Status::overflow;
        } catch (const Stopped&) {
            status = Status::stopped;
        } catch (const std::bad_alloc&) {
            status = Status::out_of_memory;
        } catch (const std::length_error&) {
            status = Status::out_of_memory;
        }
        proof.reset();
        return status;
    }

    Proof& started() const {
        require(proof != nullptr, "no proof is in progress");
        return *proof;
    }
};

CHECKER_EXPORT Check* checker_open() { return can_throw() ? new (std::nothrow) Check : nullptr; }

constexpr int kRanked = 0;  // in place of a format, for a proof about equal weights or times

template <class Int>
std::unique_ptr<Proof> proof_with(Reader problem, int format, const std::atomic<bool>& stop) {
    if (format == kRanked) return std::make_unique<RankedProof<Int>>(problem, stop);
    return std::make_unique<ProofWith<Int>>(problem, format, stop);
}

// Begins a proof afresh, with integers of 64, 128 or 512 bits.
CHECKER_EXPORT Status checker_start(Check* check, const char* bytes, std::size_t size, int format, int bits) {
    return check->run([&] {
        const auto make = bits == 64    ? proof_with<Checked<std::int64_t>>
                          : bits == 128 ? proof_with<Checked<Int128>>
                                        : proof_with<Wide>;
        check->proof = make(Reader({bytes, size}), format, check->stop);
    });
}

CHECKER_EXPORT Status checker_page(Check* check, const char* bytes, std::size_t size) {
    return check->run([&] { check->started().check_page(Reader({bytes, size})); });
}

// Only `holds` from this function accepts a proof.
CHECKER_EXPORT Status checker_finish(Check* check) {
    return check->run([&] { check->started().require_complete(); });
}

// Writes each scenario's least cost without precedences, as 16 bytes in this machine's order.
CHECKER_EXPORT Status checker_least_costs(Check* check, const char* bytes, std::size_t size, char* costs) {
    return check->run([&] {
        const Problem<Checked<Int128>> problem(Reader({bytes, size}), check->stop);
        for (int s = 0; s < problem.scenarios(); ++s) {
            problem.end_if_stopped();
            const Int128 cost = least_cost(problem.p[s], problem.w[s]).raw();
            std::memcpy(costs + s * sizeof cost, &cost, sizeof cost);
        }
    });
}

// For each rank from 1 up, writes the job to which the best rival gives it, and then its dual.
CHECKER_EXPORT Status checker_best_rival(Check* check, const char* bytes, std::size_t size,
                                         std::int64_t* out) {
    return check->run([&] {
        const Ranked<Checked<std::int64_t>> ranked(Reader({bytes, size}), check->stop);
        const BestRival best(ranked);
        for (int rank = 1; rank <= ranked.jobs(); ++rank) {
            *out++ = best.holder[rank];
            *out++ = best.duals[rank].raw();
        }
    });
}

CHECKER_EXPORT const char* checker_cause(const Check* check) { return check->cause; }

// The one function that may be called while another runs.
CHECKER_EXPORT void checker_stop(Check* check) { check->stop = true; }

CHECKER_EXPORT void checker_close(Check* check) { delete check; }

}  // namespace checker
