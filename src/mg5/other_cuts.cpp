#include "mg5/other_cuts.hpp"

namespace mcdelta::mg5 {
namespace {

// The names of cuts, and whether the processes have particles for them to act on.
std::vector<std::pair<std::string_view, bool>> cut_groups(const Processes& processes) {
  const int j = processes.jets();
  const int b = processes.massive_bottoms();
  const int l = processes.charged_leptons();
  const int a = processes.photons();
  const int neutrinos = processes.neutrinos();
  return {{"ptj etaj ptjmax ej ejmax etajmin xptj ptj1min ptj1max htjmin htjmax", j > 0},
          {"drjj drjjmax mmjj mmjjmax ptj2min ptj2max ht2min ht2max xetamin deltaeta", j > 1},
          {"ptj3min ptj3max ht3min ht3max", j > 2},
          {"ptl3min ptl3max", l > 2},
          {"ptj4min ptj4max ht4min ht4max ptl4min ptl4max", false},
          {"ptb ptbmax eb ebmax etab etabmin xptb", b > 0},
          {"drbb drbbmax mmbb mmbbmax", b > 1},
          {"ptl etal ptlmax el elmax etalmin xptl ptl1min ptl1max", l > 0},
          {"drll drll_sf drllmax mll mll_sf mmll mmllmax ptl2min ptl2max", l > 1},
          {"pta ptamax ea eamax etaa etaamin xpta", a > 0},
          {"draa draamax mmaa mmaamax", a > 1},
          {"draj drajmax", a > 0 && j > 0},
          {"drab drabmax", a > 0 && b > 0},
          {"dral dralmax", a > 0 && l > 0},
          {"drbj drbjmax", b > 0 && j > 0},
          {"drjl drjlmax", j > 0 && l > 0},
          {"drbl drblmax", b > 0 && l > 0},
          {"ihtmin ihtmax", j + b > 0},
          {"misset missetmax", neutrinos > 0},
          {"mmnl mmnlmax ptllmin ptllmax", l + neutrinos > 0},
          {"ptheavy", processes.count({6, 23, 24, 25}) > 0},
          {"pt_min_pdg pt_max_pdg e_min_pdg e_max_pdg eta_min_pdg eta_max_pdg mxx_min_pdg "
           "dsqrt_shat",
           true}};
}

// A lower limit is off up to 0. An upper one is off below 0, and older cards write 1d5 for that,
// or 1d2 for a rapidity or a distance.
bool cut_is_off(const Entry& entry) {
  if (entry.name.ends_with("_pdg")) {
    return entry.value.find_first_not_of("{} ") == std::string::npos;
  }
  const double beyond_reach =
      entry.name.starts_with("eta") || entry.name.starts_with("dr") ? 1e2 : 1e5;
  const std::optional<double> value = entry.number();
  const bool is_upper = entry.name.ends_with("max") || is_among(entry.name, "etab etaj etal etaa");
  return value && (is_upper ? *value < 0 || *value >= beyond_reach : *value <= 0);
}

}  // namespace

std::vector<std::string_view> cut_names() {
  std::vector<std::string_view> names;
  for (const auto& group : cut_groups({})) {
    for (const std::string_view name : split(group.first)) names.push_back(name);
  }
  return names;
}

bool cut_acts(const Entry& entry, const Processes& processes) {
  return !cut_is_off(entry) && std::ranges::any_of(cut_groups(processes), [&](const auto& group) {
    return group.second && is_among(entry.name, group.first);
  });
}

}  // namespace mcdelta::mg5
