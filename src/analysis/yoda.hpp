// Histograms as YODA text (YODA_HISTO1D_V2, which YODA 1 and 2 read). A path is /LEVEL/NAME, with
// [WEIGHT] after it for a variation, as Rivet has it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analysis/histogram.hpp"

namespace mcdelta::analysis {

std::string yoda_text(const std::vector<Histogram>& histograms);

// Reads what yoda_text writes, and skips objects of other types. Errors name `file` and the line.
std::vector<Histogram> parse_yoda(std::string_view text, const std::string& file);

}  // namespace mcdelta::analysis
