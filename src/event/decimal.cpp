#include "event/decimal.hpp"

#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "core/precondition.hpp"

namespace mcdelta::event {
namespace {

static_assert(std::endian::native == std::endian::little, "eight_digits assumes this byte order");

// All are exact in a double.
constexpr auto kPowersOfTen = [] {
  std::array<double, 23> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
  return powers;
}();

// The digits of a number below 10^8, one to a byte, the first in the lowest. Each step splits every
// field of the word in two, dividing by a multiplication that is exact in the field's range.
std::uint64_t eight_digits(std::uint64_t number) {
  const std::uint64_t fours = number / 10000 | (number % 10000) << 32;
  const std::uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007f0000007f;
  const std::uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
  const std::uint64_t tens = (twos * 103 >> 10) & 0x000f000f000f000f;
  return tens | (twos - 10 * tens) << 8;
}

// Sixteen digits with leading zeros, and room to copy sixteen bytes from any of them.
struct Digits {
  std::array<std::uint64_t, 4> words;
  int trailing_zeros;

  const char* last(int count) const {
    return reinterpret_cast<const char*>(words.data()) + 16 - count;
  }
};

Digits digits_of(std::uint64_t number) {
  constexpr std::uint64_t kZeros = 0x3030303030303030;
  const std::uint64_t high = eight_digits(number / 100'000'000);
  const std::uint64_t low = eight_digits(number % 100'000'000);
  return {.words = {high | kZeros, low | kZeros, kZeros, kZeros},
          .trailing_zeros = low != 0 ? std::countl_zero(low) / 8 : 8 + std::countl_zero(high) / 8};
}

char* put_general(char* out, double value, int digits) {
  return std::to_chars(out, out + kDecimalRoom - 1, value, std::chars_format::general, digits).ptr;
}

}  // namespace

char* put_decimal(char* out, double value, int digits) {
  MCDELTA_EXPECT(digits >= 1 && digits <= 15);
  if (value == 0) {
    *out = '0';
    return out + 1;
  }
  *out = '-';
  out += value < 0 ? 1 : 0;
  const double size = std::abs(value);
  if (!(size >= 1e-4 && size < kPowersOfTen[digits - 1])) return put_general(out, size, digits);

  // The first digit stands for 10^exponent. 1233 / 4096 is log10(2), so the guess is at most 1 low.
  const int binary_exponent = static_cast<int>(std::bit_cast<std::uint64_t>(size) >> 52) - 1023;
  int exponent = binary_exponent * 1233 >> 12;
  exponent += size * kPowersOfTen[digits - 1 - exponent] >= kPowersOfTen[digits] ? 1 : 0;
  // NOLINTNEXTLINE(bugprone-incorrect-roundings): the value is at least 1 and far below 2^53.
  const auto number = static_cast<std::int64_t>(size * kPowersOfTen[digits - 1 - exponent] + 0.5);
  if (static_cast<double>(number) >= kPowersOfTen[digits]) return put_general(out, size, digits);

  const Digits text = digits_of(number);
  const int kept = digits - text.trailing_zeros;
  if (exponent < 0) {
    std::memcpy(out, "0.000000", 8);
    std::memcpy(out + 1 - exponent, text.last(digits), 16);
    return out + 1 - exponent + kept;
  }
  const int whole = exponent + 1;
  std::memcpy(out, text.last(digits), 16);
  out[whole] = '.';
  std::memcpy(out + whole + 1, text.last(digits - whole), 16);
  return out + (kept > whole ? kept + 1 : whole);
}

char* put_integer(char* out, int value) {
  if (value >= 0 && value <= 9) {
    *out = static_cast<char>('0' + value);
    return out + 1;
  }
  return std::to_chars(out, out + kDecimalRoom, value).ptr;
}

}  // namespace mcdelta::event
