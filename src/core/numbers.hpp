// Numbers as Fortran prints them, and as people type them.
#pragma once

#include <optional>
#include <string_view>

namespace mcdelta {

// Also 1.5D+02, and 0.15-100 with its three-digit exponent.
std::optional<double> parse_real(std::string_view word);

// Also 1 000 000, 1,000,000 and 0,5, but not what is ambiguous. It is multiplied by a power of ten
// without rounding, so that 13.6 TeV is exactly 13600 GeV.
std::optional<double> parse_typed_number(std::string_view text, int power_of_ten = 0);

// Whether it is such as 13,000 or 13.000, where `mark` could set off thousands or decimals.
bool could_mark_thousands(std::string_view text, char mark);

}  // namespace mcdelta
