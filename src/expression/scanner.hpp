// The words, numbers and signs of an expression. What a word is depends on where it stands, since
// a particle's name may end in + or -, so the parser asks for each in turn.
#pragma once

#include "expression/syntax.hpp"

namespace mcdelta::expression {

// It always stands at something that is not blank, or at the end. Words come in lower case.
class Scanner {
 public:
  explicit Scanner(const Source& source);

  std::size_t position() const { return position_; }
  void go_to(std::size_t position);
  bool at_end() const { return position_ == text_.size(); }
  bool sees(std::string_view sign) const { return rest().starts_with(sign); }

  // Each of these moves on only if it finds what is asked for.
  bool take(std::string_view sign);
  bool take_word(std::string_view word);
  std::string take_any_word();
  std::string take_particle();
  std::optional<double> take_number();  // in GeV if it has a unit

  // Throws "expected WHAT, but found ...".
  [[noreturn]] void refuse_as_not(std::string_view what, std::string_view advice = "") const;

 private:
  std::string_view rest() const { return std::string_view(text_).substr(position_); }
  std::string_view word() const;

  const Source& source_;
  std::string text_;
  std::size_t position_ = 0;
};

}  // namespace mcdelta::expression
