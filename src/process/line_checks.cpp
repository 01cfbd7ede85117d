#include "process/line_checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <string_view>

#include "core/error.hpp"
#include "core/four_vector.hpp"
#include "model/names.hpp"
#include "model/particles.hpp"

namespace mcdelta::process {
namespace {

using Legs = std::vector<std::vector<int>>;

// The real emission needs one leg, and the beams two.
constexpr std::size_t kMostFinalParticles = kMostLegs - 3;

constexpr auto kLaws =
    std::to_array<std::string_view>({"lepton number", "electron number", "muon number",
                                     "tau number", "electric charge", "baryon number"});
using Charges = std::array<int, kLaws.size()>;

Charges charges_of(int pdg) {
  const int sign = pdg < 0 ? -1 : 1;
  const int lepton = model::is_lepton(pdg) ? sign : 0;
  const auto of_family = [&](int family) {
    return (model::species(pdg) - 11) / 2 == family ? lepton : 0;
  };
  return {lepton,       of_family(0),        of_family(1),
          of_family(2), model::charge3(pdg), model::is_quark(pdg) ? sign : 0};
}

// Final minus incoming charges, for every choice of particles.
std::set<Charges> imbalances(const Legs& legs) {
  std::set<Charges> sums = {Charges{}};
  for (std::size_t leg = 0; leg < legs.size(); ++leg) {
    std::set<Charges> next;
    for (const int pdg : legs[leg]) {
      const Charges added = charges_of(leg < 2 ? model::anti(pdg) : pdg);
      for (Charges sum : sums) {
        for (std::size_t law = 0; law < sum.size(); ++law) sum[law] += added[law];
        next.insert(sum);
      }
    }
    sums = std::move(next);
  }
  return sums;
}

// The first law that no choice of particles keeps together with the laws before it.
std::optional<std::string_view> broken_law(const Legs& legs) {
  std::set<Charges> sums = imbalances(legs);
  for (std::size_t law = 0; law < kLaws.size(); ++law) {
    std::erase_if(sums, [law](const Charges& sum) { return sum[law] != 0; });
    if (sums.empty()) return kLaws[law];
  }
  return std::nullopt;
}

void check_incoming(const Line& line, int pdg, int light_flavours) {
  if (pdg == model::kGluon || model::species(pdg) <= light_flavours) return;
  throw InputError(fmt::format(
      "\"{}\" has an incoming {}, but only gluons and light quarks can come from the beams. {}",
      line.text, model::particle_name(pdg),
      model::species(pdg) <= model::kBottom
          ? fmt::format("Set model.light_flavours = {}.", model::species(pdg))
          : "Start the process with \"p p\"."));
}

bool share_a_subprocess(const Line& first, const Line& second) {
  if (first.legs.size() != second.legs.size()) return false;
  if (first.qcd != second.qcd || first.qed != second.qed || first.filter != second.filter)
    return false;
  Legs permuted = second.legs;
  std::sort(permuted.begin() + 2, permuted.end());
  do {
    Legs common = first.legs;
    for (std::size_t leg = 0; leg < common.size(); ++leg) {
      std::erase_if(common[leg],
                    [&](int pdg) { return std::ranges::count(permuted[leg], pdg) == 0; });
    }
    if (!broken_law(common)) return true;
  } while (std::next_permutation(permuted.begin() + 2, permuted.end()));
  return false;
}

}  // namespace

void refuse_if_unsupported(const Line& line, int light_flavours) {
  for (const int beam : {0, 1}) {
    for (const int pdg : line.legs[beam]) check_incoming(line, pdg, light_flavours);
  }
  if (const std::size_t count = line.legs.size() - 2; count > kMostFinalParticles) {
    throw InputError(
        fmt::format("\"{}\" has {} final particles, and at most {} are supported. Leave bosons "
                    "and top quarks undecayed, or ask for fewer jets.",
                    line.text, count, kMostFinalParticles));
  }
  if (const auto law = broken_law(line.legs)) {
    throw InputError(
        fmt::format("\"{}\" does not conserve {}. Check the sign or the ~ of each particle, and "
                    "that none is missing.",
                    line.text, *law));
  }
}

void refuse_double_counting(const Specification& lines) {
  for (std::size_t later = 1; later < lines.size(); ++later) {
    for (std::size_t earlier = 0; earlier < later; ++earlier) {
      if (!share_a_subprocess(lines[earlier], lines[later])) continue;
      throw InputError(fmt::format(
          R"("{}" and "{}" share a subprocess, which would be counted twice. Remove one of them.)",
          lines[earlier].text, lines[later].text));
    }
  }
}

}  // namespace mcdelta::process
