// Finds MG5_aMC's cards in files and folders, and tells their kinds.
#pragma once

#include <filesystem>
#include <vector>

#include "mg5/card_text.hpp"

namespace mcdelta::mg5 {

// The path is a card, a folder of cards, a process folder, a Les Houches file or a banner.
std::vector<CardText> card_texts(const std::filesystem::path& path);

}  // namespace mcdelta::mg5
