#include "pythia/variations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string_view>

#include "core/error.hpp"
#include "core/text.hpp"

namespace mcdelta::pythia {
namespace {

// What Pythia calls the weight of a part, such as "isr.murfac=0.5".
std::string part_name(std::string_view part) {
  std::string name = lower_case(part);
  std::ranges::replace(name, ':', '.');
  return name;
}

// Pythia passes over a part that it does not know, and the variation is then the nominal weight.
std::optional<std::string> unknown_part(std::string_view entry, const std::string& prefix,
                                        const std::vector<std::string>& weight_names) {
  const std::string_view name = take_word(entry);
  for (const std::string_view part : split(entry)) {
    const std::string key = part_name(part);
    if (key.starts_with("isr.pdf.") || std::ranges::count(weight_names, prefix + key) > 0) continue;
    return fmt::format(
        "shower.settings: \"{}\" has no effect in the variation {}. Check its name in Pythia's "
        "manual, and write it without blanks, as in isr:muRfac=0.5.",
        part, name);
  }
  return std::nullopt;
}

// For each of Pythia's weights, the name that the user gave it; empty if it has none. A name may be
// that of a part too, and the whole comes after its parts; so both are searched from the end.
std::vector<std::string> given_names(const VariationRequest& request,
                                     const std::vector<std::string>& weight_names) {
  std::vector<std::string> given(weight_names.size());
  for (const auto* list : {&request.fragmentation, &request.shower}) {
    std::vector<std::string_view> seen;
    for (std::size_t n = list->size(); n-- > 0;) {
      std::string_view entry = (*list)[n];
      const std::string_view name = take_word(entry);
      if (name.empty()) continue;
      if (std::ranges::count(seen, name) > 0) refuse_repeated_name(std::string(name));
      seen.push_back(name);
      // An entry of one word is a part without a name, and Pythia makes no whole of it.
      const std::string own = trimmed(entry).empty() ? part_name(name) : lower_case(name);
      for (std::size_t i = weight_names.size(); i-- > 1;) {
        if (!given[i].empty() || weight_names[i] != request.prefix + own) continue;
        given[i] = request.prefix + std::string(name);
        break;
      }
    }
  }
  return given;
}

}  // namespace

void refuse_repeated_name(const std::string& name) {
  throw InputError("shower.settings",
                   fmt::format("two weights are named {}. Give each variation a name of its own, "
                               "as the first word of its entry.",
                               name));
}

Variations find_variations(const VariationRequest& request,
                           const std::vector<std::string>& weight_names) {
  Variations found;
  const std::vector<std::string> given = given_names(request, weight_names);
  for (std::size_t i = 1; i < weight_names.size(); ++i) {
    // Pythia makes up some names, such as one for each member of isr:PDF:family.
    const std::string& own = weight_names[i];
    const bool is_whole = own.find('=') == std::string::npos && own != request.prefix;
    if (given[i].empty() && !is_whole) continue;
    const std::string& name = given[i].empty() ? own : given[i];
    found.list.push_back({joined(split(name), "_"), i});
  }
  for (const std::string& entry : request.shower) {
    if (const auto warning = unknown_part(entry, request.prefix, weight_names)) {
      found.warnings.push_back(*warning);
    }
  }
  return found;
}

}  // namespace mcdelta::pythia
