// The harnesses that tools/fuzz runs. Each gives any bytes to one parser, and uses what it accepts.
// It may return or throw InputError; anything else is a finding.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <string_view>

namespace mcdelta::fuzz {

void read_process(std::string_view bytes);
void read_expression(std::string_view bytes);
void read_pdf(std::string_view bytes);
void read_lhe(std::string_view bytes);
void read_grids(std::string_view bytes);
void read_mg5(std::string_view bytes);

// Where an input stands for several files, form feeds part them. Removes the first and returns it.
inline std::string_view take_file(std::string_view& bytes) {
  const std::string_view file = bytes.substr(0, bytes.find('\f'));
  bytes.remove_prefix(std::min(file.size() + 1, bytes.size()));
  return file;
}

inline void require(bool holds, const char* promise) {
  if (!holds) throw std::logic_error(promise);
}

}  // namespace mcdelta::fuzz
