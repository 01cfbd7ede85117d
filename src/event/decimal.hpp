// Numbers as decimal text, several times faster than a general formatter. An event holds some forty
// of them, and would otherwise take longer to print than to generate.
#pragma once

#include <cstddef>

namespace mcdelta::event {

// Each function may use this many bytes at `out`, and returns the end of its text.
inline constexpr std::size_t kDecimalRoom = 40;

// A finite value to 1 to 15 significant digits, without trailing zeros; as printf's %g is, but that
// a value within rounding of a tie may round either way.
char* put_decimal(char* out, double value, int digits);

char* put_integer(char* out, int value);

}  // namespace mcdelta::event
