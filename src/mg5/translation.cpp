#include "mg5/translation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/error.hpp"
#include "core/numbers.hpp"
#include "core/text.hpp"
#include "core/unicode.hpp"
#include "run/card_keys.hpp"
#include "run/card_toml.hpp"

namespace mcdelta::mg5 {

std::optional<double> Entry::number() const {
  const std::optional<double> real = parse_real(value);
  return real && std::isfinite(*real) ? real : std::nullopt;
}

std::optional<bool> Entry::flag() const {
  if (std::ranges::count(split("true .true. t on 1"), value) > 0) return true;
  if (std::ranges::count(split("false .false. f off 0"), value) > 0) return false;
  return std::nullopt;
}

std::vector<Entry> Entry::items() const {
  std::vector<Entry> entries;
  for (const std::string_view item : split(value, ", \t[]")) {
    entries.push_back({name, std::string(item), place});
  }
  if (entries.empty()) entries.push_back(*this);
  return entries;
}

void Translation::assume(std::string_view defaults) {
  for (const std::string_view assignment : split(defaults, ",")) {
    const auto sides = split(assignment, "=");
    waiting_.emplace(sides.at(0), Setting{std::string(sides.at(1)), std::string(kDefaultPlace)});
  }
}

std::optional<Entry> Translation::take(std::string_view name) {
  const auto found = waiting_.find(name);
  if (found == waiting_.end()) return std::nullopt;
  Entry entry{found->first, found->second.value, found->second.place};
  waiting_.erase(found);
  return entry;
}

std::vector<Entry> Translation::take_rest() {
  std::vector<Entry> entries;
  while (!waiting_.empty()) entries.push_back(*take(waiting_.begin()->first));
  return entries;
}

std::optional<Entry> Translation::take_number(std::string_view name) {
  std::optional<Entry> entry = take(name);
  if (!entry || entry->number()) return entry;
  drop(*entry, "this is not a number, so the card has mcdelta's default.");
  return std::nullopt;
}

std::optional<Entry> Translation::take_flag(std::string_view name) {
  std::optional<Entry> entry = take(name);
  if (!entry || entry->flag()) return entry;
  drop(*entry, "this is neither true nor false, so the card has mcdelta's default.");
  return std::nullopt;
}

void Translation::carry(const Entry& entry, const std::string& key, const std::string& value) {
  const std::vector<run::CardKey>& known = run::card_keys();
  try {
    run::CardValue given = run::override_values(key + "=" + value).at(0);
    given.place = "in mcdelta";
    run::Card trial;
    known.at(std::ranges::find(known, key, &run::CardKey::name) - known.begin()).read(given, trial);
    keys_[key] = value;
  } catch (const InputError& error) {
    drop(entry, error.what());
  }
}

void Translation::carry(const Entry& entry, const std::string& key, double value) {
  carry(entry, key, fmt::format("{:.15g}", value));
}

void Translation::carry_number(std::string_view name, const std::string& key) {
  if (const auto entry = take_number(name)) carry(*entry, key, *entry->number());
}

void Translation::drop(const Statement& statement, std::string_view reason) {
  dropped_.push_back(
      one_line(fmt::format("{}: {:.200}: {}", statement.place, one_line(statement.text), reason)));
}

void Translation::pass_over(const Entry& entry) {
  if (entry.place != kDefaultPlace) without_effect_.push_back(one_line(entry.name));
}

std::string one_line(std::string_view text) {
  std::string line;
  while (!text.empty()) {
    const char32_t c = take_character(text);
    append_character(line, c < ' ' || (c >= 0x7F && c < 0xA0) ? U' ' : c);
  }
  return line;
}

}  // namespace mcdelta::mg5
