#include "decay/table.hpp"

#include <fmt/core.h>

#include <numeric>
#include <utility>

#include "core/error.hpp"
#include "decay/syntax.hpp"
#include "model/names.hpp"

namespace mcdelta::decay {
namespace {

double ratio_of(const Chains& chains) {
  double product = 1;
  for (const Chain* chain : chains) product *= chain != nullptr ? chain->ratio : 1;
  return product;
}

// Each way to take one chain from each list.
std::vector<Chains> combinations(const std::vector<Chains>& lists) {
  std::vector<Chains> ways(1);
  for (const Chains& list : lists) {
    std::vector<Chains> longer;
    for (const Chains& way : ways) {
      for (const Chain* chain : list) longer.emplace_back(way).push_back(chain);
    }
    ways = std::move(longer);
  }
  return ways;
}

// Whether an event could belong to both, because one leaves a product for the shower to decay.
bool overlap(const Chain* a, const Chain* b) {
  return a == nullptr || b == nullptr ||
         (a->mode == b->mode && std::ranges::equal(a->further, b->further, overlap));
}

std::multiset<int> last_products(const Chain& chain) {
  std::multiset<int> last;
  const std::vector<int>& products = chain.mode->reaction().products;
  for (std::size_t i = 0; i < products.size(); ++i) {
    if (chain.further[i] == nullptr) last.insert(products[i]);
    if (chain.further[i] != nullptr) last.merge(last_products(*chain.further[i]));
  }
  return last;
}

// A step with more products has the resonances of a chain that ends in them.
void refuse_chain_within_step(const Chains& chains) {
  for (const Chain* whole : chains) {
    const auto is_within = [&](const Chain* other) {
      return other->further.size() < whole->further.size() &&
             last_products(*other) == last_products(*whole);
    };
    if (std::ranges::none_of(chains, is_within)) continue;
    throw InputError(
        fmt::format("\"{}\" holds a chain of another line, so they overlap. Remove one.",
                    reaction_text(whole->mode->reaction())));
  }
}

void refuse_impossible_sum(const Chains& chains) {
  const std::string name = model::particle_name(chains.front()->mode->reaction().parent);
  double sum = 0;
  for (const Chain* chain : chains) {
    sum += chain->ratio;
    if (std::ranges::count_if(chains, [&](const Chain* other) { return overlap(chain, other); }) >
        1) {
      throw InputError(fmt::format(
          "one line decays a product of \"{}\" and another does not, so they overlap. Remove one.",
          reaction_text(chain->mode->reaction())));
    }
  }
  if (sum <= 1 + kRatioTolerance) return;
  throw InputError(fmt::format(
      "the decays of {0} have a branching ratio of {1:.4g}, which is above 1. Either they overlap, "
      "or their widths at leading order do not fit the total width of {0}. Give the ratios, as in "
      "decays.branching_ratios = [\"{2} = 0.58\"].",
      name, sum, reaction_text(std::ranges::max(chains, {}, &Chain::ratio)->mode->reaction())));
}

std::string why_none_is_open(const Models& models, int parent, const Line& line) {
  const std::string name = model::particle_name(parent);
  const double mass = models.of_parents().mass(parent);
  if (mass == 0) {
    return fmt::format("is closed, as {} has no mass in this model.{}", name,
                       model::species(parent) == model::kTau ? " Set model.mass_tau." : "");
  }
  for (const Reaction& reaction : reactions_of(parent, line.products)) {
    if (!orders_of(models, reaction)) continue;
    return fmt::format(
        "is closed: its products need {:.5g} GeV, and {} has {:.5g}. For a product off shell, name "
        "what it decays into in its place, as in \"h > e+ ve mu- vm~\".",
        threshold_of(models, reaction), name, mass);
  }
  return fmt::format("has no diagram for {} in this model. {}", name,
                     parent == model::kHiggs
                         ? "A massless quark couples to it only with its model.yukawa_ key, or "
                           "with an entry of decays.branching_ratios."
                         : "Check its charges and flavours, and model.ckm.");
}

}  // namespace

diagrams::LegSet decaying_legs(const Chains& chains, int first_leg) {
  diagrams::LegSet legs = 0;
  for (std::size_t i = 0; i < chains.size(); ++i) legs |= chains[i] != nullptr ? 1U << i : 0;
  return legs << first_leg;
}

Table::Table(const model::Parameters& parameters, const Settings& settings, StrongCoupling alpha_s)
    : settings_(settings), widths_(parameters, settings, std::move(alpha_s)) {}

const Choices& Table::choices(const std::vector<int>& particles) {
  if (const auto known = choices_.find(particles); known != choices_.end()) return known->second;
  Choices result{ways_of(particles, settings_.lines), {}};
  for (const Chains& way : result.ways) result.shares.add(ratio_of(way));
  return choices_[particles] = std::move(result);
}

std::vector<Chains> Table::ways_of(const std::vector<int>& particles,
                                   const std::vector<Line>& lines) {
  std::vector<Chains> ways = {Chains(particles.size())};
  for (const int pdg : std::set(particles.begin(), particles.end())) {
    std::vector<Chains> more;
    for (const Chains& like : ways_of_like(pdg, std::ranges::count(particles, pdg), lines)) {
      for (Chains way : ways) {
        auto next = like.begin();
        for (std::size_t i = 0; i < particles.size(); ++i) {
          if (particles[i] == pdg) way[i] = *next++;
        }
        more.push_back(std::move(way));
      }
    }
    ways = std::move(more);
  }
  return ways;
}

// As in MadSpin, like particles with as many lines take one each, in any order. Otherwise each
// takes any. A way that several lines allow counts once.
std::vector<Chains> Table::ways_of_like(int pdg, std::size_t count,
                                        const std::vector<Line>& lines) {
  std::vector<Chains> by_line;
  Chains any;
  for (const Line& line : lines) {
    if (!line.is_for(pdg)) continue;
    for (const Chain* chain : by_line.emplace_back(chains_of(pdg, line))) {
      if (std::ranges::count(any, chain) == 0) any.push_back(chain);
    }
  }
  if (any.empty()) return {Chains(count)};
  refuse_chain_within_step(any);
  refuse_impossible_sum(any);
  std::vector<Chains> ways = combinations(std::vector(count, any));
  if (by_line.size() != count) return ways;
  std::erase_if(ways, [&](const Chains& way) {
    std::vector<int> order(count);
    std::iota(order.begin(), order.end(), 0);
    const auto allows = [&](int line, const Chain* chain) {
      return std::ranges::count(by_line[line], chain) > 0;
    };
    while (!std::ranges::equal(order, way, allows)) {
      if (!std::ranges::next_permutation(order).found) return true;
    }
    return false;
  });
  return ways;
}

std::vector<Reaction> Table::checked_reactions(int parent, const Line& line) const {
  const Models& models = widths_.models();
  std::vector<Reaction> open = open_reactions(models, parent, line.products);
  if (open.empty()) {
    throw InputError(
        fmt::format("the decay \"{}\" {}", line.text, why_none_is_open(models, parent, line)));
  }
  for (const Reaction& reaction : open) refuse_unless_finite(models, reaction);
  for (const Reaction& reaction : reactions_of(parent, line.products)) {
    if (widths_.given_ratio(reaction).value_or(0) == 0 || std::ranges::count(open, reaction) > 0) {
      continue;
    }
    throw InputError(
        fmt::format("\"{}\" has a share in decays.branching_ratios, but is closed or has no "
                    "diagram in this model. Remove that entry, or leave it out of \"{}\".",
                    reaction_text(reaction), line.text));
  }
  const Reaction bottoms = in_order({model::kHiggs, {model::kBottom, -model::kBottom}});
  const auto allowed = reactions_of(parent, line.products);
  if (std::ranges::count(allowed, bottoms) > 0 && std::ranges::count(open, bottoms) == 0 &&
      !widths_.given_ratio(bottoms)) {
    throw InputError(fmt::format(
        "\"{}\" would leave out h > b b~, as the b quark is massless. Give its ratio, as in "
        "decays.branching_ratios = [\"h > b b~ = 0.58\"].",
        line.text));
  }
  return open;
}

Chains Table::chains_of(int parent, const Line& line) {
  used_.insert(&line);
  Chains chains;
  for (const Reaction& reaction : checked_reactions(parent, line)) {
    if (widths_.ratio(reaction) == 0) continue;
    for (const Chains& further : ways_of(reaction.products, line.further)) {
      chains.push_back(chain(reaction, further));
    }
  }
  if (!chains.empty()) return chains;
  throw InputError(
      fmt::format("the decay \"{}\" has a branching ratio of 0. Check decays.branching_ratios, and "
                  "the cuts on the mass of lepton pairs in [decays].",
                  line.text));
}

const Chain* Table::chain(const Reaction& reaction, const Chains& further) {
  const std::pair key(reaction, further);
  if (const auto known = chains_.find(key); known != chains_.end()) return &known->second;
  const Mode& mode = widths_.mode(reaction);
  double threshold = 0;
  for (int i = 0; i < std::ssize(further); ++i) {
    threshold += further[i] != nullptr ? further[i]->shape.least() : mode.mass(i + 1);
  }
  Chain made{&mode,
             further,
             widths_.ratio(reaction) * ratio_of(further),
             {mode.mass(0), widths_.total(reaction.parent), settings_.window, threshold},
             {mode.amplitude(), 1 | decaying_legs(further, 1)},
             {}};
  if (mode.has_two_products()) made.tree.fill(mode.point().row, mode.point().momenta, made.states);
  return &chains_.emplace(key, std::move(made)).first->second;
}

void Table::refuse_unused(const std::vector<Line>& lines, const Line* mother) const {
  for (const Line& line : lines) {
    if (used_.contains(&line)) {
      refuse_unused(line.further, &line);
    } else if (mother != nullptr) {
      throw InputError(
          fmt::format("the decay \"{}\" matches no product of \"{}\". For a later step, write "
                      "brackets, as in \"h > t t~, (t > w+ b, w+ > e+ ve)\".",
                      line.text, mother->text));
    } else {
      throw InputError(
          fmt::format("the decay \"{}\" matches no final particle of the process. Remove it. To "
                      "decay a product, put it after a comma, as in \"t > w+ b, w+ > e+ ve\".",
                      line.text));
    }
  }
}

void Table::refuse_unused_lines() const { refuse_unused(settings_.lines, nullptr); }

}  // namespace mcdelta::decay
