#include "run/integration.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "card/writer.hpp"
#include "core/error.hpp"
#include "core/progress.hpp"
#include "integrand/event_decays.hpp"
#include "integrand/event_record.hpp"
#include "run/references.hpp"

namespace mcdelta::run {
namespace {

// Below this share of the points, weights that are not finite cannot move the cross section.
constexpr double kMostNonFinite = 1e-4;

constexpr std::uint64_t kUnbiasedStage = 1U << 19U;  // above all stages of the first integration

// Until the first errors are known, progress is measured against this many points of each channel.
double first_forecast(const integrand::Problem& problem) {
  double operations = 0;
  for (const sampling::Shape& shape : problem.shapes) {
    operations += 1e5 * (shape.plain_cost + shape.fold_cost);
  }
  return operations;
}

sampling::Integral sample_problem(const integrand::Problem& problem, integrand::Workers& workers,
                                  Progress& progress) {
  const card::Card& card = problem.card;
  double done = 0;
  const bool makes_no_events = !card.matching.scheme.makes_events;
  sampling::IntegratorOptions options{
      .seed = card.seed,
      .accuracy = card.accuracy,
      .folding = makes_no_events ? card.matching.folding.value_or(matching::Folding{1, 1, 1})
                                 : card.matching.folding,
      .report =
          [&](double operations) {
            done += operations;
            progress.advance(operations);
          },
      .forecast = [&](double remaining) { progress.set_total(done + remaining); },
      .finds_bounds = !makes_no_events,
      .ranks = workers.ranks()};
  sampling::Integral integral;
  workers.execute(
      [&] { integral = sampling::integrate(problem.shapes, workers.integrand(), options); });
  if (!card.bias) return integral;

  // The biased grids would measure the bulk of the cross section poorly, so it gets its own.
  options.folding = integral.folding;
  options.finds_bounds = false;
  options.first_stage = kUnbiasedStage;
  sampling::Integral unbiased;
  workers.use_bias(false);
  workers.execute(
      [&] { unbiased = sampling::integrate(problem.shapes, workers.integrand(), options); });
  workers.use_bias(true);
  integral.unbiased_parts = unbiased.parts;
  integral.non_finite += unbiased.non_finite;
  integral.converged = integral.converged && unbiased.converged;
  return integral;
}

}  // namespace

void help_to_integrate(const integrand::Problem& problem, integrand::Workers& workers) {
  Progress unseen("", 1, /*quiet=*/true);
  sample_problem(problem, workers, unseen);
}

sampling::Integral integrate_problem(const integrand::Problem& problem, integrand::Workers& workers,
                                     bool quiet) {
  Progress progress("Integrating", first_forecast(problem), quiet);
  sampling::Integral integral = sample_problem(problem, workers, progress);
  const sampling::ChannelIntegral total = integral.true_total();
  if (static_cast<double>(integral.non_finite) > kMostNonFinite * integral.total().values) {
    throw std::runtime_error(fmt::format(
        "{} of {} weights are not finite, so the cross section cannot be trusted. Run `mcdelta "
        "check` on the card, and report it.",
        integral.non_finite, integral.total().values));
  }
  if (!(total.absolute() > 0)) {
    throw InputError(problem.card.process_place,
                     "no point passes the cuts, so the cross section is zero. Loosen the cuts or "
                     "raise collider.energy.");
  }
  if (problem.card.matching.positive && total.value < 3 * std::sqrt(total.variance)) {
    throw InputError(problem.card.process_place,
                     fmt::format("the cross section is {:.3g} +- {:.2g} pb, and positive events "
                                 "need one that is clearly above zero. "
                                 "If two jets share one cut, set cuts.leading_jet_pt well above "
                                 "cuts.jet_pt. Else lower integration.accuracy, "
                                 "or set matching.positive = false.",
                                 total.value, std::sqrt(total.variance)));
  }
  progress.finish(fmt::format("{:.6g} +- {:.2g} pb", total.value, std::sqrt(total.variance)));
  return integral;
}

folder::Summary summary_of(const integrand::Problem& problem, const sampling::Integral& integral) {
  const sampling::ChannelIntegral total = integral.true_total();
  folder::Summary summary;
  summary.process = card::process_text(problem.card);
  summary.scheme = problem.card.matching.scheme.name;
  summary.folding = integral.folding;
  summary.cross_section_pb = total.value;
  summary.cross_section_error_pb = std::sqrt(total.variance);
  summary.absolute_cross_section_pb = integrand::event_weight(problem.card, integral);
  if (problem.card.bias) {
    summary.bias = {.weight_pb = summary.absolute_cross_section_pb};
    summary.absolute_cross_section_pb = total.absolute();
  }
  summary.is_fiducial =
      !problem.card.matching.scheme.is_nlo ||
      std::ranges::none_of(problem.setup.plan.families, [](const plan::Family& family) {
        return family.cuts.spares_emissions();
      });
  if (problem.decays) summary.branching_ratio = integrand::branching_ratio(integral);
  summary.non_finite_weights = integral.non_finite;
  summary.converged = integral.converged;
  summary.references = references_of(problem, integral);
  if (problem.card.matching.positive) {
    summary.positive = {.moved_share = std::max(total.negative, 0.0) / total.value};
    return summary;
  }
  for (std::size_t c = 0; c < problem.sources.size(); ++c) {
    (problem.sources[c].born != nullptr ? summary.negative_fraction_s
                                        : summary.negative_fraction_h) +=
        integral.parts[c].negative / integral.total().absolute();
  }
  // The estimate of a negative part is a sum of differences, and can itself fall below zero.
  summary.negative_fraction_s = std::max(summary.negative_fraction_s, 0.0);
  return summary;
}

}  // namespace mcdelta::run
