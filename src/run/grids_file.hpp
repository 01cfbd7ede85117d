// grids.json: all that the integration has learnt, so that events can follow without it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "integrand/problem.hpp"
#include "sampling/integrator.hpp"

namespace mcdelta::run {

struct Grids {
  std::string text;             // of the file
  std::uint64_t seed = 0;       // of the integration; the grids serve events of any seed
  sampling::Integral integral;  // with the card's branching ratios, which the text lacks
};

Grids grids_of(const integrand::Problem& problem, sampling::Integral integral);

struct StoredGrids {
  std::optional<Grids> grids{};
  // If so, there are none: the file is for this integration, but with the weights of an earlier
  // release. The user has been told that it is done again.
  bool are_outdated = false;
};

// `place` is the file or its folder. Throws InputError if it is missing or damaged, of a later
// format, or for another integration; card/comparison.hpp says which keys may differ. Nothing if it
// is outdated.
std::optional<Grids> read_grids(const integrand::Problem& problem,
                                const std::filesystem::path& place);

// Only those that integrating the problem would give. None if there is no such file, or if it
// is for another integration or seed.
StoredGrids read_own_grids(const integrand::Problem& problem, const std::filesystem::path& path);

// Of the PDF and the Sudakov tables that the integration read, which a card only names. Nothing if
// the file does not say.
std::optional<std::uint32_t> read_inputs_checksum(const std::filesystem::path& path);

// The card that the grids were made with. Throws InputError if the file is missing or damaged.
card::Card read_grids_card(const std::filesystem::path& place);

}  // namespace mcdelta::run
