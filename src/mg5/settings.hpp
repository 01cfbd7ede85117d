// The two ways in which a run gets its settings: whole cards, and "set" commands.
#pragma once

#include <string>
#include <string_view>

#include "mg5/card_text.hpp"

namespace mcdelta::mg5 {

// Takes any card but one of commands. It replaces the earlier card of its kind, as in MG5_aMC.
void read_card(const CardText& card, Cards& cards);

// `arguments` follow "set": "[run_card] ptj 20", "[param_card] mass 6 172.5", "mt 172.5", "lhc 14".
void apply_set(std::string_view arguments, const std::string& place, Cards& cards);

// Forgets the run card's settings, or the parameter card's.
void restore_defaults(CardKind kind, Cards& cards);

// In lower case, without quotes.
std::string plain_value(std::string_view text);

}  // namespace mcdelta::mg5
