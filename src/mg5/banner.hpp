// The cards in a banner of MG5_aMC, which is also the header of its event files.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "mg5/card_text.hpp"

namespace mcdelta::mg5 {

// Nothing if the file is no Les Houches file. Throws InputError if it is one without cards.
std::optional<std::vector<CardText>> banner_cards(const std::filesystem::path& path);

}  // namespace mcdelta::mg5
