#include "mg5/translation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "card/keys.hpp"
#include "card/toml.hpp"
#include "core/error.hpp"
#include "core/numbers.hpp"
#include "core/text.hpp"
#include "core/unicode.hpp"

namespace mcdelta::mg5 {
namespace {

// The cross section and the distributions of the events do not depend on these.
constexpr std::string_view kOfBookkeeping =
    "nevents multi_run iseed req_acc req_acc_fo folding gridpack time_of_flight reweight "
    "reweight_scale reweight_pdf use_syst rw_rscale rw_fscale rw_rscale_up rw_rscale_down "
    "rw_fscale_up rw_fscale_down store_rwgt_info pineappl iappl detector delphes pgs";

std::optional<double> suffixed_number(std::string_view word) {
  const double unit = word.ends_with('k') ? 1e3 : word.ends_with('m') ? 1e6 : 1;
  const std::optional<double> real = parse_real(word.substr(0, word.size() - (unit > 1 ? 1 : 0)));
  return real ? std::optional(*real * unit) : std::nullopt;
}

}  // namespace

std::optional<double> Entry::number() const {
  double result = 1;
  char operation = '*';
  for (std::string_view rest = value;;) {
    const std::size_t end = rest.find_first_of("*/");
    const std::optional<double> factor = suffixed_number(trimmed(rest.substr(0, end)));
    if (!factor || (operation == '/' && *factor == 0)) return std::nullopt;
    result = operation == '*' ? result * *factor : result / *factor;
    if (end == std::string_view::npos) break;
    operation = rest[end];
    rest.remove_prefix(end + 1);
  }
  return std::isfinite(result) ? std::optional(result) : std::nullopt;
}

std::optional<bool> Entry::flag() const {
  if (is_among(value, "true .true. t on 1")) return true;
  if (is_among(value, "false .false. f off 0")) return false;
  return std::nullopt;
}

std::vector<Entry> Entry::items() const {
  std::vector<Entry> entries;
  for (const std::string_view item : split(value, ", \t[]")) {
    entries.push_back({name, std::string(item), place, is_typed});
  }
  if (entries.empty()) entries.push_back(*this);
  return entries;
}

std::optional<std::vector<Entry>> Entry::table() const {
  std::vector<Entry> entries;
  for (const std::string_view item : split(value, ",{}")) {
    const auto sides = split(item, ":");
    if (sides.empty()) continue;
    if (sides.size() != 2) return std::nullopt;
    entries.push_back({std::string(sides[0]), std::string(sides[1]), place, is_typed});
  }
  return entries;
}

void Translation::assume(std::string_view defaults) {
  for (const std::string_view assignment : split(defaults, ",")) {
    const auto sides = split(assignment, "=");
    waiting_.emplace(sides.at(0), Setting{std::string(sides.at(1)), std::string(kDefaultPlace)});
  }
}

std::optional<Entry> Translation::peek(std::string_view name) const {
  const auto found = waiting_.find(name);
  if (found == waiting_.end()) return std::nullopt;
  return Entry{found->first, found->second.value, found->second.place, found->second.is_typed};
}

std::optional<Entry> Translation::take(std::string_view name) {
  std::optional<Entry> entry = peek(name);
  if (entry) waiting_.erase(entry->name);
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
  const std::vector<card::CardKey>& known = card::card_keys();
  try {
    card::CardValue given = card::override_values(key + "=" + value).at(0);
    given.place = "in mcdelta";
    card::Card trial;
    known.at(std::ranges::find(known, key, &card::CardKey::name) - known.begin())
        .read(given, trial);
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

std::optional<double> Translation::carried(const std::string& key) const {
  const auto found = keys_.find(key);
  return found == keys_.end() ? std::nullopt : parse_number<double>(found->second);
}

void Translation::drop(const Statement& statement, std::string_view reason, Effect effect) {
  dropped_.push_back({statement, std::string(reason), effect});
}

void Translation::drop(const Entry& entry, std::string_view reason) {
  drop(entry.statement(), reason,
       is_among(entry.name, kOfBookkeeping) ? Effect::none : Effect::physics);
}

void Translation::ignore(const Entry& entry, std::string_view cause) {
  drop(entry.statement(), fmt::format("MG5_aMC ignores this too: {}", cause), Effect::none);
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
