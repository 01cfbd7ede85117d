#include "mg5/decay_widths.hpp"

#include <fmt/core.h>

#include <cmath>

#include "card/toml.hpp"
#include "core/numbers.hpp"
#include "decay/syntax.hpp"
#include "decay/widths.hpp"
#include "model/names.hpp"

namespace mcdelta::mg5 {
namespace {

constexpr double kSameWidth = 1e-3;
// No decay of a top, a W or a Z into two depends on it.
constexpr double kAnyStrongCoupling = 0.118;

// MG5_aMC replaces such a width, and its table, by those at leading order.
bool is_automatic_width(const Cards& cards, int species) {
  const auto found = cards.settings.find(fmt::format("decay {}", species));
  return found != cards.settings.end() && found->second.value.starts_with("auto");
}

// "0.108 2 -11 12": the ratio, the number of products, and their codes.
void add_tabled_ratio(int parent, const Statement& row, std::map<decay::Reaction, double>& ratios) {
  const auto words = split(row.text);
  if (words.size() != 4) return;
  decay::Reaction reaction{parent, {}};
  for (const std::string_view word : {words[2], words[3]}) {
    reaction.products.push_back(parse_number<short>(word).value_or(0));
  }
  const auto is_ours = [](int pdg) {
    return model::particle_code(model::particle_name(pdg)).has_value();
  };
  const std::optional<double> ratio = parse_real(words[0]);
  if (ratio && is_ours(parent) && std::ranges::all_of(reaction.products, is_ours)) {
    ratios[decay::in_order(reaction)] = *ratio;
  }
}

class DecayWidths {
 public:
  DecayWidths(const Cards& cards, const MadSpinCard& madspin, const Decaying& decaying,
              Translation& translation)
      : cards_(cards),
        madspin_(madspin),
        decaying_(decaying),
        translation_(translation),
        ours_(decaying.parameters, decaying.settings, [](double) { return kAnyStrongCoupling; }) {}

  // Returns whether it has used a table.
  bool add(int species) {
    const std::optional<Entry> width = width_of_card(species);
    const bool has_table = add_ratios(species);
    const bool is_summed = !width || (madspin_.mode == SpinMode::full && !has_table);
    if (is_summed) {
      follow_sum(species);
    } else {
      add_width(species, *width->number());
      if (!has_table && species != model::kHiggs) compare_with_sum(species, *width);
    }
    return has_table;
  }

  void carry() {
    const Statement& first = madspin_.decays.front().statement;
    const Entry entry{"decay", first.text, first.place};
    if (!widths_.empty()) translation_.carry(entry, "decays.widths", toml_texts(widths_));
    if (!ratios_.empty()) translation_.carry(entry, "decays.branching_ratios", toml_texts(ratios_));
  }

 private:
  double width_of_model(int species) const { return ours_.models().of_parents().width(species); }

  std::optional<Entry> width_of_card(int species) {
    const std::string name = fmt::format("decay {}", species);
    const auto given = cards_.settings.find(name);
    const std::string place(given == cards_.settings.end() ? kDefaultPlace : given->second.place);
    // Another model comes with its own parameter card.
    if (madspin_.model && species == model::kHiggs) {
      const bool is_known = lower_case(madspin_.model->text).find("hc_nlo_x0") != std::string::npos;
      return Entry{name, is_known ? "0.00407" : "0.006382339", place};
    }
    if (is_automatic_width(cards_, species)) return std::nullopt;
    const Entry width = translation_.peek(name).value_or(
        Entry{name, fmt::format("{}", width_of_model(species)), place});
    return width.number() > 0 ? std::optional(width) : std::nullopt;
  }

  std::vector<decay::Reaction> open_pairs(int species) const {
    const std::vector<int> all = decay::standard_labels(0).at("all");
    return decay::open_reactions(ours_.models(), species, {all, all});
  }

  double sum_of_pairs(int species) {
    double sum = 0;
    for (const decay::Reaction& reaction : open_pairs(species)) sum += ours_.mode(reaction).width();
    return sum;
  }

  void add_width(int species, double width) {
    translation_.take(fmt::format("decay {}", species));
    if (std::abs(width - width_of_model(species)) <= kSameWidth * width) return;
    widths_.push_back(fmt::format("{} = {:.7g}", model::particle_name(species), width));
  }

  // A decay that a table lacks does not happen.
  bool add_ratios(int species) {
    std::map<decay::Reaction, double> ratios = decaying_.settings.ratios;
    std::erase_if(ratios, [&](const auto& ratio) { return ratio.first.parent != species; });
    if (ratios.empty()) return false;
    for (const decay::Reaction& reaction : open_pairs(species)) ratios.emplace(reaction, 0);
    for (const auto& [reaction, ratio] : ratios) {
      ratios_.push_back(fmt::format("{} = {:.7g}", decay::reaction_text(reaction), ratio));
    }
    return true;
  }

  // MadSpin takes the sum of the widths into two for the total, as we do for the top quark.
  void follow_sum(int species) {
    if (species == model::kHiggs) {
      translation_.drop(
          Statement{"the branching ratios of h", madspin_.decays.front().statement.place},
          "MG5_aMC computes the Higgs boson's total width from trees, and the card has "
          "model.width_h. Give decays.branching_ratios.");
    } else if (width_of_model(species) > 0) {
      add_width(species, sum_of_pairs(species));
    }
  }

  void compare_with_sum(int species, const Entry& width) {
    const double sum = sum_of_pairs(species);
    if (sum == 0 || std::abs(sum / *width.number() - 1) <= kSameWidth) return;
    translation_.drop(width.statement(),
                      fmt::format("in this spinmode, MadSpin's branching ratios add up to {:.4g}, "
                                  "and the card's to 1. Give decays.branching_ratios.",
                                  sum / *width.number()));
  }

  const Cards& cards_;
  const MadSpinCard& madspin_;
  const Decaying& decaying_;
  Translation& translation_;
  decay::Widths ours_;
  std::vector<std::string> widths_, ratios_;
};

}  // namespace

std::map<decay::Reaction, double> tabled_ratios(const Cards& cards, const MadSpinCard& madspin) {
  std::map<decay::Reaction, double> ratios;
  if (madspin.mode != SpinMode::full || madspin.model) return ratios;
  for (const auto& [parent, table] : cards.decay_tables) {
    if (is_automatic_width(cards, parent)) continue;
    for (const Statement& row : table.rows) add_tabled_ratio(parent, row, ratios);
  }
  return ratios;
}

std::set<int> translate_decay_widths(const Cards& cards, const MadSpinCard& madspin,
                                     const Decaying& decaying, Translation& translation) {
  DecayWidths widths(cards, madspin, decaying, translation);
  std::set<int> tabled;
  for (const int species : decaying.species) {
    if (widths.add(species)) tabled.insert(species);
  }
  widths.carry();
  return tabled;
}

std::string toml_texts(const std::vector<std::string>& texts) {
  if (texts.size() == 1) return "[" + card::toml_string(texts[0]) + "]";
  return "[\n  " + joined(texts, ",\n  ", card::toml_string) + ",\n]";
}

}  // namespace mcdelta::mg5
