// The text that closes a run.
#include <fmt/format.h>

#include "core/progress.hpp"
#include "event/figures.hpp"
#include "folder/summary.hpp"
#include "matching/schemes.hpp"

namespace mcdelta::folder {
namespace {

// Wrapped to the width of a terminal.
std::string reference_lines(const std::vector<Reference>& references) {
  constexpr std::size_t kWidth = 60;
  std::vector<std::string> lines;
  for (const Reference& reference : references) {
    const std::string item = fmt::format("{} ({})", reference.method, reference.paper);
    if (!lines.empty()) lines.back() += ",";
    if (lines.empty() || lines.back().size() + item.size() + 2 > kWidth) {
      lines.push_back(item);
    } else {
      lines.back() += " " + item;
    }
  }
  std::string text;
  for (const std::string& line : lines) {
    text += event::figure_line(text.empty() ? "Methods to cite" : "", line);
  }
  return text;
}

std::string negative_weight_lines(const Summary& summary) {
  using event::figure_line;
  using event::percent_text;
  if (const std::optional<NegativeWeight>& weight = summary.positive) {
    return figure_line(
        "Negative weights",
        fmt::format("none: {} of the cross section {} moved to neighbours, and {} left out",
                    percent_text(weight->moved_share), summary.events == 0 ? "will be" : "was",
                    percent_text(weight->left_out_share)));
  }
  return figure_line("Negative weights", fmt::format("f = {}{} (S events {}, H events {})",
                                                     percent_text(summary.negative_fraction()),
                                                     summary.events == 0 ? " expected" : "",
                                                     percent_text(summary.negative_fraction_s),
                                                     percent_text(summary.negative_fraction_h))) +
         figure_line("Relative cost", fmt::format("c(f) = {:.2f}", summary.relative_cost()));
}

// Over 45% of the weights are then negative, or were before matching.positive.
bool weights_nearly_cancel(const Summary& summary) {
  const double moved = summary.positive ? summary.positive->moved_share : 0;
  return summary.cross_section_pb < 0.1 * summary.absolute_cross_section_pb * (1 + 2 * moved);
}

std::string remarks_on_cross_section(const Summary& summary) {
  std::string text;
  if (!summary.is_fiducial) {
    text += event::figure_line(
        "Note",
        "This is no fiducial cross section: with cuts.apply_to = \"born\" it "
        "includes events that fail the cuts. Cut the showered events again, and harder.");
  }
  if (!summary.converged) {
    text += event::figure_line(
        "Warning",
        "The integration has not converged: a few large weights matter, so the error is only "
        "an estimate. Lower integration.accuracy, and compare with another seed.");
  }
  for (const std::string& warning : summary.warnings)
    text += event::figure_line("Warning", warning);
  if (summary.positive && summary.positive->left_out_share_of_process > 0.01) {
    text += event::figure_line(
        "Warning",
        fmt::format("A rare process has up to {} too many events, since its negative ones found no "
                    "partner. Give it a card of its own, or set matching.positive = false.",
                    event::percent_text(summary.positive->left_out_share_of_process)));
  }
  if (weights_nearly_cancel(summary)) {
    text += event::figure_line(
        "Warning",
        !matching::scheme_named(summary.scheme).is_nlo
            ? "The PDF set is negative at these momentum fractions, so the result is in doubt. "
              "Choose another collider.pdf."
            : "The weights nearly cancel, so the NLO result is in doubt. Either the PDF set is "
              "negative at these momentum fractions, or soft emissions decide a cut. If two jets "
              "share one, set cuts.leading_jet_pt well above cuts.jet_pt.");
  }
  return text;
}

std::string bias_lines(const Summary& summary) {
  std::string text = event::figure_line(
      "Biased weights", fmt::format("+-{:.6g} pb over the bias", summary.bias->weight_pb));
  if (summary.events == 0 || !summary.copies) return text;
  return text + event::figure_line(
                    "Mean weight",
                    fmt::format("{:.6g} pb, as accurate as {:.0f} events of equal weight",
                                summary.bias->mean_weight_pb, summary.copies->effective_events));
}

// Only what has happened gets a line.
std::string numerical_lines(const Summary& summary) {
  using event::figure_line;
  std::string text;
  if (const loop::Counts& loops = summary.loops; loops.points > 0) {
    text += figure_line("One-loop points", fmt::format("{} ({} rescued, {} failed)", loops.points,
                                                       loops.rescued, loops.failed));
  }
  if (summary.non_finite_weights > 0) {
    text += figure_line("Non-finite weights", std::to_string(summary.non_finite_weights));
  }
  if (const matching::VetoCounts& veto = summary.own_emission; veto.above_bound > 0) {
    text += figure_line("Own emission", fmt::format("{} of {} trials above their bound",
                                                    veto.above_bound, veto.trials));
  }
  if (summary.share_above_bound > 0) {
    text += figure_line("Above the bound", fmt::format("{:.2g}% of the absolute cross section",
                                                       100 * summary.share_above_bound));
  }
  if (summary.copies && summary.copies->count > 0) {
    text += figure_line("Copies",
                        fmt::format("{} events repeat another; none appears more than {} times",
                                    summary.copies->count, summary.copies->most));
  }
  if (summary.share_cut_off > 0) {
    text += figure_line(
        "Cut off", fmt::format("{:.2g}% of the absolute cross section, above even those copies",
                               100 * summary.share_cut_off));
  }
  return text;
}

}  // namespace

std::string summary_text(const Summary& summary) {
  using event::figure_line;
  const bool matched = matching::scheme_named(summary.scheme).is_matched();
  const std::string folding = fmt::format(", folding [{}]", fmt::join(summary.folding, ", "));
  const CpuSeconds& cpu = summary.cpu_seconds;
  std::string text = figure_line("Process", summary.process);
  text += figure_line("Scheme", summary.scheme + (matched ? folding : ""));
  text += figure_line("Cross section", event::cross_section_text(summary.cross_section_pb,
                                                                 summary.cross_section_error_pb));
  if (summary.branching_ratio) {
    text += figure_line("Branching ratio", fmt::format("{:.6g}, which the cross section includes",
                                                       *summary.branching_ratio));
  }
  text += remarks_on_cross_section(summary);
  if (summary.events > 0) text += figure_line("Events", std::to_string(summary.events));
  if (!summary.merged_runs.empty()) {
    text += figure_line("Merged runs", std::to_string(summary.merged_runs.size()));
  }
  if (summary.bias) text += bias_lines(summary);
  if (matched) text += negative_weight_lines(summary);
  text += numerical_lines(summary);
  text += figure_line(
      "CPU time", fmt::format("set-up {}, integration {}, generation {}", duration_text(cpu.setup),
                              duration_text(cpu.integration), duration_text(cpu.generation)));
  return text + reference_lines(summary.references);
}

}  // namespace mcdelta::folder
