// What a user must know of the diagrams and the interferences that a process leaves out.
#pragma once

#include <string>
#include <vector>

namespace mcdelta::integrand {

struct Problem;

std::vector<std::string> diagram_warnings(const Problem& problem);

}  // namespace mcdelta::integrand
