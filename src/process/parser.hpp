// Reads processes in the syntax of MG5_aMC: "p p > t j $$ w+ QED=2 [QCD]", "define v = w+ w- z".
// Whatever is wrong or unsupported on the face of the text gets an InputError, without a place.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "process/specification.hpp"

namespace mcdelta::process {

// Multi-particle labels, in lower case, and the PDG codes that each stands for.
using Labels = std::map<std::string, std::vector<int>, std::less<>>;

// p, j, l+, l-, vl and vl~. As in MG5_aMC, l+ and l- leave out the tau, and vl has its neutrino.
Labels standard_labels(int light_flavours);

// Of a particle or a label, in lower case. `text` is what a message quotes.
std::vector<int> codes_of(std::string_view word, const Labels& labels, std::string_view text);

// Adds "v = w+ w- z", or "q = p / g" for all of p but the gluon.
void define_label(std::string_view definition, Labels& labels);

// One process with any number of final particles, and no check of its physics.
Line parse_line(std::string_view text, const Labels& labels);

// Statements, separated by line ends or semicolons: definitions of labels, and processes that we
// can match at NLO, each with "generate" or "add process" before it or nothing.
Specification parse_processes(std::string_view text, int light_flavours);

}  // namespace mcdelta::process
