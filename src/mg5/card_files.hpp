// Finds MG5_aMC's cards in files, folders and the headers of event files, and tells their kinds.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "mg5/cards.hpp"

namespace mcdelta::mg5 {

// `other` is a file that shapes MG5_aMC's events and that we do not read, such as MadSpin's card.
enum class CardKind { commands, run, parameters, other };

struct CardText {
  CardKind kind = CardKind::other;
  std::string name;
  std::vector<Statement> lines;
};

std::vector<CardText> card_texts(const std::filesystem::path& path);

}  // namespace mcdelta::mg5
