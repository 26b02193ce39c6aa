// Memory for arrays of doubles. A small search spends much of its time in getting it, in two ways.
//
// The system's aligned allocation is several times slower than its plain one, so storage is aligned by hand.
// And the first use of each page of a large inverse costs far more than a pivot spends on that page, so large
// storage is asked for in huge pages. A system that has none ignores the advice.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace schedproof::tree {

inline constexpr std::size_t kLeastAlignment = 32, kHugePage = 2 << 20;

constexpr std::size_t alignment_for(std::size_t bytes) {
    return bytes < kHugePage / 2 ? kLeastAlignment : kHugePage;
}

constexpr std::size_t bytes_taken(std::size_t bytes) {
    return (bytes + alignment_for(bytes) - 1) & ~(alignment_for(bytes) - 1);
}

// The address that has to be freed is kept just in front of the aligned storage.
inline void* allocate_aligned(std::size_t bytes) {
    if (bytes > PTRDIFF_MAX - 2 * kHugePage) throw std::bad_alloc();
    const std::size_t alignment = alignment_for(bytes), taken = bytes_taken(bytes);
    void* const whole = ::operator new(taken + alignment);
    void* storage = static_cast<void**>(whole) + 1;
    std::size_t room = taken + alignment - sizeof(void*);
    std::align(alignment, taken, storage, room);
    static_cast<void**>(storage)[-1] = whole;
#ifdef MADV_HUGEPAGE
    if (alignment == kHugePage) madvise(storage, taken, MADV_HUGEPAGE);
#endif
    return storage;
}

inline void free_aligned(void* storage) { ::operator delete(static_cast<void**>(storage)[-1]); }

}  // namespace schedproof::tree
