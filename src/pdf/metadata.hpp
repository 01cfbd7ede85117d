// The "Key: value" entries of a set's .info file and of a member's header. They are a flat subset
// of YAML, which published sets do not always keep to, so the reading is lenient, and takes keys
// in any letter case.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "model/running_coupling.hpp"

namespace mcdelta::pdf {

// Far beyond any real scale, momentum fraction or coupling, and such that the squares and ratios of
// these numbers are finite and not zero.
constexpr bool is_moderate(double value) { return value >= 1e-30 && value <= 1e30; }

class Metadata {
 public:
  // Entries replace earlier ones of the same key. `source` names the text in messages.
  void add(std::string_view text, const std::string& source);

  bool has(std::string_view key) const;

  // In lower case.
  std::string word(std::string_view key, std::string_view fallback) const;

  // These throw InputError for an entry that is not what they read, or that is needed and absent.
  double number(std::string_view key) const;
  int integer(std::string_view key, int fallback) const;
  std::vector<double> numbers(std::string_view key) const;

  [[noreturn]] void refuse(std::string_view key, std::string_view problem) const;

 private:
  struct Entry {
    std::string value;
    std::string source;
  };

  std::map<std::string, Entry, std::less<>> entries_;
  std::string first_source_;
};

// The alpha_s that the entries AlphaS_* describe.
model::RunningCoupling read_coupling(const Metadata& metadata);

}  // namespace mcdelta::pdf
