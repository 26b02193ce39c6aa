// Integers that are exact or else throw. Every time, weight, multiplier and sum in the checker is one.
//
// There are three widths with one interface. The rules are written once, for any of them.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

namespace checker {

__extension__ using Int128 = __int128;
__extension__ using Unsigned128 = unsigned __int128;

// A result does not fit, so this width gives no verdict.
struct Overflow {};

[[noreturn, gnu::cold, gnu::noinline]] inline void overflow() { throw Overflow{}; }

inline std::int64_t exact_product(std::int64_t a, std::int64_t b) {
    std::int64_t product;
    if (__builtin_mul_overflow(a, b, &product)) overflow();
    return product;
}

// For signed numbers of this width, some compilers' built-in calls a function that they do not link.
inline Int128 exact_product(Int128 a, Int128 b) {
    const auto short_a = static_cast<std::int64_t>(a), short_b = static_cast<std::int64_t>(b);
    if (short_a == a && short_b == b) return Int128{short_a} * short_b;
    const auto size = [](Int128 x) { return x < 0 ? -static_cast<Unsigned128>(x) : x; };
    Unsigned128 product;
    if (__builtin_mul_overflow(size(a), size(b), &product) || product >> 127) overflow();
    return (a < 0) == (b < 0) ? static_cast<Int128>(product) : -static_cast<Int128>(product);
}

// An integer of 64 or 128 bits.
template <class Raw>
class Checked {
  public:
    Checked(std::int64_t value = 0) : value_(value) {}

    friend Checked operator+(Checked a, Checked b) {
        Raw sum;
        if (__builtin_add_overflow(a.value_, b.value_, &sum)) overflow();
        return of(sum);
    }
    friend Checked operator-(Checked a, Checked b) {
        Raw difference;
        if (__builtin_sub_overflow(a.value_, b.value_, &difference)) overflow();
        return of(difference);
    }
    friend Checked operator*(Checked a, Checked b) { return of(exact_product(a.value_, b.value_)); }
    friend bool operator==(Checked a, Checked b) { return a.value_ == b.value_; }
    friend bool operator<(Checked a, Checked b) { return a.value_ < b.value_; }

    Raw raw() const { return value_; }

  private:
    static Checked of(Raw value) {
        Checked number;
        number.value_ = value;
        return number;
    }

    Raw value_;
};

// A sign and a size of up to 512 bits, which is enough for times and weights that were floats.
class Wide {
  public:
    Wide(std::int64_t value = 0) : length_(value != 0), negative_(value < 0) {
        words_[0] = negative_ ? -static_cast<Word>(value) : static_cast<Word>(value);
    }

    friend Wide operator+(const Wide& a, const Wide& b) { return sum(a, b, b.negative_); }
    friend Wide operator-(const Wide& a, const Wide& b) { return sum(a, b, !b.negative_); }

    friend Wide operator*(const Wide& a, const Wide& b) {
        Wide product;
        if (a.length_ == 0 || b.length_ == 0) return product;
        if (a.length_ + b.length_ > kWords) overflow();
        for (int i = 0; i < a.length_; ++i) {
            Unsigned128 carry = 0;
            for (int j = 0; j < b.length_; ++j) {
                carry += Unsigned128{a.words_[i]} * b.words_[j] + product.words_[i + j];
                product.words_[i + j] = static_cast<Word>(carry);
                carry >>= kWordBits;
            }
            product.words_[i + b.length_] = static_cast<Word>(carry);
        }
        product.finish(a.length_ + b.length_, a.negative_ != b.negative_);
        return product;
    }

    friend bool operator==(const Wide& a, const Wide& b) = default;
    friend bool operator<(const Wide& a, const Wide& b) {
        if (a.negative_ != b.negative_) return a.negative_;
        return a.negative_ ? has_less_size(b, a) : has_less_size(a, b);
    }

  private:
    using Word = std::uint64_t;
    static constexpr int kWords = 8, kWordBits = 64;

    static bool has_less_size(const Wide& a, const Wide& b) {
        for (int i = std::max(a.length_, b.length_) - 1; i >= 0; --i) {
            if (a.words_[i] != b.words_[i]) return a.words_[i] < b.words_[i];
        }
        return false;
    }

    // The sum of a and the number that has the size of b and the given sign.
    static Wide sum(const Wide& a, const Wide& b, bool b_negative) {
        const int length = std::max(a.length_, b.length_);
        if (length == kWords) overflow();  // There would be no word for the carry.
        const bool opposed = a.negative_ != b_negative, b_leads = opposed && has_less_size(a, b);
        const Wide &leading = b_leads ? b : a, &other = b_leads ? a : b;
        Wide total;
        Int128 carry = 0;
        for (int i = 0; i <= length; ++i) {
            carry += Int128{leading.words_[i]} + (opposed ? -Int128{other.words_[i]} : other.words_[i]);
            total.words_[i] = static_cast<Word>(carry);
            carry >>= kWordBits;
        }
        total.finish(length + 1, b_leads ? b_negative : a.negative_);
        return total;
    }

    void finish(int length, bool negative) {
        while (length > 0 && words_[length - 1] == 0) --length;
        length_ = length;
        negative_ = negative && length > 0;
    }

    std::array<Word, kWords> words_ = {};  // the lowest first
    int length_;                           // The words from here on are zero.
    bool negative_;                        // never for zero
};

// ⌊a/d⌋ for d > 0, by long division in base 2. It is called once for a step, so it need not be quick.
template <class Int>
Int floor_quotient(const Int& a, const Int& d) {
    if (a < 0) return 0 - floor_quotient(d - 1 - a, d);
    if (a < d) return 0;
    const Int even = 2 * floor_quotient(a, d + d);
    return a - even * d < d ? even : even + 1;
}

}  // namespace checker
