#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "card/reader.hpp"
#include "run/integration.hpp"
#include "sampling/unweighting.hpp"

namespace mcdelta::run {
namespace {

// The kernels that drew the points hold their emissions; others must compute them again.
void expect_same_weights_from_other_kernels(const std::vector<std::string>& settings) {
  const integrand::Problem problem(
      card::parse_card("integration.accuracy = 0.1\n", "card", settings));
  integrand::Workers workers(problem, 1);
  const sampling::Integral integral = integrate_problem(problem, workers, /*quiet=*/true);
  const auto drawing = integrand::make_kernels(problem, selected_isa());
  drawing->hold_emissions();
  const auto other = integrand::make_kernels(problem, selected_isa());

  std::vector<double> held;
  std::vector<double> computed;
  const auto weigh = [&](int channel, std::span<const sampling::Point> points,
                         std::span<const double> /*signs*/) {
    const sampling::Channel& learnt = integral.channels[channel];
    std::vector<matching::HardEvent> events(points.size());
    const std::size_t count = points.size() * problem.weights.variations().size();
    for (const auto& [kernels, ratios] :
         {std::pair(drawing.get(), &held), std::pair(other.get(), &computed)}) {
      ratios->resize(ratios->size() + count);
      kernels->make_weighted_events(channel, {learnt.folding, &learnt.fold_grids}, points, events,
                                    std::span(*ratios).last(count));
    }
  };
  RandomStream random({.seed = 1});
  sampling::Unweighter(integral, *drawing).draw_chunk(300, random, weigh);

  EXPECT_GT(held.size(), 9 * 200);
  EXPECT_THAT(held, testing::Pointwise(testing::DoubleNear(1e-9), computed));
}

TEST(HeldEmissions, GiveTheWeightsOfAmplitudesComputedAgain) {
  expect_same_weights_from_other_kernels({"process=p p > e+ ve", "matching.folding=[2,2,1]"});
  expect_same_weights_from_other_kernels({"process=p p > t t~", "matching.scheme=mcatnlo"});
}

}  // namespace
}  // namespace mcdelta::run
