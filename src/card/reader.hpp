// Reads and checks a card. Whatever is wrong with it gets an InputError that names the place.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "card/card.hpp"

namespace mcdelta::card {

// Each override is "key=value", as after --set; the value is TOML or a bare word.
Card read_card(const std::filesystem::path& path, const std::vector<std::string>& overrides = {});

// `text` is the card's bytes, and `name` stands for it in messages.
Card parse_card(std::string_view text, const std::string& name = "card",
                const std::vector<std::string>& overrides = {});

}  // namespace mcdelta::card
