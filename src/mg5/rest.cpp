// The settings that no key of ours stands for. Most have no effect on a given run: they steer
// MG5_aMC's own machinery, are switched off, or concern particles that the process does not have.

#include "core/text.hpp"
#include "mg5/other_cuts.hpp"
#include "mg5/steps.hpp"

namespace mcdelta::mg5 {
namespace {

constexpr std::string_view kMachinery =
    "run_tag nevt_job req_acc req_acc_fo npoints_fo_grid niters_fo_grid npoints_fo niters_fo "
    "nhel sde_strategy lhe_version clusinfo bwcutoff cut_decays python_seed keep_log "
    "job_strategy hard_survey tmin_for_channel survey_splitting survey_nchannel_per_job "
    "refine_evt_by_job hel_recycling hel_filtering hel_splitamp hel_zeroamp global_flag aloha_flag "
    "matrix_flag group_subprocesses ignore_six_quark_processes loop_optimized_output gauge "
    "loop_color_flows max_npoint_for_channel max_t_for_channel low_mem_multicore_nlo_generation "
    "nlo_mixed_expansion automatic_html_opening auto_convert_model "
    "run_mode nb_core stdout_level lhapdf fastjet analysis zerowidth_tchannel "
    "include_lepton_initiated_processes mc_grouped_subproc madanalysis madanalysis5 "
    "output_dependencies auto_update timeout web_browser eps_viewer text_editor "
    "notification_center "
    "crash_on_error olp ninja collier golem samurai pjfry emela lhapdf_py2 lhapdf_py3 applgrid "
    "amcfast "
    "bypass_check gridrun gseed issgridfile second_refine_treshold small_width_treatment frame_id "
    "fo_lhe_weight_ratio fo_lhe_postprocessing";

// They qualify another setting, which is listed itself if it is lost.
constexpr std::string_view kSubordinate =
    "lhaid pdf_set_min pdf_set_max mur_ref_fixed muf_ref_fixed muf1_ref_fixed muf2_ref_fixed scale "
    "dsqrt_q2fact1 dsqrt_q2fact2 dynamical_scale_choice scalefact fixed_qes_scale qes_ref_fixed "
    "qes_over_ref highestmult ktscheme alpsfact chcluster pdfwgt asrwgtflavor auto_ptj_mjj "
    "dparameter pdgs_for_merging_cut cutuse mxx_only_part_antipart bias_parameters me_frame "
    "systematics_program systematics_arguments sys_scalefact sys_alpsfact sys_matchscale sys_pdf "
    "jetalgo jetradius sys_scalecorrelation fixed_extra_scale mue_ref_fixed mue_over_ref ievo_eva "
    "istr str_include_pdf str_include_flux";

// A process with a final photon has taken those that act on it.
constexpr std::string_view kOfPhotons =
    "ptgmin etagamma r0gamma xn epsgamma isoem rphreco etaphreco photons_from_lepton ptonium "
    "etaonium";

// In MG5_aMC too, the W mass follows from the inputs, and alpha_s from the PDF set and the scale.
constexpr std::string_view kDependent = "mass 24,sminputs 3,loop 1";

constexpr std::string_view kLostCut = "no such cut is imported. Write it in cuts.require.";

struct Switch {
  std::string_view names;
  std::string_view harmless;  // the values at which mcdelta does the same, between commas
  std::string_view reason;
};

const std::vector<Switch> kSwitches = {
    {"parton_shower shower", "pythia8,on,off", "the events are matched to Pythia 8, and no other."},
    {"pythia", "false", "the events are matched to Pythia 8, and no other."},
    {"pythia8", "true,false", "the events are matched to Pythia 8."},
    {"detector delphes pgs", "false", "mcdelta simulates no detector."},
    {"gridpack", "false", "a card makes none by itself. Give it to mcdelta gridpack."},
    {"default_unset_couplings", "99", "a coupling order that a process does not name is free."},
    {"fixed_couplings", "true", "only the strong coupling runs."},
    {"boost_event", "false", "events are in the frame of the beams."},
    {"mass_ion1 mass_ion2", "-1", "the beams are protons."},
    {"xmtcentral", "0", kLostCut},
    {"d", "1", "mcdelta does not merge jet multiplicities."},
    {"event_norm", "average",
     "the mean weight is the cross section. For a biased sample, set integration.bias."},
    {"store_rwgt_info pineappl iappl reweight", "false", "mcdelta stores no data for reweighting."},
    {"madspin", "false", "MadSpin's card is missing. Give it too, or write [decays]."},
    {"complex_mass_scheme", "false", "W and Z have fixed widths, and couplings are real."},
    {"polbeam1 polbeam2 nb_neutron1 nb_neutron2", "0", "the beams are unpolarised protons."},
    {"nb_proton1 nb_proton2", "1", "the beams are protons."},
    {"fixed_fac_scale1 fixed_fac_scale2", "false", "only fixed_fac_scale is read, for both beams."},
    {"pdfscheme", "0", "PDFs are in the MS-bar scheme."},
    {"time_of_flight", "-1", "events have no lifetimes."},
    {"custom_fcts", ",[],none",
     "mcdelta runs no Fortran of the user's. See docs/expressions.md for cuts, scales and a bias."},
    {"bias_module", ",none",
     "mcdelta runs no Fortran of the user's. Write the bias as integration.bias."},
    {"xqcut ktdurham ptlund", "0,-1", "mcdelta does not merge jet multiplicities."},
    {"rw_rscale_up rw_fscale_up", "2,-1", "the scale weights are for the factors 1, 2 and 0.5."},
    {"rw_rscale_down rw_fscale_down", "0.5,-1",
     "the scale weights are for the factors 1, 2 and 0.5."},
};

bool is_harmless(const Entry& entry, std::string_view values) {
  if (entry.value.empty()) return values.starts_with(',');
  return std::ranges::any_of(split(values, ","), [&](std::string_view value) {
    const Entry harmless{"", std::string(value), ""};
    return entry.value == value || (entry.number() && entry.number() == harmless.number()) ||
           (entry.flag() && entry.flag() == harmless.flag());
  });
}

// Whether a top quark could be a propagator on its shell, with no final one to take its width.
bool may_have_resonant_top(const Processes& processes) {
  if (processes.count({6}) > 0) return false;
  return std::ranges::any_of(processes.lines, [](const process::Line& line) {
    const auto& vetoed = line.filter.forbidden_s_channels;
    if (std::ranges::count(line.filter.forbidden, 6) > 0 ||
        (std::ranges::count(vetoed, 6) > 0 && std::ranges::count(vetoed, -6) > 0)) {
      return false;
    }
    const Processes one{.lines = {line}};
    return one.may_have_two_w_vertices() && (one.count({5}) > 0 || one.has_incoming(5));
  });
}

// Empty if the entry of the parameter card has no effect.
std::string_view parameter_loss(const Entry& entry, const Processes& processes) {
  const auto words = split(entry.name);
  // Our particles have short codes, and the least int has no absolute value.
  const int pdg = parse_number<short>(words.back()).value_or(0);
  if (is_among(entry.name, kDependent, ",")) return "";
  // The pseudoscalar of the model heft, which no process of ours has.
  if (words.back() == "9000006") return "";
  if (!is_among(words[0], "mass decay yukawa")) return "mcdelta has no such parameter.";
  if (entry.number() == 0) return "";
  // These have been taken if the processes can have a Higgs boson.
  if (is_among(entry.name, "decay 25,yukawa 4,yukawa 5,yukawa 6", ",")) return "";
  if (entry.name == "decay 6") {
    return may_have_resonant_top(processes) ? "the top quark has no width." : "";
  }
  if (model::is_lepton(pdg)) {
    if (processes.count({pdg}) == 0) return "";
    return words[0] == "decay" ? "leptons are stable." : "of the leptons, only the tau has a mass.";
  }
  return pdg >= 1 && pdg <= 5 ? "light quarks are massless." : "mcdelta has no such parameter.";
}

// The card for NLO can also treat photons as parts of jets and leptons.
std::string_view photon_loss(const Entry& entry, const Processes& processes) {
  if (processes.photons() == 0 || entry.flag() == false) return "";
  if (entry.name == "lepphreco" && processes.charged_leptons() == 0) return "";
  return "photons are isolated, and never joined to a parton or a lepton.";
}

// Empty if the setting has no effect.
std::string_view loss(const Entry& entry, const Processes& processes) {
  if (entry.name.find(' ') != std::string::npos) return parameter_loss(entry, processes);
  for (const std::string_view names : {kMachinery, kSubordinate, kOfPhotons}) {
    if (is_among(entry.name, names)) return "";
  }
  if (is_among(entry.name, "gamma_is_j lepphreco quarkphreco"))
    return photon_loss(entry, processes);
  // Where MG5_aMC finds other programs, and how it sends jobs to a cluster.
  if (entry.name.ends_with("_path") || entry.name.starts_with("cluster_") ||
      entry.name.find("_compiler") != std::string::npos) {
    return "";
  }
  for (const Switch& known : kSwitches) {
    if (is_among(entry.name, known.names))
      return is_harmless(entry, known.harmless) ? "" : known.reason;
  }
  if (std::ranges::count(cut_names(), entry.name) > 0) {
    return cut_acts(entry, processes) ? kLostCut : "";
  }
  if (entry.name == "maxjetflavor") {
    const double heaviest = entry.number().value_or(0);
    const bool differs = heaviest < processes.light_flavours
                             ? processes.jets() + processes.photons() > 0
                             : processes.massive_bottoms() > 0 && heaviest >= 5;
    return differs ? "jets are made of the light flavours, and of no others." : "";
  }
  return "mcdelta has no such setting.";
}

}  // namespace

void account_for_rest(const Processes& processes, Translation& translation) {
  if (processes.count({model::kBottom}) > 0) {
    translation.assume(processes.has_incoming(model::kBottom) ? "maxjetflavor=5"
                                                              : "maxjetflavor=4");
  }
  for (const Entry& entry : translation.take_rest()) {
    const std::string_view reason = loss(entry, processes);
    if (entry.is_typed && is_among(entry.name, kDependent, ",")) {
      translation.ignore(entry,
                         entry.name == "mass 24"
                             ? "the W mass follows from the other inputs. To choose it, replace "
                               "model.inverse_alpha by model.mass_w."
                             : "alpha_s follows from the PDF set and the run card's scale.");
    } else if (reason.empty()) {
      translation.pass_over(entry);
    } else if (entry.name == "event_norm" && is_among(entry.value, "sum unity")) {
      translation.drop(entry.statement(), reason, Effect::none);
    } else {
      translation.drop(entry, reason);
    }
  }
}

}  // namespace mcdelta::mg5
