// What we take from the text before the first event of a Les Houches file. Generators put anything
// there, seldom as valid XML, so only the elements that we know are parsed, and leniently.
#pragma once

#include <string_view>

#include "event/run_info.hpp"

namespace mcdelta::event {

// Sets the card, the generator, its version and the weight groups, as far as the text has them.
void read_header(std::string_view text, RunInfo& run);

// Whether the header has a run card of MG5_aMC by which the weights add up to the cross section.
bool declares_summed_weights(std::string_view text);

// Whether the line starts with this element's opening tag.
bool opens(std::string_view line, std::string_view element);

}  // namespace mcdelta::event
