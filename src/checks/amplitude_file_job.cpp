#include "checks/amplitude_file_job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "core/error.hpp"
#include "core/text.hpp"
#include "diagrams/search.hpp"
#include "model/names.hpp"
#include "process/subprocesses.hpp"

namespace mcdelta::checks {
namespace {

// How far momenta may be off shell or from being conserved, as a share of the incoming energy.
constexpr double kMomentumTolerance = 1e-6;

std::string described(process::Orders orders) {
  return fmt::format("QCD=={} QED=={}", orders.qcd, orders.qed);
}

[[noreturn]] void refuse_without_diagram(const model::Model& model, const process::Line& line) {
  throw InputError(fmt::format(
      R"("{}" has no tree diagram. Check its charges, flavours and filters{}.)", line.text,
      model.parameters().heavy_top_vertex ? "" : R"(, or add "model": "heft" for the ggH vertex)"));
}

// As in MG5_aMC, a process without bounds gets the lowest power of alpha.
process::Orders chosen_orders(const model::Model& model, const process::Line& line,
                              const std::vector<int>& flavours) {
  const std::vector<process::Orders> possible = diagrams::possible_orders(model, flavours);
  if (possible.empty()) refuse_without_diagram(model, line);
  if (!line.qcd && !line.qed) return std::ranges::min(possible, {}, &process::Orders::qed);
  std::vector<process::Orders> allowed = possible;
  std::erase_if(allowed, [&](process::Orders orders) { return !line.allows(orders); });
  if (allowed.size() == 1) return allowed.front();
  throw InputError(fmt::format(
      R"("{}" {}. Ask for {}.)", line.text,
      allowed.empty() ? "has no diagram at these orders" : "mixes several coupling orders",
      joined(possible, " or ", described)));
}

void check_on_shell(const model::Model& model, int pdg, std::size_t leg,
                    const FourVector<double>& p, double tolerance) {
  const double energy = sqrt(dot3(p, p) + square(model.mass(pdg)));
  if (p.e > 0 && abs(p.e - energy) <= tolerance) return;
  throw InputError(
      fmt::format("momenta[{}] ({}) has the energy {}, but with the mass {} it needs {}. Give "
                  "on-shell momenta as [E, px, py, pz] with E > 0, in the order of the process.",
                  leg, model::particle_name(pdg), p.e, model.mass(pdg), energy));
}

}  // namespace

std::vector<int> AmplitudeJob::flavours_of(const process::Line& line) {
  if (line.legs.size() > kMostLegs) {
    throw InputError(fmt::format(R"("{}" has {} legs, but trees have at most {}.)", line.text,
                                 line.legs.size(), kMostLegs));
  }
  std::vector<int> flavours;
  for (const std::vector<int>& leg : line.legs) {
    if (leg.size() != 1) {
      throw InputError(fmt::format(
          R"("{}" stands for several subprocesses. Name one particle for each leg, as in "u g > w+ d".)",
          line.text));
    }
    flavours.push_back(leg.front());
  }
  return flavours;
}

AmplitudeJob::AmplitudeJob(const model::Model& model, const process::Line& line, bool with_loops)
    : library_(model.with_rules({.filter = line.filter})),
      flavours_(flavours_of(line)),
      orders_(chosen_orders(library_.model(), line, flavours_)),
      tree_(library_.find(flavours_, orders_)) {
  if (tree_ == nullptr) refuse_without_diagram(model, line);
  if (!with_loops) return;
  if (const auto cause = loop::why_unsupported(model, flavours_, orders_)) {
    throw InputError(fmt::format(
        R"(the loops of "{}" are not supported: {}. Set "order" to "tree" for its tree.)",
        line.text, *cause));
  }
  loops_.emplace(library_.model(), flavours_, orders_);
}

void AmplitudeJob::add_point(const std::vector<FourVector<double>>& momenta, double mu_r) {
  if (momenta.size() != flavours_.size()) {
    throw InputError(fmt::format(R"(there are {} momenta, but "{}" needs {}.)", momenta.size(),
                                 model::reaction_name(flavours_), flavours_.size()));
  }
  const double tolerance = kMomentumTolerance * (abs(momenta[0].e) + abs(momenta[1].e));
  AmplitudePoint point{.mu_r = mu_r};
  FourVector<double> lost{};
  for (std::size_t leg = 0; leg < momenta.size(); ++leg) {
    check_on_shell(library_.model(), flavours_[leg], leg, momenta[leg], tolerance);
    point.momenta[leg] = momenta[leg];
    lost = leg < 2 ? lost + momenta[leg] : lost - momenta[leg];
  }
  if (std::max({abs(lost.e), abs(lost.x), abs(lost.y), abs(lost.z)}) > tolerance) {
    throw InputError(
        fmt::format("the incoming momenta exceed the outgoing ones by [{:.3g}, {:.3g}, {:.3g}, "
                    "{:.3g}]. Make them agree to {:.1g} GeV.",
                    lost.e, lost.x, lost.y, lost.z, tolerance));
  }
  points_.push_back(point);
}

double AmplitudeJob::tree_factor(double alpha_s) const {
  return std::pow(4 * kPi * alpha_s, orders_.qcd) * process::symmetry_factor(flavours_);
}

}  // namespace mcdelta::checks
