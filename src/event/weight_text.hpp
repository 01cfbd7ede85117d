// The texts of uncertainty weights. Outside the Les Houches file, each is named by its scales and
// its PDF. In the file, that of a PDF member has the only form that CMS's NanoAOD reads.
#pragma once

#include <string>
#include <string_view>

#include "event/run_info.hpp"

namespace mcdelta::event {

// "MUR=2.0 MUF=1.0 PDF=244800", from the attributes.
std::string attributes_text(const WeightInfo& weight);

// "PDF=244800 MemberID=3", where `set` is the number of member 0, or else the set's name.
std::string member_text(std::string_view set, int member);
bool has_member_text(const WeightInfo& weight);

// What the library, HepMC3 and YODA call it, but with spaces. It may be empty.
std::string weight_label(const WeightInfo& weight);

// Whether both runs have the same weights, in whatever words their files describe them.
bool have_same_weights(const RunInfo& first, const RunInfo& second);

}  // namespace mcdelta::event
