#include "plan/plan.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "core/precondition.hpp"
#include "model/particles.hpp"
#include "plan/family.hpp"
#include "plan/histories.hpp"
#include "plan/line_model.hpp"
#include "plan/loop_model.hpp"
#include "plan/running_couplings.hpp"
#include "plan/selection.hpp"

namespace mcdelta::plan {
namespace {

// The same splittings in the same order, whatever their flavours.
bool have_same_shape(const std::vector<Sector>& a, const std::vector<Sector>& b) {
  return std::ranges::equal(a, b, [](const Sector& x, const Sector& y) {
    return std::ranges::equal(x.splittings, y.splittings,
                              [](const Splitting& u, const Splitting& v) {
                                return u.real == v.real && u.sisters.size() == v.sisters.size();
                              });
  });
}

bool can_share(const Subprocesses& a, const Subprocesses& b) {
  return a.family == b.family && a.symmetry_factor == b.symmetry_factor &&
         a.with_mirror == b.with_mirror;
}

// Adds one line's subprocesses to the plan.
class LinePlanner {
 public:
  LinePlanner(Plan& plan, const Request& request, int index, const SelectedBorns& borns,
              const std::set<Flavours>& wanted)
      : plan_(plan),
        model_(plan.libraries[index]->model()),
        request_(request),
        line_(request.processes[index]),
        borns_(borns),
        finder_(plan, *plan.libraries[index], borns.orders, wanted),
        symmetric_(request.equal_beams && std::ranges::all_of(wanted, [&](const Flavours& born) {
                     return wanted.contains(process::mirrored(born));
                   })) {
    std::map<Flavours, std::vector<Flavours>> by_family;
    for (const Flavours& born : borns.flavours) by_family[family_key(model_, born)].push_back(born);
    for (const auto& [key, members] : by_family) {
      families_[key] = &plan.families.emplace_back(
          make_family(model_, request, members, borns.orders, index + 1));
    }
  }

  void add_borns() {
    for (const Flavours& born : borns_.flavours) {
      if (const auto one = alone(born, born, borns_.flavours)) add_born(*one);
    }
  }

  void add_regular_reals(std::set<Flavours>& done) {
    std::set<Flavours> regular;
    for (const Flavours& real : process::real_assignments(model_, line_)) {
      if (finder_.is_regular(real) && done.insert(real).second) regular.insert(real);
    }
    for (const Flavours& real : regular) {
      const auto one = alone(real, {real.begin(), real.end() - 1}, regular);
      if (!one) continue;
      for (int emitted = one->family->cuts.first_parton; emitted < std::ssize(real); ++emitted) {
        Flavours ordered = real;
        std::swap(ordered[emitted], ordered.back());
        for (const int beam : {0, 1}) add_real(*one, ordered, finder_.regular_real(ordered, beam));
      }
    }
  }

  // No Born splits into these histories, so each gets a class of its own here.
  void add_photon_histories(std::set<Flavours>& done) {
    if (!model_.rules().separates_singlets) return;
    std::set<Flavours> reals;
    for (const Flavours& born : borns_.flavours) {
      for (int leg = 0; leg < std::ssize(born); ++leg) {
        for (const Flavours& split : process::splittings(model_, born, leg)) {
          const Flavours real = process::canonical(model_, split);
          if (done.insert(real).second) reals.insert(real);
        }
      }
    }
    for (const Flavours& real : reals) {
      const auto one = alone(real, {real.begin(), real.end() - 1}, reals);
      if (!one) continue;
      for (const History& pair : finder_.photon_pairs(real)) {
        Flavours ordered = real;
        std::swap(ordered[pair.emitted], ordered.back());
        const int sister = pair.sister + 1 == std::ssize(real) ? pair.emitted : pair.sister;
        add_real(*one, ordered, finder_.singular_real(ordered, sister));
      }
    }
  }

  // Their plans take the longest, so they come after all that can be refused.
  void add_loops() {
    std::map<std::pair<const Born*, std::string>, std::shared_ptr<const loop::Virtual>> built;
    for (const auto& [index, signature] : loop_signatures_) {
      BornClass& born_class = plan_.born_classes[index];
      auto& loops = built[{born_class.born, signature}];
      if (!loops) {
        const Flavours& born = born_class.members.front();
        loops = std::make_shared<loop::Virtual>(loop_model(model_, born), born, borns_.orders);
      }
      born_class.loops = loops;
    }
  }

 private:
  // A class of this one member. Nothing if its mirror stands for it, or if it has no family.
  std::optional<Subprocesses> alone(const Flavours& flavours, const Flavours& like_born,
                                    const std::set<Flavours>& all) const {
    const bool with_mirror =
        symmetric_ && flavours[0] != flavours[1] && all.contains(process::mirrored(flavours));
    const auto family = families_.find(family_key(model_, like_born));
    const auto rank = [](int pdg) {
      return std::tuple(pdg == model::kGluon, pdg < 0, model::species(pdg) % 2, pdg);
    };
    if (family == families_.end() || (with_mirror && rank(flavours[1]) < rank(flavours[0]))) {
      return std::nullopt;
    }
    return Subprocesses{
        family->second, {flavours}, process::symmetry_factor(flavours), with_mirror};
  }

  Sector make_sector(const Subprocesses& born, int leg) {
    std::map<std::ptrdiff_t, Splitting> by_real;  // ordered as the plan stores them
    for (const Flavours& flavours : process::splittings(model_, born.members.front(), leg)) {
      const Real* real = finder_.singular_real(flavours, leg);
      Splitting& splitting = by_real[std::ranges::find(plan_.reals, *real) - plan_.reals.begin()];
      splitting.real = real;
      splitting.sisters.push_back({flavours[leg]});
      add_real(born, flavours, real);
    }
    Sector sector{leg, {}};
    for (auto& entry : by_real) sector.splittings.push_back(std::move(entry.second));
    return sector;
  }

