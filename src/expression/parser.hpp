// Reads the text of an expression. docs/expressions.md describes the language.
#pragma once

#include "expression/names.hpp"

namespace mcdelta::expression {

inline constexpr std::size_t kLongestText = 1000;
inline constexpr int kMostLevels = 32;

enum class Type { number, condition };

// Throws InputError, with the place and the position.
Expression parse(Source source, Type type, const Vocabulary& vocabulary);

}  // namespace mcdelta::expression
