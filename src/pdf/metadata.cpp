#include "pdf/metadata.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/error.hpp"
#include "core/numbers.hpp"
#include "core/real.hpp"
#include "core/text.hpp"
#include "core/unicode.hpp"

namespace mcdelta::pdf {
namespace {

bool is_key(std::string_view word) {
  return !word.empty() && std::ranges::all_of(word, [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_';
  });
}

// The entry for alpha_s alone if there is one, else the general one.
std::string coupling_key(const Metadata& metadata, const std::string& key) {
  return metadata.has("AlphaS_" + key) ? "AlphaS_" + key : key;
}

double positive_number(const Metadata& metadata, std::string_view key, double highest) {
  const double value = metadata.number(key);
  if (!is_moderate(value) || value > highest) metadata.refuse(key, "is out of range");
  return value;
}

model::FlavourThresholds read_thresholds(const Metadata& metadata) {
  model::FlavourThresholds thresholds;
  const std::string count_key = coupling_key(metadata, "NumFlavors");
  thresholds.most = metadata.integer(count_key, 5);
  if (thresholds.most < 3 || thresholds.most > 6) metadata.refuse(count_key, "must be 3 to 6");
  if (metadata.word(coupling_key(metadata, "FlavorScheme"), "variable") == "fixed") {
    thresholds.fewest = thresholds.most;
  }
  const std::array<std::string, 3> heavy = {"Charm", "Bottom", "Top"};
  for (int n = thresholds.fewest; n < thresholds.most; ++n) {
    const std::string threshold = coupling_key(metadata, "Threshold" + heavy[n - 3]);
    thresholds.masses[n] = metadata.number(
        metadata.has(threshold) ? threshold : coupling_key(metadata, "M" + heavy[n - 3]));
  }
  return thresholds;
}

// LHAPDF takes AlphaS_OrderQCD as the number of loops, and 4 if it is absent.
int read_loops(const Metadata& metadata, int fewest) {
  const int loops = metadata.integer("AlphaS_OrderQCD", 4);
  if (loops < fewest || loops > 4) {
    metadata.refuse("AlphaS_OrderQCD", fmt::format("must be {} to 4 loops", fewest));
  }
  return loops;
}

model::RunningCoupling read_table(const Metadata& metadata) {
  std::vector<double> scales = metadata.numbers("AlphaS_Qs");
  const std::vector<double> values = metadata.numbers("AlphaS_Vals");
  if (!std::ranges::is_sorted(scales) || !(scales.front() > 0 && scales.front() < scales.back())) {
    metadata.refuse("AlphaS_Qs", "must be positive scales that rise");
  }
  if (values.size() != scales.size() || !(std::ranges::min(values) > 0)) {
    metadata.refuse("AlphaS_Vals", "must have one positive value for each of AlphaS_Qs");
  }
  if (!std::ranges::all_of(scales, is_moderate)) metadata.refuse("AlphaS_Qs", "is out of range");
  if (!std::ranges::all_of(values, is_moderate)) metadata.refuse("AlphaS_Vals", "is out of range");
  for (double& scale : scales) scale = square(scale);
  return model::RunningCoupling::interpolated(scales, values);
}

model::RunningCoupling read_evolution(const Metadata& metadata) {
  const bool own_point = metadata.has("AlphaS_Reference") && metadata.has("AlphaS_MassReference");
  return model::RunningCoupling::evolved(
      {.loops = read_loops(metadata, 0),
       .reference_scale = positive_number(metadata, own_point ? "AlphaS_MassReference" : "MZ", 1e6),
       .reference_value =
           positive_number(metadata, own_point ? "AlphaS_Reference" : "AlphaS_MZ", 1),
       .flavours = read_thresholds(metadata)});
}

model::RunningCoupling read_expansion(const Metadata& metadata) {
  model::CouplingExpansion expansion{.loops = read_loops(metadata, 1),
                                     .flavours = read_thresholds(metadata)};
  for (int n = 3; n <= 5; ++n) {
    const std::string key = fmt::format("AlphaS_Lambda{}", n);
    if (metadata.has(key)) expansion.lambdas[n] = positive_number(metadata, key, 10);
  }
  if (std::ranges::max(expansion.lambdas) == 0) metadata.refuse("AlphaS_Lambda5", "is missing");
  return model::RunningCoupling::expanded(expansion);
}

}  // namespace

void Metadata::add(std::string_view text, const std::string& source) {
  if (first_source_.empty()) first_source_ = source;
  Entry* last = nullptr;
  const std::string plain = plain_typography(text);
  for (std::string_view line : split(plain, "\n")) {
    if (line.starts_with('#') || line == "---") continue;
    line = line.substr(0, std::min(line.find(" #"), line.find("\t#")));
    const std::size_t colon = line.find(':');
    if (const auto key = trimmed(line.substr(0, colon)); colon < line.size() && is_key(key)) {
      last = &entries_[lower_case(key)];
      *last = {std::string(line.substr(colon + 1)), source};
    } else if (last != nullptr) {
      // A list goes on, in brackets or as lines of "- value".
      last->value.append(" ").append(line.substr(line.starts_with("- ") ? 2 : 0));
    }
  }
}

bool Metadata::has(std::string_view key) const { return entries_.contains(lower_case(key)); }

std::string Metadata::word(std::string_view key, std::string_view fallback) const {
  const auto entry = entries_.find(lower_case(key));
  if (entry == entries_.end()) return std::string(fallback);
  const auto pieces = split(entry->second.value, "\"'");
  return lower_case(pieces.empty() ? fallback : pieces.front());
}

std::vector<double> Metadata::numbers(std::string_view key) const {
  const auto entry = entries_.find(lower_case(key));
  if (entry == entries_.end()) refuse(key, "is missing");
  std::vector<double> values;
  for (const std::string_view piece : split(entry->second.value, "[], \t\"'")) {
    const auto value = parse_real(piece);
    if (!value || !std::isfinite(*value)) {
      refuse(key, fmt::format("has \"{}\" where a number belongs", piece));
    }
    values.push_back(*value);
  }
  if (values.empty()) refuse(key, "has no value");
  return values;
}

double Metadata::number(std::string_view key) const {
  const std::vector<double> values = numbers(key);
  if (values.size() > 1) refuse(key, "must be one number, with a point before its decimals");
  return values.front();
}

int Metadata::integer(std::string_view key, int fallback) const {
  const double value = word(key, "").empty() ? fallback : number(key);
  if (value != std::round(value) || std::abs(value) > 2e9) refuse(key, "must be a whole number");
  return static_cast<int>(value);
}

void Metadata::refuse(std::string_view key, std::string_view problem) const {
  const auto entry = entries_.find(lower_case(key));
  throw InputError(
      entry == entries_.end() ? first_source_ : entry->second.source,
      fmt::format("the entry {} {}. Correct it, or choose another set.", key, problem));
}

model::RunningCoupling read_coupling(const Metadata& metadata) {
  const std::string type = metadata.word("AlphaS_Type", "");
  if (type == "ipol") return read_table(metadata);
  if (type == "ode") return read_evolution(metadata);
  if (type == "analytic") return read_expansion(metadata);
  metadata.refuse("AlphaS_Type", "must be ipol, ode or analytic, so that alpha_s follows the set");
}

}  // namespace mcdelta::pdf
