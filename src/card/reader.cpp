#include "card/reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "card/decay_keys.hpp"
#include "card/expressions.hpp"
#include "card/histograms.hpp"
#include "card/keys.hpp"
#include "card/model_checks.hpp"
#include "card/observables.hpp"
#include "card/toml.hpp"
#include "core/at_place.hpp"
#include "core/error.hpp"
#include "core/real.hpp"
#include "core/text.hpp"
#include "core/text_file.hpp"
#include "core/unicode.hpp"
#include "pdf/search.hpp"
#include "process/parser.hpp"

namespace mcdelta::card {
namespace {

using Values = std::vector<CardValue>;

constexpr std::size_t kMostCardMebibytes = 1;

const CardValue* find_key(const Values& values, std::string_view key) {
  const auto found = std::ranges::find(values, key, &CardValue::key);
  return found == values.end() ? nullptr : &*found;
}

void remove_key(Values& values, std::string_view key) {
  std::erase_if(values, [key](const CardValue& value) { return value.key == key; });
}

// The table [define], with v = "w+ w- z", is another way to write define = ["v = w+ w- z"].
void gather_definitions(Values& values) {
  constexpr std::string_view kTable = "define.";
  Values definitions;
  for (const CardValue& value : values) {
    if (value.key == "define") {
      for (const CardValue& item : value.items()) definitions.push_back(item);
    } else if (value.key.starts_with(kTable)) {
      std::string text = value.key.substr(kTable.size()) + " =";
      for (const CardValue& item : value.items()) text += " " + item.text();
      definitions.push_back(value);
      definitions.back().data = text;
    }
  }
  if (definitions.empty()) return;
  std::erase_if(values, [&](const CardValue& value) {
    return value.key == "define" || value.key.starts_with(kTable);
  });
  values.push_back({"define", definitions.front().place, "", definitions});
}

// A path means its very characters. Any other text may have come through a word processor.
void straighten_texts(CardValue& value) {
  for (const char* path : {"collider.pdf", "matching.sudakov_tables", "weights.pdf_sets"}) {
    if (value.key == path) return;
  }
  if (value.is_text()) value.data = plain_typography(value.text());
  if (auto* items = std::get_if<Values>(&value.data))
    std::ranges::for_each(*items, straighten_texts);
}

// card.toml records the path, and TOML has no way to hold other bytes.
std::string recordable(const std::string& path, const CardValue& value) {
  if (is_readable(path)) return path;
  value.refuse("the name of a folder above it is not in UTF-8. Rename that folder.");
}

Values merged_values(std::string_view text, const std::string& name,
                     const std::vector<std::string>& overrides) {
  Values values = card_values(text, name);
  for (const std::string& assignment : overrides) {
    for (const CardValue& value : override_values(assignment)) {
      remove_key(values, value.key);
      values.push_back(value);
    }
  }
  std::ranges::for_each(values, straighten_texts);
  gather_definitions(values);
  return values;
}

std::string last_part(const std::string& key) { return key.substr(key.rfind('.') + 1); }

std::string advice_on_unknown(const CardValue& value, const std::vector<CardKey>& keys) {
  std::vector<std::string> names;
  std::vector<std::string> last_parts;
  for (const CardKey& key : keys) {
    if (key.name.starts_with(value.key + ".")) {
      return fmt::format("[{}] is a table, with keys such as {}.", value.key, key.name);
    }
    if (last_part(key.name) == last_part(value.key)) {
      const bool at_top = key.name == last_part(key.name);
      return fmt::format("Did you mean {}?{}", key.name,
                         at_top && !value.overridden ? " It goes before the first [table]." : "");
    }
    names.push_back(key.name);
    last_parts.push_back(last_part(key.name));
  }
  // A table's name alone makes two keys look alike, so the last part decides where it can.
  std::optional<std::string> nearest = nearest_name(last_part(value.key), last_parts);
  if (nearest) nearest = names[std::ranges::find(last_parts, *nearest) - last_parts.begin()];
  if (!nearest) nearest = nearest_name(value.key, names);
  return nearest ? fmt::format("Did you mean {}?", *nearest) : "docs/card.md lists the keys.";
}

void check_key_names(const Values& values, const std::vector<CardKey>& keys) {
  for (const CardValue& value : values) {
    if (std::ranges::find(keys, value.key, &CardKey::name) != keys.end()) continue;
    throw InputError(value.place, fmt::format("the key {} is unknown. {}", value.key,
                                              advice_on_unknown(value, keys)));
  }
}

// Either fixes the other. One given by --set replaces the card's.
void choose_electroweak_input(Values& values) {
  const CardValue* mass = find_key(values, "model.mass_w");
  const CardValue* alpha = find_key(values, "model.inverse_alpha");
  if (mass == nullptr || alpha == nullptr) return;
  if (mass->overridden == alpha->overridden) {
    mass->refuse("model.inverse_alpha is given too, and each fixes the other. Remove one.");
  }
  remove_key(values, mass->overridden ? "model.inverse_alpha" : "model.mass_w");
}

// For a fault that lies between keys: the place of the last of them that the user gave.
[[noreturn]] void refuse_together(const Values& values, const std::vector<std::string_view>& keys,
                                  const std::string& message) {
  std::string place;
  for (const CardValue& value : values) {
    if (std::ranges::count(keys, value.key) > 0) place = value.place;
  }
  throw InputError(place, message);
}

void check_electroweak_inputs(const model::Parameters& inputs, const Values& values) {
  if (inputs.mass_w) {
    if (*inputs.mass_w < inputs.mass_z) return;
    refuse_together(values, {"model.mass_w", "model.mass_z"},
                    fmt::format("model.mass_w is {}, but it must be below model.mass_z, {}.",
                                *inputs.mass_w, inputs.mass_z));
  }
  // sin^2(2 theta_W) = 2 sqrt(2) pi alpha / (G_F m_Z^2) cannot exceed 1.
  const double least =
      2 * std::numbers::sqrt2 * kPi / (inputs.fermi_constant * square(inputs.mass_z));
  if (inputs.inverse_alpha >= least) return;
  refuse_together(
      values, {"model.inverse_alpha", "model.fermi_constant", "model.mass_z"},
      fmt::format("model.inverse_alpha = {}, fermi_constant = {} and mass_z = {} give no "
                  "real W mass. Raise inverse_alpha above {:.6g}, or give model.mass_w.",
                  inputs.inverse_alpha, inputs.fermi_constant, inputs.mass_z, least));
}

void check_between_keys(const Card& card, const Values& values) {
  check_electroweak_inputs(card.model, values);
  if (card.matching.f1 > card.matching.f2) {
    refuse_together(values, {"matching.f1", "matching.f2"},
                    fmt::format("matching.f1 is {}, but it must not exceed matching.f2, {}.",
                                card.matching.f1, card.matching.f2));
  }
  if (card.matching.positive && !card.matching.scheme.has_own_emission) {
    refuse_together(
        values, {"matching.positive", "matching.scheme"},
        fmt::format(R"(matching.positive needs the scheme "macnlops", and the card has "{}". )"
                    R"(Set matching.scheme = "macnlops", or matching.positive = false.)",
                    card.matching.scheme.name));
  }
  if (card.matching.positive && card.bias) {
    refuse_together(values, {"matching.positive", "integration.bias"},
                    "matching.positive cancels a negative event against a neighbour of the same "
                    "weight, and with integration.bias no two weights are the same. Remove one, "
                    "or make slices with cuts.require in place of the bias.");
  }
  if (const std::optional<Conflict> conflict = conflict_in(card.model)) {
    refuse_together(values, {conflict->key, conflict->other_key}, conflict->text);
  }
}

// A path in the card is relative to `folder`.
Card make_card(Values values, const std::string& name, const std::filesystem::path& folder) {
  const std::vector<CardKey>& keys = card_keys();
  Card card;
  card.pdf_place = name;
  // A newer format explains the unknown keys that come with it, so it is read first.
  if (const CardValue* format = find_key(values, keys.front().name))
    keys.front().read(*format, card);
  card.analysis.histograms = take_histograms(values);
  check_key_names(values, keys);
  if (find_key(values, "process") == nullptr) {
    throw InputError(name,
                     R"(the card has no process. Add a line such as process = "p p > t t~".)");
  }
  choose_electroweak_input(values);
  for (const CardKey& key : keys) {
    if (const CardValue* value = find_key(values, key.name)) key.read(*value, card);
  }
  check_between_keys(card, values);
  card.processes = at_place(card.process_place, [&] {
    return process::parse_processes(joined(card.process_statements, "\n"),
                                    card.model.light_flavours);
  });
  parse_expressions(card);
  parse_decays(values, card);
  // A histogram that does not fit the process is refused now, and not after the run.
  if (!card.analysis.histograms.empty()) make_observables(card);
  if (const CardValue* set = find_key(values, "collider.pdf")) {
    card.collider.pdf =
        recordable(pdf::anchored(card.collider.pdf, set->overridden ? "." : folder), *set);
  }
  if (const CardValue* sets = find_key(values, "weights.pdf_sets")) {
    for (std::string& set : card.weights.pdf_sets) {
      set = recordable(pdf::anchored(set, sets->overridden ? "." : folder), *sets);
    }
  }
  if (const CardValue* tables = find_key(values, "matching.sudakov_tables")) {
    const std::filesystem::path base = tables->overridden ? "." : folder;
    card.sudakov_tables = recordable(
        std::filesystem::absolute(base / card.sudakov_tables).lexically_normal(), *tables);
  }
  return card;
}

}  // namespace

Card read_card(const std::filesystem::path& path, const std::vector<std::string>& overrides) {
  return make_card(
      merged_values(read_text(path, "card", kMostCardMebibytes), path.string(), overrides),
      path.string(), path.parent_path());
}

Card parse_card(std::string_view text, const std::string& name,
                const std::vector<std::string>& overrides) {
  return make_card(merged_values(decoded_text(std::string(text), name), name, overrides), name,
                   ".");
}

}  // namespace mcdelta::card
