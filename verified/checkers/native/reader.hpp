// Reading lists, integers and words from the bytes that Python's `marshal.dumps(value, 2)` writes.
//
// That format is quick to write and tells an integer from `True` or `1.0`. Each value is a tag and then:
//   'i'         a signed integer of 32 bits
//   'l'         such an integer, whose sign is the number's and whose size counts digits of 15 bits; then
//               those digits, in two bytes each, the lowest first
//   '[', '('    the length of a list or a tuple, and then its entries
//   'u'         the length of a word, and then its bytes
// Anything else ends the check, so nothing has to be skipped. No byte is trusted to be there.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace checker {

// The proof is wrong.
struct Rejection {
    std::string cause;
};

[[noreturn, gnu::cold, gnu::noinline]] inline void reject(std::string_view cause) {
    throw Rejection{std::string(cause)};
}

inline void require(bool condition, const char* cause) {
    if (!condition) reject(cause);
}

// Each function reads one value, and rejects with `cause` if that is of another kind.
class Reader {
  public:
    explicit Reader(std::string_view bytes) : rest_(bytes) {}

    // The number of entries, which are read next.
    int list(const char* cause) { return length_after('[', cause); }
    int tuple(const char* cause) { return length_after('(', cause); }

    std::string_view word(const char* cause) { return take(length_after('u', cause)); }

    template <class Int>
    Int integer(const char* cause) {
        const char tag = take(1)[0];
        require(tag == 'i' || tag == 'l', cause);
        const std::int64_t first = four_bytes();
        return tag == 'i' ? Int(first) : from_digits<Int>(first);
    }

    template <class Int>
    Int natural(const char* cause) {
        require(!is_negative(), cause);
        return integer<Int>(cause);
    }

    // A natural number that names a job or a scenario. All that are too large for that come back as one.
    int index(const char* cause) {
        require(!is_negative(), cause);
        const char tag = take(1)[0];
        require(tag == 'i' || tag == 'l', cause);
        const int first = four_bytes();
        if (tag == 'i') return first;
        take(std::size_t{2} * first);
        return INT32_MAX;
    }

  private:
    static constexpr std::int64_t kDigitBase = 1 << 15;

    static std::uint32_t byte(char character) { return static_cast<unsigned char>(character); }

    std::string_view take(std::size_t count) {
        require(count <= rest_.size(), "the bytes end too early");
        const std::string_view taken(rest_.data(), count);
        rest_.remove_prefix(count);
        return taken;
    }

    std::int32_t four_bytes() {
        const std::string_view b = take(4);
        return static_cast<std::int32_t>(byte(b[0]) | byte(b[1]) << 8 | byte(b[2]) << 16 | byte(b[3]) << 24);
    }

    // Both kinds of integer keep their sign in the top bit of the fourth byte after the tag.
    bool is_negative() const { return rest_.size() > 4 && byte(rest_[4]) >> 7; }

    // An entry takes a byte at least, so a length may be used to reserve memory.
    int length_after(char tag, const char* cause) {
        require(take(1)[0] == tag, cause);
        const int length = four_bytes();
        require(length >= 0 && static_cast<std::size_t>(length) <= rest_.size(), "the bytes end too early");
        return length;
    }

    template <class Int>
    Int from_digits(std::int64_t signed_count) {
        const std::string_view digits = take(2 * (signed_count < 0 ? -signed_count : signed_count));
        Int size = 0;
        for (std::size_t end = digits.size(); end > 0; end -= 2) {
            size = size * kDigitBase + std::int64_t{byte(digits[end - 2]) | byte(digits[end - 1]) << 8};
        }
        return signed_count < 0 ? 0 - size : size;
    }

    std::string_view rest_;
};

}  // namespace checker
