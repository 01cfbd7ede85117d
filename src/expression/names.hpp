// The names of particles in an expression.
#pragma once

#include <map>

#include "expression/syntax.hpp"

namespace mcdelta::expression {

// What a card adds to the language. Names are in lower case.
struct Vocabulary {
  std::map<std::string, std::vector<int>, std::less<>> labels{};
  std::map<std::string, double, std::less<>> constants{};
  int light_flavours = 5;
};

// Throws InputError unless the word names jets, or particles that are no light partons.
Name read_name(const std::string& word, std::size_t position, const Source& source,
               const Vocabulary& vocabulary);

// The sum of all neutrinos.
Name every_neutrino(std::size_t position);

}  // namespace mcdelta::expression
