// One card of MG5_aMC as a list of lines, wherever it was found.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "mg5/cards.hpp"

namespace mcdelta::mg5 {

inline constexpr std::size_t kMostMebibytes = 4;

// `switches` are a banner's record of the answers to "launch". `other` is a card that we do not
// read, such as the shower's.
enum class CardKind { commands, run, parameters, switches, madspin, other };

struct CardText {
  CardKind kind = CardKind::other;
  std::string name;
  std::vector<Statement> lines{};
  Loss loss{};                     // of a card of the kind `other`
  std::filesystem::path folder{};  // where the files that its commands name may be
};

// The lines that are not empty without their comments; a final backslash continues one. `number` is
// that of the first. Among commands, a line that starts with "!" is for the shell, and is kept.
std::vector<Statement> statements(std::string_view text, const std::string& name, int number,
                                  CardKind kind);

// In any letter case; `endings` has spaces between them.
bool ends_in_any(const std::filesystem::path& path, std::string_view endings);
// The card of the kind `other`, if the name of its file ends as such a card's does.
std::optional<CardText> other_card(std::string_view file_name, const std::string& place);

}  // namespace mcdelta::mg5
