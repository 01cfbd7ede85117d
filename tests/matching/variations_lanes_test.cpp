#include <gtest/gtest.h>

#include "core/random.hpp"
#include "matching/h_weight_lanes.hpp"
#include "matching/s_weight_lanes.hpp"
#include "process/parser.hpp"

namespace mcdelta::matching {
namespace {

// Each has one flavour assignment, so that other scales do not draw other flavours.
struct VariedProcess {
  const char* line;
  int light_flavours = 5;
  bool heavy_top_vertex = false;
  bool running_yukawa = false;
};

constexpr std::array<VariedProcess, 9> kVariedProcesses = {{{"u u~ > e+ e-"},
                                                            {"g g > h", 5, true},
                                                            {"g g > t t~"},
                                                            {"u g > w+ d"},
                                                            {"u u~ > h b b~", 4},
                                                            {"b b~ > h", 5, false, true},
                                                            {"c g > h c", 5, false, true},
                                                            {"u u~ > h b b~", 4, false, true},
                                                            {"u u~ > h t t~", 4, false, true}}};

Setup varied_setup(const VariedProcess& process, const pdf::Bundle& bundle,
                   fks::ScaleSettings scales) {
  plan::Request request;
  request.processes = process::parse_processes(process.line, process.light_flavours);
  request.parameters.light_flavours = process.light_flavours;
  request.parameters.heavy_top_vertex = process.heavy_top_vertex;
  if (process.running_yukawa) {
    request.parameters.yukawa_scheme = model::YukawaScheme::msbar;
    request.parameters.yukawa_b = 4.18;
    if (process.light_flavours == 5) request.parameters.yukawa_c = 1.27;
  }
  request.cuts.jet_pt = 30;
  request.collider_energy = 13000;
  return make_setup(request, {bundle.members().data(), {}, scales, {true, {&bundle}}}, {}, {});
}

struct RandomPoint {
  RandomPoint() {
    RandomStream random({.seed = 3});
    for (Pack& number : numbers) {
      PerLane<double> values;
      for (double& value : values) value = 0.2 + 0.6 * random();
      number = load(values);
    }
  }
  Sample sample(int dimensions) const {
    const std::span<const Pack> all(numbers);
    return {0, all.first(dimensions), all.subspan(9, kRandoms)};
  }
  Folds folds() const {
    static constexpr std::array kFlat = {0.0, 1.0};
    const std::span<const Pack> randoms = std::span(numbers).last(3);
    return {{{2, randoms[0], kFlat}, {1, randoms[1], kFlat}, {1, randoms[2], kFlat}}};
  }

  std::array<Pack, 9 + kRandoms + 3> numbers;
};

using Ratios = std::array<Pack, 10>;

Pack s_weight(const Setup& setup, Ratios& ratios) {
  const RandomPoint point;
  const plan::BornClass& born = setup.plan.born_classes.front();
  SWeight weight(setup);
  weight.point().set(born, point.sample(born.family->born_space.dimensions()));
  const Pack plain = weight.born() + weight.virtual_part(kLanes);
  const Pack whole = plain + weight.radiation(point.folds());
  weight.vary(point.folds(), plain, weight.emissions(), ratios);
  return whole;
}

Pack h_weight(const Setup& setup, Ratios& ratios) {
  const RandomPoint point;
  const plan::RealClass& real = *std::ranges::find_if(
      setup.plan.real_classes, [](const auto& one) { return one.members.size() == 1; });
  HWeight weight(setup);
  const Pack whole = weight.weight(real, point.sample(real.family->born_space.dimensions() + 3));
  weight.vary(ratios);
  return whole;
}

TEST(Variations, AWeightAtOtherScalesIsThatOfARunAtThem) {
  const pdf::Set pdf = pdf::Set::load("NNPDF23_nlo_as_0119_qed");
  const pdf::Bundle bundle = pdf::Bundle::of({&pdf, 1}).front();
  for (const VariedProcess& process : kVariedProcesses) {
    const matching::Setup central = varied_setup(process, bundle, {});
    for (const int index : {0, 2, 3, 5, 7}) {
      const matching::Setup moved = varied_setup(
          process, bundle, {{}, fks::kScaleFactors[index / 3], fks::kScaleFactors[index % 3]});
      for (const auto weight : {s_weight, h_weight}) {
        Ratios ratios;
        Ratios unused;
        const Pack nominal = weight(central, ratios);
        const Pack expected = weight(moved, unused);
        const Mask counts = nominal != Pack(0.0);
        ASSERT_TRUE(any(counts)) << process.line;
        EXPECT_FALSE(any(counts & !(abs(nominal * ratios[index] / expected - 1.0) < 1e-7)))
            << process.line << ", weight " << index;
        EXPECT_FALSE(any(counts & !(abs(ratios.back() - 1.0) < 1e-9))) << process.line;
      }
    }
  }
}

}  // namespace
}  // namespace mcdelta::matching
