// The PDF set, which MG5_aMC names by a label or by LHAPDF's number, and the sets for weights.
#include <fmt/format.h>

#include <array>

#include "card/toml.hpp"
#include "core/text.hpp"
#include "mg5/steps.hpp"
#include "pdf/search.hpp"

namespace mcdelta::mg5 {
namespace {

// So that a card can be imported where its set is not installed. The numbers are LHAPDF's.
constexpr auto kCommonSets = std::to_array<std::pair<int, std::string_view>>({
    {10042, "cteq6l1"},
    {13000, "CT14nnlo"},
    {13100, "CT14nlo"},
    {14000, "CT18NNLO"},
    {25300, "MMHT2014nnlo68cl"},
    {27400, "MSHT20nnlo_as118"},
    {90400, "PDF4LHC15_nlo_30_pdfas"},
    {91400, "PDF4LHC15_nnlo_30_pdfas"},
    {93300, "PDF4LHC21_40_pdfas"},
    {230000, "NNPDF23_nlo_as_0119"},
    {244600, "NNPDF23_nlo_as_0118_qed"},
    {244800, "NNPDF23_nlo_as_0119_qed"},
    {246800, "NNPDF23_lo_as_0119_qed"},
    {247000, "NNPDF23_lo_as_0130_qed"},
    {260000, "NNPDF30_nlo_as_0118"},
    {260400, "NNPDF30_nlo_as_0118_nf_4"},
    {263000, "NNPDF30_lo_as_0130"},
    {292000, "NNPDF30_nlo_nf_4_pdfas"},
    {292200, "NNPDF30_nlo_nf_5_pdfas"},
    {292400, "NNPDF30_nnlo_nf_4_pdfas"},
    {292600, "NNPDF30_nnlo_nf_5_pdfas"},
    {305800, "NNPDF31_nlo_hessian_pdfas"},
    {306000, "NNPDF31_nnlo_hessian_pdfas"},
    {316200, "NNPDF31_nnlo_as_0118_mc"},
    {320500, "NNPDF31_nlo_as_0118_nf_4"},
    {320900, "NNPDF31_nnlo_as_0118_nf_4"},
    {325300, "NNPDF31_nnlo_as_0118_mc_hessian_pdfas"},
    {325500, "NNPDF31_nnlo_as_0118_nf_4_mc_hessian"},
    {331300, "NNPDF40_nnlo_pdfas"},
    {331600, "NNPDF40_nnlo_hessian_pdfas"},
    {904400, "EPPS21nlo_CT18Anlo_Pb208"},
});

// As a string of TOML.
std::optional<std::string> set_name(const Entry& entry) {
  constexpr auto kLabels = std::to_array<std::pair<std::string_view, int>>(
      {{"nn23nlo", 244800}, {"nn23lo", 246800}, {"nn23lo1", 247000}, {"cteq6l1", 10042}});
  std::optional<int> id = parse_number<int>(entry.value);
  for (const auto& [label, number] : kLabels) {
    if (label == entry.value) id = number;
  }
  if (!id) return std::nullopt;
  for (const auto& [number, name] : kCommonSets) {
    if (number == *id) return card::toml_string(name);
  }
  const std::optional<std::string> installed = pdf::set_with_id(*id);
  return installed ? std::optional(card::toml_string(*installed)) : std::nullopt;
}

// The card for LO may have a label for each beam, which then counts.
Entry take_label(Translation& translation) {
  Entry label = translation.take("pdlabel").value();
  const std::optional<Entry> first = translation.take("pdlabel1");
  const std::optional<Entry> second = translation.take("pdlabel2");
  if (label.is_typed && !(first && first->is_typed) && !(second && second->is_typed)) return label;
  if (first) label = *first;
  if (second && second->value != label.value) {
    translation.drop(*second, "both beams have the set of the first.");
  }
  return label;
}

// CMS's scripts replace these by their central set, which follows the label p.
Entry take_numbers(const Processes& processes, Translation& translation) {
  Entry numbers = translation.take("lhaid").value();
  if (numbers.value == "$default_pdf_sets") {
    numbers.value = processes.proton_has_bottom ? "325300" : "325500";
  }
  if (numbers.value == "$default_npdf_sets") numbers.value = "904400";
  return numbers;
}

// Older cards give the numbers of the first and the last member, which follow their central one.
void follow_range_of_members(std::vector<Entry>& sets, std::vector<bool>& wanted,
                             Translation& translation) {
  std::optional<Entry> first = translation.peek("pdf_set_min");
  if (!first || !wanted[0] || sets.size() > 1) return;
  const long long number = parse_number<int>(first->value).value_or(0);
  const long long central = parse_number<int>(sets[0].value).value_or(0);
  if (number == central || number == central + 1) return;
  first->value = std::to_string(number - 1);
  if (set_name(*first) == set_name(sets[0])) return;
  translation.carry(*first, "weights.pdf_members", "false");
  sets.push_back(*first);
  wanted.push_back(true);
}

// reweight_PDF has one flag for each set, or one for all.
std::vector<bool> members_wanted(std::size_t sets, Translation& translation) {
  std::vector<bool> wanted(sets, false);
  std::optional<Entry> entry = translation.take("reweight_pdf");
  if (!entry) return wanted;
  if (is_among(entry->value, "$default_pdf_members $default_npdf_members")) {
    translation.drop(*entry,
                     "CMS's scripts add the weights of their own list of sets. The card has the "
                     "members of the central set; name others in weights.pdf_sets.");
    entry->value = "true";
  }
  const std::vector<Entry> flags = entry->items();
  if (!std::ranges::all_of(flags, [](const Entry& item) { return item.flag().has_value(); })) {
    translation.drop(*entry, "this is neither true nor false. Set weights.pdf_members.");
    return wanted;
  }
  for (std::size_t i = 0; i < sets; ++i) wanted[i] = *flags[std::min(i, flags.size() - 1)].flag();
  translation.carry(*entry, "weights.pdf_members", wanted[0] ? "true" : "false");
  return wanted;
}

}  // namespace

void translate_pdfs(const Processes& processes, Translation& translation) {
  constexpr std::size_t kMostSets = 100;
  const bool is_nlo_card = processes.run_card == RunCard::nlo;
  translation.assume(is_nlo_card ? "pdlabel=nn23nlo, lhaid=244600"
                                 : "pdlabel=nn23lo1, lhaid=230000");
  std::vector<Entry> sets = {take_label(translation)};
  const Entry numbers = take_numbers(processes, translation);
  const bool is_numbered = sets[0].value == "lhapdf";
  if (!is_numbered && numbers.is_typed) {
    translation.ignore(numbers, "pdlabel chooses the set. Add \"set pdlabel lhapdf\".");
  } else if (!is_numbered) {
    translation.pass_over(numbers);
  } else {
    sets = numbers.items();
    if (sets.size() > kMostSets) {
      translation.drop(numbers.statement(),
                       fmt::format("only the first {} sets are read.", kMostSets), Effect::none);
      sets.resize(kMostSets);
    }
  }
  std::vector<bool> wanted = members_wanted(sets.size(), translation);
  follow_range_of_members(sets, wanted, translation);
  if (const auto name = set_name(sets[0])) {
    translation.carry(sets[0], "collider.pdf", *name);
  } else {
    translation.drop(sets[0], fmt::format("no installed set has this {}, so the card has mcdelta's "
                                          "default set. Give its name as collider.pdf.",
                                          is_numbered ? "number" : "label"));
  }
  std::vector<std::string> others;
  for (std::size_t i = 1; i < sets.size(); ++i) {
    std::optional<std::string> name = set_name(sets[i]);
    if (!name) {
      translation.drop(sets[i].statement(),
                       "no installed set has this number. Add it to weights.pdf_sets.",
                       Effect::none);
      continue;
    }
    if (!wanted[i] && name->find('/') == std::string::npos) name->insert(name->size() - 1, "/0");
    others.push_back(*name);
  }
  if (others.empty()) return;
  translation.carry(sets[1], "weights.pdf_sets", fmt::format("[{}]", fmt::join(others, ", ")));
}

}  // namespace mcdelta::mg5
