// The functions that __init__.py calls: open, start, any number of pages, finish, close.
//
// No exception leaves them, and the library has no global state.

#include <exception>
#include <memory>
#include <new>
#include <stdexcept>

#include "integers.hpp"
#include "proof.hpp"

#if defined(_WIN32)
#define CHECKER_EXPORT extern "C" __declspec(dllexport)
#else
#define CHECKER_EXPORT extern "C" __attribute__((visibility("default")))
#endif

namespace checker {

enum class Status : int { holds, rejected, overflow, out_of_memory, stopped };  // `Status` in __init__.py

struct Check {
    std::atomic<bool> stop = false;
    std::unique_ptr<Proof> proof;  // none before the start, or after any status but `holds`
    char cause[200] = {};          // of a rejection

    template <class Work>
    Status run(Work work) noexcept {
        // The runtime allocates a thread's exception state at its first use, and aborts if it cannot.
        [[maybe_unused]] const volatile int before_memory_runs_out = std::uncaught_exceptions();
        Status status;
        try {
            work();
            return Status::holds;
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

CHECKER_EXPORT Check* checker_open() { return new (std::nothrow) Check; }

// Begins a proof afresh, with integers of 64, 128 or 512 bits.
CHECKER_EXPORT Status checker_start(Check* check, const char* bytes, std::size_t size, int format, int bits) {
    return check->run([&] {
        const Reader problem({bytes, size});
        if (bits == 64) {
            check->proof = std::make_unique<ProofWith<Checked<std::int64_t>>>(problem, format, check->stop);
        } else if (bits == 128) {
            check->proof = std::make_unique<ProofWith<Checked<Int128>>>(problem, format, check->stop);
        } else {
            check->proof = std::make_unique<ProofWith<Wide>>(problem, format, check->stop);
        }
    });
}

CHECKER_EXPORT Status checker_page(Check* check, const char* bytes, std::size_t size) {
    return check->run([&] { check->started().check_page(Reader({bytes, size})); });
}

// Only `holds` from this function accepts a proof.
CHECKER_EXPORT Status checker_finish(Check* check) {
    return check->run([&] { check->started().require_complete(); });
}

CHECKER_EXPORT const char* checker_cause(const Check* check) { return check->cause; }

// The one function that may be called while another runs.
CHECKER_EXPORT void checker_stop(Check* check) { check->stop = true; }

CHECKER_EXPORT void checker_close(Check* check) { delete check; }

}  // namespace checker
