// The first question of MG5_aMC's "launch": its switches, and the modes that set several at once.
#pragma once

#include "mg5/cards.hpp"

namespace mcdelta::mg5 {

// Each of these returns false, and changes nothing, if the line is not of its form.
// A mode, such as "aMC@LO" or "noshower".
bool apply_mode(const Statement& line, Cards& cards);
// "order=LO", "order LO" or "1=LO"; "order" or "1" alone turns the switch over.
bool apply_switch(const Statement& line, Cards& cards);

}  // namespace mcdelta::mg5