  void add_born(const Subprocesses& one) {
    const Flavours& flavours = one.members.front();
    BornClass candidate{one, finder_.born(flavours), nullptr, {}};
    std::string signature;
    if (request_.next_to_leading_order) {
      signature = loop::loop_signature(flavours, borns_.orders);
      for (int leg = 0; leg < candidate.born->size(); ++leg) {
        if (model::is_coloured(flavours[leg])) candidate.sectors.push_back(make_sector(one, leg));
      }
    }
    for (std::size_t index = 0; index < plan_.born_classes.size(); ++index) {
      BornClass& known = plan_.born_classes[index];
      if (can_share(known, candidate) && known.born == candidate.born &&
          have_same_shape(known.sectors, candidate.sectors) &&
          loop_signatures_[index] == signature) {
        join(known, candidate);
        return;
      }
    }
    loop_signatures_[plan_.born_classes.size()] = signature;
    plan_.born_classes.push_back(std::move(candidate));
  }

  static void join(BornClass& known, const BornClass& one) {
    known.members.push_back(one.members.front());
    for (std::size_t s = 0; s < known.sectors.size(); ++s) {
      for (std::size_t r = 0; r < known.sectors[s].splittings.size(); ++r) {
        auto& flavours = known.sectors[s].splittings[r].sisters;
        for (std::size_t f = 0; f < flavours.size(); ++f) {
          flavours[f].push_back(one.sectors[s].splittings[r].sisters[f].front());
        }
      }
    }
  }

  // A real point made from a Born point has the Born's symmetry factor: the splittings of
  // identical legs make up for the rest.
  void add_real(const Subprocesses& origin, const Flavours& flavours, const Real* real) {
    const auto known = std::ranges::find_if(plan_.real_classes, [&](const RealClass& other) {
      return other.real == real && can_share(other, origin);
    });
    if (known != plan_.real_classes.end()) {
      known->members.push_back(flavours);
      return;
    }
    refuse_unless_finite_real(model_, line_, flavours, finder_.real_orders());
    refuse_unless_photons_cut(line_, flavours, finder_.photon_pairs(flavours), *real);
    plan_.real_classes.push_back({origin, real});
    plan_.real_classes.back().members = {flavours};
  }

  Plan& plan_;
  const model::Model& model_;
  const Request& request_;
  const process::Line& line_;
  const SelectedBorns& borns_;
  HistoryFinder finder_;
  bool symmetric_;  // whether the card is the same with the beams exchanged
  std::map<Flavours, const Family*> families_;
  std::map<std::size_t, std::string> loop_signatures_;  // by the index of the class
};

// Lines whose Borns have the same orders and diagrams share out their real emissions.
using Kinship = std::pair<process::Orders, model::DiagramFilter>;

// Also adds the line's library, which it shares with the lines that have the same model.
SelectedBorns checked_borns(const Request& request, const process::Line& line,
                            std::map<LineModel, std::shared_ptr<tree::Library>>& libraries,
                            Plan& plan) {
  const model::Model filtered =
      model::Model(request.parameters).with_rules({.filter = line.filter});
  SelectedBorns borns = select_borns(filtered, line);
  const LineModel own = line_model(filtered, request, line, borns);
  std::shared_ptr<tree::Library>& library = libraries[own];
  if (!library) {
    library = std::make_shared<tree::Library>(
        model::Model(request.parameters, own.widthless_species, own.rules));
  }
  plan.libraries.push_back(library);
  // No diagram is removed from a Born.
  const model::Model model = library->model().with_rules(filtered.rules());
  for (const Flavours& born : borns.flavours) {
    refuse_unless_finite(model, request, line, born, borns.orders);
    if (request.next_to_leading_order)
      refuse_unless_loops_supported(model, line, born, borns.orders);
  }
  if (request.next_to_leading_order) refuse_unless_filter_is_safe(model, line, borns.orders);
  return borns;
}

}  // namespace

Plan make_plan(const Request& request) {
  MCDELTA_EXPECT(!request.processes.empty() && request.collider_energy > 0);
  Plan plan;
  std::map<LineModel, std::shared_ptr<tree::Library>> libraries;
  std::map<Kinship, std::set<Flavours>> wanted;
  std::vector<SelectedBorns> selected;
  for (const process::Line& line : request.processes) {
    const SelectedBorns& borns =
        selected.emplace_back(checked_borns(request, line, libraries, plan));
    wanted[{borns.orders, line.filter}].insert(borns.flavours.begin(), borns.flavours.end());
  }

  std::deque<LinePlanner> planners;
  std::map<Kinship, std::set<Flavours>> unsubtracted_reals;
  for (int index = 0; index < std::ssize(selected); ++index) {
    const Kinship kin(selected[index].orders, request.processes[index].filter);
    LinePlanner& planner =
        planners.emplace_back(plan, request, index, selected[index], wanted[kin]);
    planner.add_borns();
    if (!request.next_to_leading_order) continue;
    planner.add_regular_reals(unsubtracted_reals[kin]);
    planner.add_photon_histories(unsubtracted_reals[kin]);
  }
  if (request.next_to_leading_order) std::ranges::for_each(planners, &LinePlanner::add_loops);
  refuse_mixed_running_powers(plan, request);
  return plan;
}

}  // namespace mcdelta::plan
