#include "plan/plan.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "core/precondition.hpp"
#include "model/particles.hpp"
#include "plan/family.hpp"
#include "plan/histories.hpp"
#include "plan/loop_model.hpp"
#include "plan/running_couplings.hpp"
#include "plan/selection.hpp"

namespace mcdelta::plan {
namespace {

// Gauge invariance needs these without a width.
std::vector<int> final_bosons(const process::Line& line) {
  std::vector<int> bosons = {model::kHiggs};
  for (const int boson : {model::kZ, model::kW}) {
    const auto allows_boson = [boson](const std::vector<int>& leg) {
      return std::ranges::count(leg, boson, model::species) > 0;
    };
    if (std::any_of(line.legs.begin() + 2, line.legs.end(), allows_boson)) bosons.push_back(boson);
  }
  return bosons;
}

// A line has the widths that it would have alone on the card.
std::vector<std::shared_ptr<tree::Library>> libraries_of_lines(const Request& request) {
  std::map<std::vector<int>, std::shared_ptr<tree::Library>> by_bosons;
  std::vector<std::shared_ptr<tree::Library>> libraries;
  for (const process::Line& line : request.processes) {
    const std::vector<int> bosons = final_bosons(line);
    std::shared_ptr<tree::Library>& library = by_bosons[bosons];
    if (!library)
      library = std::make_shared<tree::Library>(model::Model(request.parameters, bosons));
    libraries.push_back(library);
  }
  return libraries;
}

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

using WantedBorns = std::map<process::Orders, std::set<Flavours>>;

SelectedBorns checked_borns(const model::Model& model, const Request& request,
                            const process::Line& line, WantedBorns& wanted) {
  SelectedBorns borns = select_borns(model, line);
  for (const Flavours& born : borns.flavours) {
    wanted[borns.orders].insert(born);
    refuse_unless_finite(model, request, line, born, borns.orders);
    if (request.next_to_leading_order)
      refuse_unless_loops_supported(model, line, born, borns.orders);
  }
  return borns;
}

}  // namespace

Plan make_plan(const Request& request) {
  MCDELTA_EXPECT(!request.processes.empty() && request.collider_energy > 0);
  Plan plan;
  plan.libraries = libraries_of_lines(request);
  WantedBorns wanted;
  std::vector<SelectedBorns> selected;
  for (const process::Line& line : request.processes) {
    const model::Model& model = plan.libraries[selected.size()]->model();
    selected.push_back(checked_borns(model, request, line, wanted));
  }

  std::deque<LinePlanner> planners;
  std::map<process::Orders, std::set<Flavours>> regular_reals;
  for (int index = 0; index < std::ssize(selected); ++index) {
    const process::Orders orders = selected[index].orders;
    LinePlanner& planner =
        planners.emplace_back(plan, request, index, selected[index], wanted[orders]);
    planner.add_borns();
    if (request.next_to_leading_order) planner.add_regular_reals(regular_reals[orders]);
  }
  if (request.next_to_leading_order) std::ranges::for_each(planners, &LinePlanner::add_loops);
  refuse_mixed_running_powers(plan, request);
  return plan;
}

}  // namespace mcdelta::plan
