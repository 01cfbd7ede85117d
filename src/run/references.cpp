#include "run/references.hpp"

#include <algorithm>

#include "loop/plan.hpp"

namespace mcdelta::run {

std::vector<folder::Reference> references_of(const integrand::Problem& problem,
                                             const sampling::Integral& integral) {
  const matching::Scheme& scheme = problem.card.matching.scheme;
  const bool has_loop_diagrams =
      scheme.is_nlo && std::ranges::any_of(problem.setup.plan.born_classes, [](const auto& born) {
        return born.loops && !born.loops->parts().front().plan->form_factor;
      });
  const bool has_jets = std::ranges::any_of(
      problem.setup.plan.families, [](const auto& family) { return family.cuts.jets > 0; });
  const bool has_photons = std::ranges::any_of(
      problem.setup.plan.families, [](const auto& family) { return !family.cuts.photons.empty(); });
  std::vector<folder::Reference> references;
  const auto cite = [&](bool is_used, const char* method, const char* paper) {
    if (is_used) references.push_back({method, paper});
  };
  for (const auto& [method, paper] : scheme.papers) cite(true, method, paper);
  cite(problem.card.matching.positive, "cell resampling", "arXiv:2109.07851");
  cite(scheme.is_matched(), "MC@NLO", "hep-ph/0204244");
  cite(scheme.is_matched(), "Pythia 8.3", "arXiv:2203.11601");
  cite(scheme.is_nlo, "FKS", "hep-ph/9512328");
  cite(scheme.is_nlo, "MadFKS", "arXiv:0908.4272");
  cite(has_loop_diagrams, "open loops", "arXiv:1111.5206");
  cite(has_loop_diagrams, "reduction", "hep-ph/0509141");
  cite(has_loop_diagrams, "R2", "arXiv:0903.0356");
  cite(has_loop_diagrams, "scalar integrals", "arXiv:0712.1851");
  cite(scheme.is_nlo && integral.folding != sampling::Folding{1, 1, 1}, "folding",
       "arXiv:0709.2085");
  cite(!problem.setup.collision.yukawa_running.empty(), "running masses", "hep-ph/9703284");
  cite(has_photons, "photon isolation", "hep-ph/9801442");
  cite(!problem.card.decays.lines.empty() && problem.card.decays.spin_correlations,
       "spin correlations", "hep-ph/0702198");
  cite(has_jets, "FastJet", "arXiv:1111.6097");
  cite(problem.pdf.name().starts_with("NNPDF23") && problem.pdf.name().ends_with("qed"),
       "NNPDF2.3 QED", "arXiv:1308.0598");
  cite(true, "LHAPDF6", "arXiv:1412.7420");
  cite(true, "VEGAS", "J. Comput. Phys. 27 (1978) 192");
  return references;
}

}  // namespace mcdelta::run
