// Gives any bytes to the native checker. checker.py builds this with the sanitizers and feeds it.
//
// An input is the certificate's format in one byte, the problem's size in two, the problem, and a page of
// steps. With -DWITH_LIBFUZZER -fsanitize=fuzzer, clang's libFuzzer makes the inputs instead.

#include <cstdio>
#include <cstdlib>
#include <map>
#include <string>

#include "../../verified/checkers/native/library.cpp"

namespace {

using checker::Status;

long allocations_left = -1;  // The allocation at which this reaches 0 fails.
std::map<Status, long> counts;

struct Verdict {
    Status status;
    std::string cause;
    bool operator==(const Verdict&) const = default;
};

Verdict judged(int format, std::string_view problem, std::string_view page, int bits, long failing = -1) {
    // Copies of the exact size, so that reading one byte too far is noticed.
    const std::vector<char> own_problem(problem.begin(), problem.end()), own_page(page.begin(), page.end());
    checker::Check* check = checker::checker_open();
    allocations_left = failing;
    Status status = checker::checker_start(check, own_problem.data(), own_problem.size(), format, bits);
    if (status == Status::holds) status = checker::checker_page(check, own_page.data(), own_page.size());
    if (status == Status::holds) status = checker::checker_finish(check);
    allocations_left = -1;
    const Verdict verdict{status, checker::checker_cause(check)};
    // A failed proof must stay failed.
    if (status != Status::holds && checker::checker_finish(check) == Status::holds) std::abort();
    std::vector<char> costs(sizeof(checker::Int128) * problem.size());
    checker::checker_least_costs(check, own_problem.data(), own_problem.size(), costs.data());
    std::vector<std::int64_t> rival(problem.size());
    checker::checker_best_rival(check, own_problem.data(), own_problem.size(), rival.data());
    checker::checker_close(check);
    ++counts[status];
    return verdict;
}

}  // namespace

#ifndef WITH_LIBFUZZER
void* operator new(std::size_t size) {
    void* memory = allocations_left >= 0 && allocations_left-- == 0 ? nullptr : std::malloc(size);
    if (!memory) throw std::bad_alloc();
    return memory;
}
void* operator new(std::size_t size, const std::nothrow_t&) noexcept { return std::malloc(size); }
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }
#endif

// No width may contradict another, and a failed allocation may only withhold the verdict.
extern "C" int LLVMFuzzerTestOneInput(const unsigned char* data, std::size_t size) {
    constexpr std::size_t kHeading = 3, kMostAllocations = 97;
    if (size < kHeading) return 0;
    const std::string_view rest(reinterpret_cast<const char*>(data) + kHeading, size - kHeading);
    const std::string_view problem = rest.substr(0, data[1] | data[2] << 8),
                           page = rest.substr(problem.size());
    const Verdict widest = judged(data[0], problem, page, 512);
    for (const Verdict& other : {judged(data[0], problem, page, 64), judged(data[0], problem, page, 128),
                                 judged(data[0], problem, page, 128, size % kMostAllocations)}) {
        if (other != widest && (other.status == Status::holds || other.status == Status::rejected))
            std::abort();
    }
    return 0;
}

#ifndef WITH_LIBFUZZER
// Each input on stdin follows its size. Prints how often each status came.
int main() {
    for (std::uint32_t size; std::fread(&size, sizeof size, 1, stdin) == 1;) {
        std::vector<unsigned char> input(size);
        if (std::fread(input.data(), 1, size, stdin) != size) return 1;
        LLVMFuzzerTestOneInput(input.data(), size);
    }
    for (const Status status : {Status::holds, Status::rejected, Status::overflow, Status::out_of_memory}) {
        std::printf("%ld ", counts[status]);
    }
}
#endif
