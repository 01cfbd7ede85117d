// A value that a card or --set gives to a key, with its place. Asking for it as a type, or within a
// range, that it does not have gives the InputError that the user needs.
#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace mcdelta::card {

struct Range {
  double low = 0;
  double high = std::numeric_limits<double>::infinity();
  bool includes_low = true;
  bool is_energy = false;  // in GeV, unless the value has a unit
};

struct CardValue {
  // The first alternative stands for what no key takes, such as a date.
  using Data =
      std::variant<std::monostate, bool, std::int64_t, double, std::string, std::vector<CardValue>>;

  std::string key;      // such as "cuts.jet_pt"
  std::string place;    // such as "wj.toml:4", or "--set"
  std::string written;  // the value, for messages
  Data data;
  bool overridden = false;  // it comes from --set

  bool is_text() const { return std::holds_alternative<std::string>(data); }
  // Whether it is this word, in any letter case and with any spaces, - and _.
  bool is_word(std::string_view word) const;

  // Whether it is text that does not even start as a number does.
  bool is_name() const;

  // These three also read text, such as "True", "13 TeV" or "10k".
  bool flag() const;
  double number(const Range& range) const;
  // A whole number may be written as 1e6.
  std::int64_t integer(std::int64_t low, std::int64_t high) const;
  const std::string& text() const;
  // Its position among the words.
  std::size_t choice(const std::vector<std::string>& words) const;
  // `form` describes the list that is expected.
  const std::vector<CardValue>& list(std::size_t size, std::string_view form) const;
  // Its elements, or itself if it is not a list.
  std::vector<CardValue> items() const;

  // Throws "PLACE: KEY is VALUE, but PROBLEM".
  [[noreturn]] void refuse(std::string_view problem) const;
};

}  // namespace mcdelta::card
