// Reads the diagram filters of a process line: "/ X", "$$ X" and "> X >".
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "model/diagram_rules.hpp"

namespace mcdelta::process {

// The PDG codes of a particle's name or a label.
using NameReader = std::function<std::vector<int>(std::string_view)>;

// Removes the filters from `rest`, which has no coupling orders or brackets any more. Errors quote
// `text`.
model::DiagramFilter take_filter(std::string& rest, std::string_view text,
                                 const NameReader& codes_of);

// The filter that keeps the diagrams which both keep.
model::DiagramFilter both_filters(model::DiagramFilter first, const model::DiagramFilter& second);

}  // namespace mcdelta::process
