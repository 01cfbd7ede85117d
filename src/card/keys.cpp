#include "card/keys.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "card/decay_keys.hpp"
#include "card/expressions.hpp"
#include "card/toml.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace mcdelta::card {
namespace {

using Written = std::optional<std::string>;

constexpr int kProton = 2212;
constexpr std::int64_t kMostEvents = 1'000'000'000'000;

constexpr Range above(double low, double high = Range{}.high) { return {low, high, false}; }
constexpr Range from(double low, double high = Range{}.high) { return {low, high, true}; }
constexpr Range gev(Range range) { return {range.low, range.high, range.includes_low, true}; }

// The shortest text that reads back as the same number. TOML's integers end near 9e18, and fmt
// writes an exponent from 1e16 on.
std::string number_text(double value) { return fmt::format("{}", value); }

// A field is a function that gives a member of a card, whether that card is const or not.
#define FIELD(member) \
  [](auto& card) -> auto& { return card.member; }

template <class Field>
CardKey number_key(std::string name, Field field, Range range) {
  return {std::move(name),
          [=](const CardValue& value, Card& card) { field(card) = value.number(range); },
          [=](const Card& card) { return number_text(field(card)); }};
}

// A number, or the word that stands for leaving it unset.
template <class Field>
CardKey number_or_word_key(const std::string& word, std::string name, Field field, Range range) {
  const auto read = [=](const CardValue& value, Card& card) {
    if (value.is_word(word)) return field(card).reset();
    if (value.is_name()) value.refuse(fmt::format("it must be a number or \"{}\".", word));
    field(card) = value.number(range);
  };
  const auto write = [=](const Card& card) {
    const std::optional<double> content = field(card);
    return content ? number_text(*content) : toml_string(word);
  };
  return {std::move(name), read, write};
}

template <class Field>
CardKey integer_key(std::string name, Field field, std::int64_t low, std::int64_t high) {
  return {std::move(name),
          [=](const CardValue& value, Card& card) { field(card) = value.integer(low, high); },
          [=](const Card& card) { return std::to_string(field(card)); }};
}

template <class Field>
CardKey flag_key(std::string name, Field field) {
  return {std::move(name), [=](const CardValue& value, Card& card) { field(card) = value.flag(); },
          [=](const Card& card) { return field(card) ? "true" : "false"; }};
}

// A flag, or "auto" for leaving it unset.
template <class Field>
CardKey flag_or_auto_key(std::string name, Field field) {
  const auto read = [=](const CardValue& value, Card& card) {
    if (value.is_word("auto")) return field(card).reset();
    try {
      field(card) = value.flag();
    } catch (const InputError&) {
      value.refuse(R"(it must be true or false, or "auto".)");
    }
  };
  const auto write = [=](const Card& card) -> std::string {
    const std::optional<bool> content = field(card);
    if (!content) return toml_string("auto");
    return *content ? "true" : "false";
  };
  return {std::move(name), read, write};
}

// The words are in the order of the field's values.
template <class Field>
CardKey choice_key(std::string name, Field field, const std::vector<std::string>& words) {
  const auto read = [=](const CardValue& value, Card& card) {
    field(card) = static_cast<std::remove_cvref_t<decltype(field(card))>>(value.choice(words));
  };
  return {std::move(name), read,
          [=](const Card& card) { return toml_string(words[static_cast<int>(field(card))]); }};
}

void read_scheme(const CardValue& value, Card& card) {
  std::vector<std::string> names;
  for (const matching::Scheme& scheme : matching::kSchemes) names.emplace_back(scheme.name);
  card.matching.scheme = matching::kSchemes[value.choice(names)];
}

Written write_scheme(const Card& card) { return toml_string(card.matching.scheme.name); }

// It is read before any other key, so the card's own keys replace these defaults.
void read_format(const CardValue& value, Card& card) {
  card.format = static_cast<int>(value.integer(1, 1'000'000));
  if (card.format > kCardFormat) {
    value.refuse(fmt::format("this program reads format {}. Use a newer mcdelta.", kCardFormat));
  }
  if (card.format == 1) {
    card.matching.dipole_scales = true;
    card.matching.dipole_reference = matching::DipoleReference::mass;
    card.matching.h_event_limit = matching::HEventLimit::starting_scale;
  }
}

Written write_format(const Card& card) { return std::to_string(card.format); }

// A list of texts, each of which may hold several statements.
void add_statements(const CardValue& value, const std::string& opening, Card& card) {
  for (const CardValue& item : value.items()) {
    for (const std::string_view line : split(item.text(), "\n")) {
      for (const std::string_view statement : split(line.substr(0, line.find('#')), ";")) {
        const bool opened = lower_case(statement).starts_with(opening);
        card.process_statements.push_back((opened ? "" : opening) + std::string(statement));
      }
    }
  }
}

void read_definitions(const CardValue& value, Card& card) {
  add_statements(value, "define ", card);
}

// They are written with the process.
Written write_definitions(const Card& /*card*/) { return std::nullopt; }

void read_process(const CardValue& value, Card& card) {
  add_statements(value, "", card);
  card.process_place = value.place;
}

Written write_process(const Card& card) {
  std::vector<std::string> quoted;
  for (const std::string& text : card.process_statements) quoted.push_back(toml_string(text));
  if (quoted.empty()) {
    for (const process::Line& line : card.processes) quoted.push_back(toml_string(line.text));
  }
  return quoted.size() == 1 ? quoted[0] : fmt::format("[{}]", fmt::join(quoted, ", "));
}

void read_pdf(const CardValue& value, Card& card) {
  if (!value.is_text() || trimmed(value.text()).empty()) {
    value.refuse(
        fmt::format("it must be the name or the path of a set, such as \"{}\".", Collider().pdf));
  }
  card.collider.pdf = trimmed(value.text());
  card.pdf_place = value.place;
}

Written write_pdf(const Card& card) { return toml_string(card.collider.pdf); }

void read_pdf_members(const CardValue& value, Card& card) {
  card.weights.pdf_members = value.flag();
  card.weights.members_place = value.place;
}

Written write_pdf_members(const Card& card) { return card.weights.pdf_members ? "true" : "false"; }

void read_pdf_sets(const CardValue& value, Card& card) {
  for (const CardValue& item : value.items()) {
    if (!item.is_text() || trimmed(item.text()).empty()) {
      value.refuse("it must list the names or the paths of PDF sets.");
    }
    card.weights.pdf_sets.emplace_back(trimmed(item.text()));
  }
  card.weights.sets_place = value.place;
}

Written write_pdf_sets(const Card& card) {
  return "[" + joined(card.weights.pdf_sets, ", ", toml_string) + "]";
}

void read_sudakov_tables(const CardValue& value, Card& card) {
  if (!value.is_text() || trimmed(value.text()).empty()) {
    value.refuse("it must be the path of a file that `mcdelta sudakov` wrote.");
  }
  card.sudakov_tables = trimmed(value.text());
  card.sudakov_place = value.place;
}

Written write_sudakov_tables(const Card& card) {
  if (card.sudakov_tables.empty()) return std::nullopt;
  return toml_string(card.sudakov_tables);
}

// ["p", "p~"], and also "p p~", "ppbar" or [2212, -2212].
void read_beams(const CardValue& value, Card& card) {
  const auto spelling = [](const CardValue& item) {
    return item.is_text() ? lower_case(item.text()) : item.written;
  };
  std::string both = joined(value.items(), "", spelling);
  std::erase_if(both, [](char c) { return c == ' ' || c == ','; });
  using Spelling = std::pair<std::string_view, int>;
  constexpr auto kSpellings = std::to_array<Spelling>({{"p", kProton},
                                                       {"2212", kProton},
                                                       {"p~", -kProton},
                                                       {"pbar", -kProton},
                                                       {"-2212", -kProton}});
  for (const auto& [first, first_code] : kSpellings) {
    for (const auto& [second, second_code] : kSpellings) {
      if (both != fmt::format("{}{}", first, second)) continue;
      card.collider.beams = {first_code, second_code};
      return;
    }
  }
  value.refuse(R"(it must be two protons or antiprotons, such as ["p", "p"] or ["p", "p~"].)");
}

Written write_beams(const Card& card) {
  const auto name = [&](int beam) { return card.collider.beams[beam] > 0 ? "p" : "p~"; };
  return fmt::format(R"(["{}", "{}"])", name(0), name(1));
}

constexpr Range kInverseAlphaRange = from(1, 1e4);

// Of these two inputs, a card has one.
void read_inverse_alpha(const CardValue& value, Card& card) {
  card.model.inverse_alpha = value.number(kInverseAlphaRange);
}

Written write_inverse_alpha(const Card& card) {
  return card.model.mass_w ? Written() : number_text(card.model.inverse_alpha);
}

void read_mass_w(const CardValue& value, Card& card) {
  card.model.mass_w = value.number(gev(above(0)));
}

Written write_mass_w(const Card& card) {
  return card.model.mass_w ? number_text(*card.model.mass_w) : Written();
}

// Tables of the CKM matrix give magnitudes, so only the norms of rows and columns can be checked.
void read_ckm(const CardValue& value, Card& card) {
  constexpr double kNormTolerance = 0.02;
  auto& ckm = card.model.ckm;
  const auto& rows = value.list(3, "three rows, for u, c and t, of three numbers each");
  for (int i = 0; i < 3; ++i) {
    const auto& row = rows[i].list(3, "three numbers, for d, s and b");
    for (int j = 0; j < 3; ++j) ckm[i][j] = row[j].number(from(-1, 1));
  }
  for (int i = 0; i < 3; ++i) {
    for (const double norm : {std::hypot(ckm[i][0], ckm[i][1], ckm[i][2]),
                              std::hypot(ckm[0][i], ckm[1][i], ckm[2][i])}) {
      if (std::abs(norm - 1) <= kNormTolerance) continue;
      value.refuse(
          fmt::format("each row and column must have the norm 1, and one has {:.3f}.", norm));
    }
  }
}

Written write_ckm(const Card& card) {
  const auto& ckm = card.model.ckm;
  return fmt::format("[[{}], [{}], [{}]]", fmt::join(ckm[0], ", "), fmt::join(ckm[1], ", "),
                     fmt::join(ckm[2], ", "));
}

void read_folding(const CardValue& value, Card& card) {
  if (value.is_word("auto")) return;
  const auto& folds = value.list(3, "\"auto\" or [n_xi, n_y, n_phi], such as [2, 2, 1]");
  matching::Folding folding{};
  for (int i = 0; i < 3; ++i) folding[i] = static_cast<int>(folds[i].integer(1, kMostFolds));
  card.matching.folding = folding;
}

Written write_folding(const Card& card) {
  const auto& folding = card.matching.folding;
  return folding ? fmt::format("[{}]", fmt::join(*folding, ", ")) : toml_string("auto");
}

void read_incoming_sign(const CardValue& value, Card& card) {
  if (std::abs(value.number(from(-Range{}.high))) != 1) value.refuse("it must be 1 or -1.");
  card.matching.incoming_sign = static_cast<int>(value.integer(-1, 1));
}

Written write_incoming_sign(const Card& card) {
  return std::to_string(card.matching.incoming_sign);
}

// A list of texts, each of which may hold several lines.
void read_shower_settings(const CardValue& value, Card& card) {
  for (const CardValue& item : value.items()) {
    for (const shower::SettingLine& line : shower::setting_lines(item.text(), item.place)) {
      card.shower.lines.push_back({line.text, item.place});
    }
  }
}

Written write_shower_settings(const Card& card) {
  const auto quoted = [](const shower::SettingLine& line) { return toml_string(line.text); };
  return "[" + joined(card.shower.lines, ", ", quoted) + "]";
}

std::vector<CardKey> with_decay_keys(std::vector<CardKey> keys) {
  const std::vector<CardKey> more = decay_keys();
  keys.insert(std::ranges::find(keys, "weights.scales", &CardKey::name), more.begin(), more.end());
  return keys;
}

std::vector<CardKey> run_keys() {
  return {
      {"format", read_format, write_format},
      {"define", read_definitions, write_definitions},
      {"process", read_process, write_process},
      integer_key("events", FIELD(events), 1, kMostEvents),
      integer_key("seed", FIELD(seed), 0, std::numeric_limits<std::int64_t>::max()),

      number_key("collider.energy", FIELD(collider.energy), gev(from(10, 1e6))),
      {"collider.pdf", read_pdf, write_pdf},
      {"collider.beams", read_beams, write_beams},
  };
}

std::vector<CardKey> model_keys() {
  return {
      choice_key("model.name", FIELD(model.heavy_top_vertex), {"sm", "heft"}),
      integer_key("model.light_flavours", FIELD(model.light_flavours), 3, 5),
      number_key("model.mass_t", FIELD(model.mass_t), gev(above(0))),
      number_key("model.mass_b", FIELD(model.mass_b), gev(above(0))),
      number_key("model.mass_c", FIELD(model.mass_c), gev(above(0))),
      number_key("model.mass_tau", FIELD(model.mass_tau), gev(from(0))),
      number_key("model.mass_h", FIELD(model.mass_h), gev(above(0))),
      number_key("model.mass_z", FIELD(model.mass_z), gev(above(0))),
      number_key("model.width_w", FIELD(model.width_w), gev(above(0))),
      number_key("model.width_z", FIELD(model.width_z), gev(above(0))),
      number_key("model.width_h", FIELD(model.width_h), gev(above(0))),
      number_key("model.fermi_constant", FIELD(model.fermi_constant), above(0, 1)),
      {"model.inverse_alpha", read_inverse_alpha, write_inverse_alpha},
      {"model.mass_w", read_mass_w, write_mass_w},
      {"model.ckm", read_ckm, write_ckm},
      number_or_word_key("mass", "model.yukawa_t", FIELD(model.yukawa_t), gev(from(0))),
      number_or_word_key("mass", "model.yukawa_b", FIELD(model.yukawa_b), gev(from(0))),
      number_or_word_key("mass", "model.yukawa_c", FIELD(model.yukawa_c), gev(from(0))),
      number_or_word_key("mass", "model.yukawa_tau", FIELD(model.yukawa_tau), gev(from(0))),
      choice_key("model.yukawa_scheme", FIELD(model.yukawa_scheme), {"on-shell", "msbar"}),
      number_or_word_key("mass", "model.yukawa_b_scale", FIELD(model.yukawa_b_scale), gev(from(1))),
      number_or_word_key("mass", "model.yukawa_c_scale", FIELD(model.yukawa_c_scale), gev(from(1))),
      flag_or_auto_key("model.diagram_removal", FIELD(model.diagram_removal)),
  };
}

std::vector<CardKey> scale_and_cut_keys() {
  return {
      central_scale_key(
          number_or_word_key("ht/2", "scales.central", FIELD(scales.fixed), gev(from(2)))),
      number_key("scales.renormalisation_factor", FIELD(scales.renormalisation_factor),
                 above(0, 100)),
      number_key("scales.factorisation_factor", FIELD(scales.factorisation_factor), above(0, 100)),

      number_key("cuts.lepton_pair_mass", FIELD(cuts.lepton_pair_mass), gev(from(0))),
      number_key("cuts.lepton_pt", FIELD(cuts.lepton_pt), gev(from(0))),
      number_or_word_key("none", "cuts.lepton_eta", FIELD(cuts.lepton_eta), above(0)),
      number_key("cuts.jet_pt", FIELD(cuts.jet_pt), gev(from(0))),
      number_key("cuts.leading_jet_pt", FIELD(cuts.leading_jet_pt), gev(from(0))),
      number_or_word_key("none", "cuts.jet_eta", FIELD(cuts.jet_eta), above(0)),
      number_key("cuts.jet_radius", FIELD(cuts.jet_radius), above(0, 2)),
      choice_key("cuts.jet_algorithm", FIELD(cuts.jet_algorithm), {"anti-kt", "kt", "cambridge"}),
      number_key("cuts.photon_pt", FIELD(cuts.photon_pt), gev(from(0))),
      number_or_word_key("none", "cuts.photon_eta", FIELD(cuts.photon_eta), above(0)),
      number_or_word_key("same", "cuts.photon_pt_after_emission",
                         FIELD(cuts.photon_pt_after_emission), gev(above(0))),
      number_key("cuts.photon_cone", FIELD(cuts.photon_cone), from(0.001, 2)),
      number_key("cuts.photon_exponent", FIELD(cuts.photon_exponent), from(0.5, 10)),
      number_key("cuts.photon_epsilon", FIELD(cuts.photon_epsilon), above(0, 100)),
      flag_key("cuts.photon_isolation_from_leptons", FIELD(cuts.photon_isolation_from_leptons)),
      number_key("cuts.photon_virtuality", FIELD(cuts.photon_virtuality), gev(above(0))),
      choice_key("cuts.apply_to", FIELD(cuts.apply_to), {"all", "born"}),
      require_key(),
  };
}

std::vector<CardKey> method_and_output_keys() {
  return {
      {"matching.scheme", read_scheme, write_scheme},
      {"matching.folding", read_folding, write_folding},
      number_key("matching.kappa", FIELD(matching.kappa), above(0, 100)),
      number_key("matching.f1", FIELD(matching.f1), above(0, 100)),
      number_key("matching.f2", FIELD(matching.f2), above(0, 100)),
      {"matching.incoming_sign", read_incoming_sign, write_incoming_sign},
      flag_key("matching.cap_dipole_scales", FIELD(matching.cap_dipole_scales)),
      flag_or_auto_key("matching.dipole_scales", FIELD(matching.dipole_scales)),
      choice_key("matching.dipole_reference", FIELD(matching.dipole_reference), {"ht/2", "mass"}),
      choice_key("matching.h_event_limit", FIELD(matching.h_event_limit),
                 {"emission", "starting-scale"}),
      number_key("matching.shower_alpha_s", FIELD(matching.shower_alpha_s),
                 from(shower::kLeastAlphaSAtZ, shower::kMostAlphaSAtZ)),
      flag_key("matching.positive", FIELD(matching.positive)),
      {"matching.sudakov_tables", read_sudakov_tables, write_sudakov_tables},

      number_key("fks.xi_cut", FIELD(fks.xi_cut), above(0, 1)),
      number_key("fks.delta_initial", FIELD(fks.delta_initial), above(0, 2)),
      number_key("fks.delta_final", FIELD(fks.delta_final), above(0, 2)),

      number_key("integration.accuracy", FIELD(accuracy), from(1e-6, 1)),
      flag_key("integration.shortcuts", FIELD(shortcuts)),
      bias_key(),

      flag_key("weights.scales", FIELD(weights.scales)),
      {"weights.pdf_members", read_pdf_members, write_pdf_members},
      {"weights.pdf_sets", read_pdf_sets, write_pdf_sets},

      flag_or_auto_key("output.cms", FIELD(output.cms)),

      flag_key("shower.hadronisation", FIELD(shower.hadronisation)),
      flag_key("shower.underlying_event", FIELD(shower.underlying_event)),
      flag_key("shower.qed", FIELD(shower.qed)),
      flag_key("shower.decays", FIELD(shower.decays)),
      {"shower.settings", read_shower_settings, write_shower_settings},

      number_or_word_key("auto", "analysis.jet_pt", FIELD(analysis.jet_pt), gev(above(0))),
  };
}

std::vector<CardKey> all_keys() {
  std::vector<CardKey> keys;
  for (const auto& some :
       {run_keys(), model_keys(), scale_and_cut_keys(), method_and_output_keys()}) {
    keys.insert(keys.end(), some.begin(), some.end());
  }
  return with_decay_keys(keys);
}

}  // namespace

void copy_changed_defaults(const Card& source, Card& target) {
  target.matching.dipole_reference = source.matching.dipole_reference;
  target.matching.h_event_limit = source.matching.h_event_limit;
}

const std::vector<CardKey>& card_keys() {
  static const std::vector<CardKey> keys = all_keys();
  return keys;
}

#undef FIELD

}  // namespace mcdelta::card
