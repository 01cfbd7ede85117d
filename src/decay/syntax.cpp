#include "decay/syntax.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <tuple>
#include <utility>

#include "core/error.hpp"
#include "core/four_vector.hpp"
#include "core/numbers.hpp"
#include "core/text.hpp"
#include "model/names.hpp"
#include "model/particles.hpp"

namespace mcdelta::decay {
namespace {

constexpr std::size_t kLongestLine = 1000;
constexpr int kDeepestChain = 4;

[[noreturn]] void refuse_text(std::string_view text, std::string_view problem) {
  throw InputError(fmt::format("\"{:.200}\" {}", text, problem));
}

// A step without commas.
Line parse_step(std::string_view step, const process::Labels& labels, std::string_view whole) {
  const std::size_t arrow = step.find('>');
  const std::vector<std::string_view> parents = split(step.substr(0, arrow));
  if (arrow == std::string_view::npos || arrow != step.rfind('>') || parents.size() != 1 ||
      step.find_first_of("()") != std::string_view::npos) {
    refuse_text(whole, R"(is not of the form "t > w+ b, w+ > e+ ve": one particle, ">" and its )"
                       "products, and after each comma the same for a product.");
  }
  Line line{std::string(step), process::codes_of(parents[0], labels, whole), {}, {}};
  for (const std::string_view word : split(step.substr(arrow + 1))) {
    line.products.push_back(process::codes_of(word, labels, whole));
  }
  if (line.products.size() < 2 || line.products.size() >= kMostLegs) {
    refuse_text(step, fmt::format("must have from 2 to {} products.", kMostLegs - 1));
  }
  return line;
}

// At the commas outside brackets.
std::vector<std::string_view> steps_of(std::string_view chain, std::string_view whole) {
  std::vector<std::string_view> steps;
  int depth = 0;
  std::size_t start = 0;
  for (std::size_t i = 0; i <= chain.size() && depth >= 0; ++i) {
    if (i == chain.size() || (chain[i] == ',' && depth == 0)) {
      steps.push_back(trimmed(chain.substr(start, i - start)));
      start = i + 1;
    } else if (chain[i] == '(' || chain[i] == ')') {
      depth += chain[i] == '(' ? 1 : -1;
    }
  }
  if (depth != 0) refuse_text(whole, "has an unmatched bracket.");
  return steps;
}

Line parse_chain(std::string_view chain, const process::Labels& labels, std::string_view whole,
                 int depth) {
  if (depth > kDeepestChain) refuse_text(whole, "has more brackets than any chain of decays.");
  const std::vector<std::string_view> steps = steps_of(chain, whole);
  if (steps.size() == 1 && chain.starts_with('(') && chain.ends_with(')')) {
    return parse_chain(trimmed(chain.substr(1, chain.size() - 2)), labels, whole, depth + 1);
  }
  Line line = parse_step(steps[0], labels, whole);
  for (std::size_t i = 1; i < steps.size(); ++i) {
    line.further.push_back(parse_chain(steps[i], labels, whole, depth));
  }
  return line;
}

// What stands before "=", and the number after it.
std::pair<std::string, double> name_and_number(std::string_view text, std::string_view example) {
  const std::size_t sign = text.find('=');
  const double number = sign == std::string_view::npos
                            ? NAN
                            : parse_real(trimmed(text.substr(sign + 1))).value_or(NAN);
  if (!std::isfinite(number)) refuse_text(text, fmt::format("is not of the form \"{}\".", example));
  return {lower_case(trimmed(text.substr(0, sign))), number};
}

constexpr double kLeastRatio = 1e-30;

bool conserves_lepton_flavours(const Reaction& reaction) {
  std::array<int, 3> change{};
  const auto add = [&](int pdg, int sign) {
    if (model::is_lepton(pdg)) change[(model::species(pdg) - 11) / 2] += pdg > 0 ? sign : -sign;
  };
  add(reaction.parent, -1);
  for (const int pdg : reaction.products) add(pdg, 1);
  return change == std::array<int, 3>{};
}

}  // namespace

process::Labels standard_labels(int light_flavours) {
  process::Labels labels = process::standard_labels(light_flavours);
  for (const std::string& name : model::particle_names()) {
    labels["all"].push_back(model::particle_code(name).value());
  }
  return labels;
}

Line parse_line(std::string_view text, const process::Labels& labels) {
  if (text.size() > kLongestLine) {
    refuse_text(text, fmt::format("is longer than the limit of {} characters.", kLongestLine));
  }
  if (text.find('[') != std::string_view::npos) {
    refuse_text(text,
                "asks for loops, and decays are trees. Remove the [...]: the Higgs boson couples "
                "to photons and gluons by effective vertices.");
  }
  if (text.find_first_of("/$={") != std::string_view::npos) {
    refuse_text(text,
                "has coupling orders, polarisations or a choice of diagrams, which decays do not "
                "take. Name the particles only.");
  }
  const std::string lower = lower_case(text);
  std::string_view chain = lower;
  if (std::string_view rest = chain; take_word(rest) == "decay") chain = rest;
  return parse_chain(trimmed(chain), labels, text, 0);
}

void add_width(std::string_view text, std::map<int, double>& widths) {
  const auto [name, width] = name_and_number(text, "t = 1.33");
  const int species = model::species(process::codes_of(name, {}, text).front());
  if (width <= 0) refuse_text(text, "must give a width above 0, in GeV.");
  if (!widths.emplace(species, width).second) refuse_text(text, "repeats a particle. Remove one.");
}

void add_ratio(std::string_view text, std::map<Reaction, double>& ratios) {
  const auto [step, ratio] = name_and_number(text, "w+ > e+ ve = 0.108");
  const Line line = parse_step(step, {}, text);
  Reaction reaction{line.parents.front(), {}};
  int charge = model::charge3(reaction.parent);
  for (const std::vector<int>& product : line.products) {
    reaction.products.push_back(product.front());
    charge -= model::charge3(product.front());
  }
  if (charge != 0) refuse_text(text, "does not conserve charge. Correct its particles.");
  if (!conserves_lepton_flavours(reaction))
    refuse_text(text, "does not conserve lepton flavour. Correct its particles.");
  if (ratio != 0 && (ratio < kLeastRatio || ratio > 1))
    refuse_text(text, "must give a ratio from 0 to 1, and none below 1e-30 but 0.");
  if (!ratios.emplace(in_order(reaction), ratio).second) {
    refuse_text(text, "repeats a decay. Remove one.");
  }
}

Reaction in_order(Reaction reaction) {
  std::ranges::sort(reaction.products, {}, [](int pdg) {
    const bool is_fermion = model::spin_of(pdg) == model::Spin::fermion;
    return std::tuple(is_fermion, model::species(pdg), model::is_lepton(pdg) ? pdg : -pdg);
  });
  return reaction;
}

Reaction conjugate(const Reaction& reaction) {
  Reaction result{model::anti(reaction.parent), reaction.products};
  for (int& pdg : result.products) pdg = model::anti(pdg);
  return in_order(result);
}

std::string reaction_text(const Reaction& reaction) {
  return model::particle_name(reaction.parent) + " > " +
         joined(reaction.products, " ", model::particle_name);
}

}  // namespace mcdelta::decay
