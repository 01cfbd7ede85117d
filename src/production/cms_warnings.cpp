#include "production/cms_warnings.hpp"

#include <fmt/core.h>

namespace mcdelta::production {

std::vector<integrand::Warning> cms_warnings(const card::Card& card) {
  std::vector<integrand::Warning> warnings;
  const auto warn = [&](const std::string& text) { warnings.push_back({"", text}); };
  if (card.matching.has_dipole_scales()) {
    warn(fmt::format(
        "matching.dipole_scales is true{}, and CMS's software does not hand those scales to "
        "Pythia. There, this gridpack's pythia.cmnd crashes Pythia, and without that file the "
        "spectra are wrong. For CMS, set matching.dipole_scales = false.",
        card.format == 1 ? ", as it is by default with format = 1" : ""));
  }
  const matching::Scheme& scheme = card.matching.scheme;
  if (scheme.is_matched() && !scheme.has_own_emission) {
    warn(fmt::format(
        "the scheme \"{}\" subtracts a shower without pT0, rapidity ordering, the dead cone and "
        "azimuthal weights, and CMS's settings keep them. With them the spectra shift: the rate "
        "of lepton pairs below a p_T of 3 GeV by 21%, and that of top pairs with one jet by 5 to "
        "7% (docs/production.md). Set matching.scheme = \"macnlops\", which is exact at first "
        "order with them too, or shower with the gridpack's pythia.cmnd.",
        scheme.name));
  }
  if (!card.weights.scales && (card.weights.pdf_members || !card.weights.pdf_sets.empty())) {
    warn(
        "weights.scales is false, and CMS's NanoAOD takes the first group of weights for the "
        "scales, so it would misread the first PDF set. For CMS, set weights.scales = true.");
  }
  return warnings;
}

}  // namespace mcdelta::production
