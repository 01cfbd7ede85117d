#include "mg5/scans.hpp"

#include <fmt/core.h>

#include "core/numbers.hpp"

namespace mcdelta::mg5 {
namespace {

using ScanValues = std::vector<std::string>;

// Python's range(start, stop[, step]), cut off after `most` + 1 values.
ScanValues range_values(std::string_view arguments, std::size_t most) {
  std::vector<long long> numbers;
  for (const std::string_view word : split(arguments, ",")) {
    const std::optional<int> number = parse_number<int>(word);
    if (!number) return {};
    numbers.push_back(*number);
  }
  if (numbers.size() == 2) numbers.push_back(1);
  if (numbers.size() != 3 || numbers[2] == 0) return {};
  const long long step = numbers[2];
  ScanValues values;
  for (long long value = numbers[0];
       (step > 0 ? value < numbers[1] : value > numbers[1]) && values.size() <= most;
       value += step) {
    values.push_back(std::to_string(value));
  }
  return values;
}

// Empty if the text is any other Python.
ScanValues scan_values(std::string_view text, std::size_t most) {
  constexpr std::string_view kRange = "range(";
  if (text.starts_with(kRange) && text.ends_with(')')) {
    return range_values(text.substr(kRange.size(), text.size() - kRange.size() - 1), most);
  }
  if (!text.starts_with('[') || !text.ends_with(']')) return {};
  ScanValues values;
  for (const std::string_view word : split(text.substr(1, text.size() - 2), ",")) {
    if (!parse_real(word)) return {};
    values.emplace_back(word);
  }
  return values;
}

}  // namespace

std::vector<Cards> scanned_runs(const Cards& cards, std::size_t most) {
  std::map<std::string, std::map<std::string, ScanValues>> groups;
  for (const auto& [name, setting] : cards.settings) {
    const std::string_view value = setting.value;
    const std::size_t colon = value.find(':');
    if (!value.starts_with("scan") || colon == std::string_view::npos) continue;
    const std::string label(trimmed(value.substr(0, colon)));
    groups[label == "scan" ? name : label][name] =
        scan_values(trimmed(value.substr(colon + 1)), most);
  }
  std::vector<Cards> runs = {cards};
  for (const auto& [label, group] : groups) {
    const std::size_t points = group.begin()->second.size();
    const auto has_as_many = [&](const auto& scan) { return scan.second.size() == points; };
    if (points == 0 || points * runs.size() > most || !std::ranges::all_of(group, has_as_many)) {
      continue;
    }
    std::vector<Cards> grid;
    for (const Cards& run : runs) {
      for (std::size_t point = 0; point < points; ++point) {
        Cards& next = grid.emplace_back(run);
        for (const auto& [name, values] : group) {
          next.settings[name].value = values[point];
          next.start.text += fmt::format(", with {} = {}", name, values[point]);
        }
      }
    }
    runs = std::move(grid);
  }
  return runs;
}

}  // namespace mcdelta::mg5
