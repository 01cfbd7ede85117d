// Production times decays against the full trees of tests/data/decay-trees.md.
#include <gtest/gtest.h>

#include <deque>
#include <fstream>
#include <nlohmann/json.hpp>

#include "decay/fixture.hpp"

namespace mcdelta::decay::test {
namespace {

// A particle of a given event, with what it decays into.
struct Branch {
  int pdg = 0;
  Vector momentum{};
  std::vector<Branch> products{};

  template <class Map>
  void move(const Map& map) {
    momentum = map(momentum);
    for (Branch& product : products) product.move(map);
  }
};

struct TurnedStep {
  const Chain* chain;
  Rotation rotation;
};

Branch take_branch(int pdg, const Line* line, std::deque<Vector>& momenta) {
  Branch branch{pdg};
  if (line == nullptr) {
    branch.momentum = momenta.front();
    momenta.pop_front();
    return branch;
  }
  for (const std::vector<int>& product : line->products) {
    const bool decays = !line->further.empty() && line->further[0].is_for(product[0]);
    branch.products.push_back(
        take_branch(product[0], decays ? &line->further[0] : nullptr, momenta));
    branch.momentum = branch.momentum + branch.products.back().momentum;
  }
  return branch;
}

// The rotations that give these momenta, in the order of the decays.
void add_steps(Branch branch, const Chain& chain, std::vector<TurnedStep>& steps) {
  const Vector frame = branch.momentum;
  branch.move([&](const Vector& p) { return boost_to_rest(p, frame, chain.mode->mass(0)); });
  if (branch.products[0].pdg != chain.mode->reaction().products[0]) {
    std::swap(branch.products[0], branch.products[1]);
  }
  const Vector n = direction(branch.products[0].momentum);
  const double w = sqrt(0.5 * (1 + n.z));
  const Rotation rotation{w, -n.y / (2 * w), n.x / (2 * w), 0};
  steps.push_back({&chain, rotation});
  branch.move(Rotation{w, -rotation.x, -rotation.y, 0});
  for (int i = 0; i < 2; ++i) {
    if (chain.further[i] != nullptr) add_steps(branch.products[i], *chain.further[i], steps);
  }
}

// A mode's square is averaged over its parent's states.
double summed_over_helicities(const SpinState& state, std::span<const TurnedStep> steps) {
  if (steps.empty()) return state.squared();
  const Chain& chain = *steps[0].chain;
  const int states = chain.mode->amplitude().program().legs[0].states();
  double sum = 0;
  for (int i = 0; i < chain.states.shares.size(); ++i) {
    SpinState next = state;
    next.decay({chain.states[i], states}, steps[0].rotation);
    sum += states * summed_over_helicities(next, steps.subspan(1));
  }
  return sum;
}

double contraction(const nlohmann::json& entry, std::deque<Vector> given) {
  model::Parameters parameters;
  parameters.light_flavours = entry["light_flavours"];
  parameters.mass_tau = 1.777;
  const Process process(entry["process"].get<std::string>(), parameters);
  std::vector<std::string> texts = entry["decays"];
  std::deque<Settings> settings;
  std::deque<Table> tables;
  std::vector<TurnedStep> steps;
  Momenta<double> momenta{};
  diagrams::LegSet open = 0;
  for (int leg = 0; leg < std::ssize(process.flavours); ++leg) {
    const int pdg = process.flavours[leg];
    const auto text = std::ranges::find_if(
        texts, [&](const std::string& one) { return settings_of({one}).lines[0].is_for(pdg); });
    if (text == texts.end()) {
      momenta[leg] = take_branch(pdg, nullptr, given).momentum;
      continue;
    }
    const Settings& own = settings.emplace_back(settings_of({*text}));
    texts.erase(text);
    const Branch branch = take_branch(pdg, own.lines.data(), given);
    momenta[leg] = branch.momentum;
    open |= 1U << leg;
    Table& table = tables.emplace_back(parameters, own, [](double) { return kAlphaS; });
    add_steps(branch, *table.choices({pdg}).ways[0][0], steps);
  }
  double sum = 0;
  for_each_state(SpinTree(*process.amplitude, open), momenta,
                 [&](std::span<const Complex> amplitudes, const Helicities&) {
                   SpinState state;
                   state.assign(amplitudes);
                   sum += summed_over_helicities(state, steps);
                 });
  return sum * std::pow(4 * kPi * kAlphaS, process.orders.qcd);
}

TEST(Contraction, EqualsTheFullTreeOfTheResonantDiagrams) {
  std::ifstream file(MCDELTA_TEST_DATA "/decay-trees.jsonl");
  int points = 0;
  double worst = 0;
  for (std::string line; std::getline(file, line);) {
    const nlohmann::json entry = nlohmann::json::parse(line);
    for (const nlohmann::json& point : entry["points"]) {
      std::deque<Vector> momenta;
      for (const nlohmann::json& p : point["momenta"]) momenta.push_back({p[0], p[1], p[2], p[3]});
      const double ratio = contraction(entry, momenta) / point["tree"].get<double>();
      EXPECT_NEAR(ratio, 1, 1e-9) << entry["process"];
      worst = std::max(worst, abs(ratio - 1));
      ++points;
    }
  }
  EXPECT_EQ(points, 39);
  RecordProperty("worst", testing::PrintToString(worst));
}

}  // namespace
}  // namespace mcdelta::decay::test
