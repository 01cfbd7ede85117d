// The text of grids.json. It knows of a problem only what the text must agree with.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "card/card.hpp"
#include "sampling/integrator.hpp"

namespace mcdelta::folder {

// What was integrated.
struct GridsSubject {
  const card::Card& card;
  std::span<const sampling::Shape> shapes;
  std::vector<std::string> channel_names;
  std::function<std::uint32_t()> inputs_checksum;  // it reads files, so is called only if needed
  std::string callbacks{};  // of a user of the library, in words; empty if there are none
  bool has_next_to_no_jet_cut = false;
};

struct ParsedGrids {
  std::optional<sampling::Integral> integral{};
  std::uint64_t seed = 0;
  std::string misfit{};      // why there is no integral: the text is for another subject
  bool is_outdated = false;  // or it is for this one, but an earlier release had other weights
};

std::string grids_text(const GridsSubject& subject, const sampling::Integral& integral);

// These throw InputError at `name` if the text is damaged or of a later format.
ParsedGrids parse_grids(const GridsSubject& subject, std::string_view text,
                        const std::string& name);
std::optional<std::uint32_t> parse_inputs_checksum(std::string_view text, const std::string& name);

card::Card parse_grids_card(std::string_view text, const std::string& name);

}  // namespace mcdelta::folder
