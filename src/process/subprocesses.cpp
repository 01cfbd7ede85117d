#include "process/subprocesses.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "core/precondition.hpp"
#include "model/particles.hpp"

namespace mcdelta::process {
namespace {

using model::kGluon;

std::vector<int> light_quarks(const model::Model& model) {
  std::vector<int> quarks;
  for (int q = 1; q <= model.light_flavours(); ++q) quarks.insert(quarks.end(), {q, -q});
  return quarks;
}

}  // namespace

bool is_conserving(const Flavours& flavours) {
  int charge = 0;
  int quarks = 0;
  for (std::size_t leg = 0; leg < flavours.size(); ++leg) {
    const int outgoing = leg < 2 ? model::anti(flavours[leg]) : flavours[leg];
    charge += model::charge3(outgoing);
    if (model::is_quark(outgoing)) quarks += outgoing > 0 ? 1 : -1;
  }
  return charge == 0 && quarks == 0;
}

Flavours canonical(const model::Model& model, Flavours flavours) {
  std::ranges::sort(flavours.begin() + 2, flavours.end(), {}, [&](int pdg) {
    return std::tuple(model.is_light_parton(pdg), model::is_coloured(pdg), model::species(pdg),
                      model::is_lepton(pdg) ? pdg : -pdg);
  });
  return flavours;
}

std::set<Flavours> assignments(const model::Model& model, const Line& line) {
  std::set<Flavours> partial = {{}};
  for (std::size_t leg = 0; leg < line.legs.size(); ++leg) {
    std::set<Flavours> longer;
    for (Flavours flavours : partial) {
      flavours.push_back(0);
      for (const int pdg : line.legs[leg]) {
        flavours.back() = pdg;
        if (leg + 1 == line.legs.size() && !is_conserving(flavours)) continue;
        longer.insert(leg < 2 ? flavours : canonical(model, flavours));
      }
    }
    partial = std::move(longer);
  }
  return partial;
}

std::set<Flavours> real_assignments(const model::Model& model, Line line) {
  line.legs.push_back(light_quarks(model));
  line.legs.back().push_back(kGluon);
  return assignments(model, line);
}

double symmetry_factor(const Flavours& flavours) {
  double factor = 1;
  for (auto leg = flavours.begin() + 2; leg != flavours.end(); ++leg) {
    factor /= static_cast<double>(std::count(leg, flavours.end(), *leg));
  }
  return factor;
}

Flavours mirrored(Flavours flavours) {
  std::swap(flavours[0], flavours[1]);
  return flavours;
}

std::vector<Flavours> splittings(const model::Model& model, const Flavours& born, int leg) {
  MCDELTA_EXPECT(leg >= 0 && leg < std::ssize(born));
  const int pdg = born[leg];
  std::vector<Flavours> reals;
  const auto add = [&](int sister, int emitted) {
    Flavours& real = reals.emplace_back(born);
    real[leg] = sister;
    real.push_back(emitted);
  };
  if (!model::is_coloured(pdg)) return reals;
  add(pdg, kGluon);
  if (pdg == kGluon) {
    for (const int quark : light_quarks(model)) {
      if (leg < 2) add(quark, quark);
      if (leg >= 2 && quark > 0) add(-quark, quark);
    }
  } else if (leg < 2) {
    add(kGluon, -pdg);
  }
  return reals;
}

std::optional<int> mother(int emitted_pdg, int sister_pdg, bool sister_incoming) {
  if (!model::is_coloured(sister_pdg)) return std::nullopt;
  if (emitted_pdg == kGluon) return sister_pdg;
  if (sister_incoming && sister_pdg == kGluon) return -emitted_pdg;
  const bool from_gluon =
      sister_incoming ? sister_pdg == emitted_pdg : emitted_pdg > 0 && sister_pdg == -emitted_pdg;
  return from_gluon ? std::optional(kGluon) : std::nullopt;
}

int emitted(int mother_pdg, int sister_pdg, bool sister_incoming) {
  if (sister_pdg == mother_pdg) return kGluon;
  if (sister_pdg == kGluon) return -mother_pdg;
  return sister_incoming ? sister_pdg : -sister_pdg;
}

Flavours merged(Flavours real, int emitted, int sister) {
  MCDELTA_EXPECT(emitted >= 2 && sister != emitted &&
                 mother(real[emitted], real[sister], sister < 2));
  real[sister] = mother(real[emitted], real[sister], sister < 2).value_or(0);
  real.erase(real.begin() + emitted);
  return real;
}

}  // namespace mcdelta::process
