// The settings that no key of ours stands for. Most have no effect on a given run: they steer
// MG5_aMC's own machinery, are switched off, or concern particles that the process does not have.
#include <fmt/core.h>

#include "core/text.hpp"
#include "mg5/steps.hpp"

namespace mcdelta::mg5 {
namespace {

constexpr std::string_view kMachinery =
    "run_tag nevt_job req_acc req_acc_fo npoints_fo_grid niters_fo_grid npoints_fo niters_fo "
    "gridpack nhel sde_strategy lhe_version clusinfo bwcutoff cut_decays python_seed keep_log "
    "job_strategy hard_survey tmin_for_channel survey_splitting survey_nchannel_per_job "
    "refine_evt_by_job hel_recycling hel_filtering hel_splitamp hel_zeroamp global_flag aloha_flag "
    "matrix_flag group_subprocesses ignore_six_quark_processes loop_optimized_output gauge "
    "loop_color_flows max_npoint_for_channel max_t_for_channel low_mem_multicore_nlo_generation "
    "default_unset_couplings nlo_mixed_expansion automatic_html_opening auto_convert_model "
    "run_mode nb_core stdout_level lhapdf fastjet analysis zerowidth_tchannel "
    "include_lepton_initiated_processes mc_grouped_subproc";

// They qualify another setting, which is listed itself if it is lost.
constexpr std::string_view kSubordinate =
    "lhaid pdf_set_min pdf_set_max mur_ref_fixed muf_ref_fixed muf1_ref_fixed muf2_ref_fixed scale "
    "dsqrt_q2fact1 dsqrt_q2fact2 dynamical_scale_choice scalefact fixed_qes_scale qes_ref_fixed "
    "qes_over_ref highestmult ktscheme alpsfact chcluster pdfwgt asrwgtflavor auto_ptj_mjj "
    "dparameter pdgs_for_merging_cut cutuse mxx_only_part_antipart bias_parameters me_frame "
    "systematics_program systematics_arguments sys_scalefact sys_alpsfact sys_matchscale sys_pdf "
    "jetalgo jetradius";

// Processes with a final photon or lepton beams are refused.
constexpr std::string_view kOfPhotons =
    "pta ptamax ea eamax etaa etaamin draa draj drab dral draamax drajmax drabmax dralmax mmaa "
    "mmaamax xpta ptgmin etagamma r0gamma xn epsgamma isoem gamma_is_j rphreco etaphreco lepphreco "
    "quarkphreco photons_from_lepton ptonium etaonium";

bool is_among(std::string_view word, std::string_view words, std::string_view separators = " ") {
  return std::ranges::count(split(words, separators), word) > 0;
}

struct Switch {
  std::string_view names;
  std::string_view harmless;  // the values at which mcdelta does the same, between commas
  std::string_view reason;
};

const std::vector<Switch> kSwitches = {
    {"parton_shower shower", "pythia8,off", "the events are matched to Pythia 8, and no other."},
    {"event_norm", "average", "the mean weight is the cross section."},
    {"store_rwgt_info pineappl iappl reweight", "false", "mcdelta stores no data for reweighting."},
    {"madspin", "false", "there is no MadSpin. shower.decays makes decays without correlations."},
    {"complex_mass_scheme", "false", "W and Z have fixed widths, and couplings are real."},
    {"polbeam1 polbeam2 nb_neutron1 nb_neutron2", "0", "the beams are unpolarised protons."},
    {"nb_proton1 nb_proton2", "1", "the beams are protons."},
    {"fixed_fac_scale1 fixed_fac_scale2", "false", "only fixed_fac_scale is read, for both beams."},
    {"pdfscheme", "0", "PDFs are in the MS-bar scheme."},
    {"time_of_flight", "-1", "events have no lifetimes."},
    {"custom_fcts bias_module", ",[],none", "mcdelta runs no Fortran of the user's."},
    {"xqcut ktdurham ptlund", "0,-1", "mcdelta does not merge jet multiplicities."},
    {"rw_rscale_up rw_fscale_up", "2,-1", "the scale weights are for the factors 1, 2 and 0.5."},
    {"rw_rscale_down rw_fscale_down", "0.5,-1",
     "the scale weights are for the factors 1, 2 and 0.5."},
    {"pt_min_pdg pt_max_pdg e_min_pdg e_max_pdg eta_min_pdg eta_max_pdg mxx_min_pdg", "{}",
     "mcdelta has no such cut. Make it on the events."},
};

bool is_harmless(const Entry& entry, std::string_view values) {
  if (entry.value.empty()) return values.starts_with(',');
  return std::ranges::any_of(split(values, ","), [&](std::string_view value) {
    const Entry harmless{"", std::string(value), ""};
    return entry.value == value || (entry.number() && entry.number() == harmless.number()) ||
           (entry.flag() && entry.flag() == harmless.flag());
  });
}

// Whether a cut of that name has particles to act on; nothing if the name is not that of a cut.
std::optional<bool> cut_applies(std::string_view name, const Processes& processes) {
  const int j = processes.jets();
  const int b = processes.massive_bottoms();
  const int l = processes.charged_leptons();
  const int neutrinos = processes.count({12, 14, 16});
  for (const auto& [names, applies] : std::initializer_list<std::pair<std::string_view, bool>>{
           {"ptj etaj ptjmax ej ejmax etajmin xptj ptj1min ptj1max htjmin htjmax", j > 0},
           {"drjj drjjmax mmjj mmjjmax ptj2min ptj2max ht2min ht2max xetamin deltaeta", j > 1},
           {"ptj3min ptj3max ht3min ht3max", j > 2},
           {"ptj4min ptj4max ht4min ht4max ptl3min ptl3max ptl4min ptl4max", false},
           {"ptb ptbmax eb ebmax etab etabmin xptb", b > 0},
           {"drbb drbbmax mmbb mmbbmax", b > 1},
           {"ptl etal ptlmax el elmax etalmin xptl ptl1min ptl1max", l > 0},
           {"drll drll_sf drllmax mll mll_sf mmll mmllmax ptl2min ptl2max", l > 1},
           {"drbj drbjmax", b > 0 && j > 0},
           {"drjl drjlmax", j > 0 && l > 0},
           {"drbl drblmax", b > 0 && l > 0},
           {"ihtmin ihtmax", j + b > 0},
           {"misset missetmax", neutrinos > 0},
           {"mmnl mmnlmax ptllmin ptllmax", l + neutrinos > 0},
           {"ptheavy", processes.count({6, 23, 24, 25}) > 0},
           {"dsqrt_shat", true}}) {
    if (is_among(name, names)) return applies;
  }
  return std::nullopt;
}

// A lower limit is off up to 0. An upper one is off below 0, and older cards write 1d5 for that.
bool cut_is_off(const Entry& entry) {
  constexpr double kBeyondAnyCollider = 1e5;
  const std::optional<double> value = entry.number();
  const bool is_upper = entry.name.ends_with("max") || entry.name == "etab";
  return value && (is_upper ? *value < 0 || *value >= kBeyondAnyCollider : *value <= 0);
}

// Empty if the entry of the parameter card has no effect.
std::string_view parameter_loss(const Entry& entry, const Processes& processes) {
  const auto words = split(entry.name);
  // Our particles have short codes, and the least int has no absolute value.
  const int pdg = parse_number<short>(words.back()).value_or(0);
  // In MG5_aMC too, the W mass follows from the inputs and alpha_s from the PDF set.
  if (is_among(entry.name, "mass 24,sminputs 3,loop 1", ",")) return "";
  if (!is_among(words[0], "mass decay yukawa")) return "mcdelta has no such parameter.";
  if (entry.number() == 0) return "";
  const bool is_final = processes.count({pdg}) > 0;
  if (entry.name == "decay 6") {
    const bool is_inner = !is_final && processes.count({24, 12, 14, 16}) > 0 &&
                          (processes.count({5}) > 0 || processes.count({24}) > 1);
    return is_inner ? "the top quark has no width." : "";
  }
  if (entry.name == "decay 25") {
    const auto has_qed_order = [](const process::Line& line) {
      return line.qed && line.qed->power > 1;
    };
    const bool is_inner = !is_final && (processes.count({23, 24}) > 1 ||
                                        std::ranges::any_of(processes.lines, has_qed_order));
    return is_inner ? "the Higgs boson has no width." : "";
  }
  if (model::is_lepton(pdg)) return is_final ? "leptons are massless and stable." : "";
  return pdg >= 1 && pdg <= 5 ? "light quarks are massless." : "mcdelta has no such parameter.";
}

// Empty if the setting has no effect.
std::string_view loss(const Entry& entry, const Processes& processes) {
  if (entry.name.find(' ') != std::string::npos) return parameter_loss(entry, processes);
  for (const std::string_view names : {kMachinery, kSubordinate, kOfPhotons}) {
    if (is_among(entry.name, names)) return "";
  }
  for (const Switch& known : kSwitches) {
    if (is_among(entry.name, known.names))
      return is_harmless(entry, known.harmless) ? "" : known.reason;
  }
  if (const std::optional<bool> applies = cut_applies(entry.name, processes)) {
    return *applies && !cut_is_off(entry) ? "mcdelta has no such cut. Make it on the events." : "";
  }
  if (entry.name == "maxjetflavor") {
    const double heaviest = entry.number().value_or(0);
    const bool differs = heaviest < processes.light_flavours
                             ? processes.jets() > 0
                             : processes.massive_bottoms() > 0 && heaviest >= 5;
    return differs ? "jets are made of the light flavours, and of no others." : "";
  }
  return "mcdelta has no such setting.";
}

}  // namespace

void account_for_rest(const Processes& processes, Translation& translation) {
  for (const Entry& entry : translation.take_rest()) {
    if (const std::string_view reason = loss(entry, processes); reason.empty()) {
      translation.pass_over(entry);
    } else {
      translation.drop(entry, reason);
    }
  }
}

}  // namespace mcdelta::mg5
