#include "run/fixed_order.hpp"

#include <algorithm>

#include "core/progress.hpp"
#include "integrand/event_record.hpp"
#include "sampling/adaptation.hpp"
#include "sampling/sum_blocks.hpp"

namespace mcdelta::run {
namespace {

constexpr double kPointsForEachEvent = 20;
constexpr std::uint64_t kHistogramStage = 1U << 20U;  // above all stages of the integration

double trials_for_a_value(const sampling::Channel& channel) {
  return channel.has_estimate() ? 2 : 1;
}

analysis::HistogramSet fill_block(const integrand::Problem& problem,
                                  const sampling::Channel& channel,
                                  const analysis::Observables& observables,
                                  integrand::Kernels& kernels, sampling::Block& block) {
  constexpr double kValuesForALoop = 4;
  const double threshold = trials_for_a_value(channel) * channel.mean_estimate;
  sampling::Batch& batch = block.batch;
  batch.run(channel, block.channel, block.trials, {threshold, kValuesForALoop * threshold},
            block.random, kernels);

  std::vector<sampling::Point> points;
  std::vector<sampling::Survivor> survivors;
  for (std::size_t i = 0; i < batch.points.size(); ++i) {
    if (batch.survivors[i].predicted == 0) continue;
    points.push_back(batch.points[i]);
    survivors.push_back(batch.survivors[i]);
  }
  std::vector<matching::HardEvent> events(points.size());
  std::vector<std::vector<integrand::Term>> terms(points.size());
  kernels.make_events(block.channel, points, events);
  kernels.real_terms(block.channel, {channel.folding, &channel.fold_grids}, points, terms);

  analysis::HistogramSet result(observables);
  std::vector<event::Event> group;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const sampling::Survivor& survivor = survivors[i];
    double rest =
        survivor.first_factor * (survivor.predicted + survivor.second_factor * survivor.correction);
    group.resize(terms[i].size() + 1);
    for (std::size_t t = 0; t < terms[i].size(); ++t) {
      const double weight = survivor.first_factor * points[i].jacobian * terms[i][t].weight;
      terms[i][t].event.bias = events[i].bias;
      integrand::fill_record(problem, terms[i][t].event, weight, group[t]);
      rest -= weight;
    }
    integrand::fill_record(problem, events[i], rest, group.back());
    result.add_group(group);
  }
  return result;
}

}  // namespace

std::vector<analysis::Histogram> fixed_order_histograms(const integrand::Problem& problem,
                                                        const sampling::Integral& integral,
                                                        const analysis::Observables& observables,
                                                        integrand::Workers& workers, bool quiet) {
  const double factor = std::max(
      kPointsForEachEvent * static_cast<double>(problem.card.events) / integral.total().values,
      1.0);
  std::vector<sampling::Work> work;
  double operations = 0;
  for (std::size_t c = 0; c < integral.channels.size(); ++c) {
    const sampling::Channel& channel = integral.channels[c];
    work.push_back(sampling::work_for_values(channel, trials_for_a_value(channel),
                                             factor * integral.parts[c].values));
    operations += static_cast<double>(work.back().trials) * work.back().cost;
  }
  Progress progress("Filling histograms", operations, quiet);
  sampling::Scheduler scheduler(
      problem.card.seed, workers.integrand(), [&](double done) { progress.advance(done); },
      workers.ranks(), kHistogramStage);
  analysis::HistogramSet sum(observables);
  std::vector<analysis::HistogramSet> by_channel;
  const auto fill = [&](sampling::Block& block) {
    return fill_block(problem, integral.channels[block.channel], observables, workers.local(),
                      block);
  };
  workers.execute([&] { by_channel = sampling::sum_blocks(scheduler, work, fill, sum); });
  for (std::size_t c = 0; c < by_channel.size(); ++c) {
    if (work[c].trials == 0) continue;
    by_channel[c].average_over(static_cast<double>(work[c].trials));
    sum += by_channel[c];
  }
  progress.finish();
  return sum.histograms(analysis::kFixedOrder);
}

}  // namespace mcdelta::run
