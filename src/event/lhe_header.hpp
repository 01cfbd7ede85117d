// What we take from the text before the first event of a Les Houches file. Generators put anything
// there, seldom as valid XML, so only the elements that we know are parsed, and leniently.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "event/run_info.hpp"

namespace mcdelta::event {

// Sets the card, the generator, its version and the weight groups, as far as the text has them.
void read_header(std::string_view text, RunInfo& run);

// The value of event_norm in the header's run card of MG5_aMC, in lower case; empty if it has none.
std::string event_norm(std::string_view text);

// Whether the line starts with this element's opening tag, or with its closing tag.
bool opens(std::string_view line, std::string_view element);
bool closes(std::string_view line, std::string_view element);

// The total cross section in an <xsecinfo> of Les Houches 3.0, if the header has one.
std::optional<double> stated_cross_section(std::string_view text);

}  // namespace mcdelta::event
