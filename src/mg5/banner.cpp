#include "mg5/banner.hpp"

#include <fmt/core.h>

#include <array>

#include "core/error.hpp"
#include "core/text.hpp"
#include "core/text_file.hpp"
#include "event/line_reader.hpp"

namespace mcdelta::mg5 {
namespace {

// The text before the events, if the file is a Les Houches file or a banner.
std::optional<std::string> event_header(const std::filesystem::path& path) {
  constexpr int kLinesBeforeRoot = 10;
  if (!is_file(path)) {
    return std::nullopt;
  }
  event::LineReader reader(path);
  std::string text;
  bool has_root = false;
  for (int number = 0; has_root || number < kLinesBeforeRoot; ++number) {
    const auto line = reader.next();
    if (!line) break;
    const std::string_view tag = trimmed(*line);
    if (is_among(tag, "</header> <init> <event>")) break;
    has_root = has_root || tag.starts_with("<LesHouchesEvents") || tag == "<header>" ||
               lower_case(tag).starts_with("<mgversion>") || lower_case(tag) == "<mg5proccard>";
    text.append(*line).append("\n");
    if (text.size() > kMostMebibytes * kMebibyte) {
      throw InputError(reader.place(), fmt::format("the cards are larger than the limit of {} MiB. "
                                                   "Check the path.",
                                                   kMostMebibytes));
    }
  }
  return has_root ? std::optional(text) : std::nullopt;
}

// Programs that rewrite a header as XML escape a process's ">", or wrap the card in CDATA.
std::string without_markup(std::string_view text) {
  static constexpr std::pair<std::string_view, std::string_view> kMarkup[] = {
      {"<![CDATA[", ""}, {"]]>", ""},     {"&gt;", ">"}, {"&lt;", "<"},
      {"&quot;", "\""},  {"&apos;", "'"}, {"&amp;", "&"}};
  std::string plain;
  while (!text.empty()) {
    const auto* mark = std::ranges::find_if(
        kMarkup, [&](const auto& markup) { return text.starts_with(markup.first); });
    const bool is_markup = mark != std::end(kMarkup);
    plain += is_markup ? mark->second : text.substr(0, 1);
    text.remove_prefix(is_markup ? mark->first.size() : 1);
  }
  return plain;
}

class Banner {
 public:
  Banner(std::string header, std::string name)
      : header_(std::move(header)), lower_(lower_case(header_)), name_(std::move(name)) {}

  // MG5_aMC's versions differ in the letter case of the elements' names.
  std::optional<CardText> element(const std::string& tag, CardKind kind) const {
    const std::size_t open = std::min(lower_.find("<" + tag + ">"), lower_.find("<" + tag + " "));
    const std::size_t end = lower_.find('>', open);
    if (end == std::string::npos) return std::nullopt;
    const std::string_view header = header_;
    const auto text = header.substr(end + 1, lower_.find("</" + tag, end) - end - 1);
    const int number = static_cast<int>(std::ranges::count(header.substr(0, end), '\n')) + 1;
    return CardText{kind, fmt::format("{}:{}", name_, number),
                    statements(without_markup(text), name_, number, kind)};
  }

  bool is_older_than(const std::array<int, 3>& version) const {
    const std::size_t open = lower_.find("<mgversion>");
    if (open == std::string::npos) return false;
    // The version may be written as a comment.
    const auto parts = split(std::string_view(lower_).substr(open, 100), "<>#. \t\n");
    std::array<int, 3> own = version;
    for (std::size_t i = 0; i < own.size() && i + 1 < parts.size(); ++i) {
      own[i] = parse_number<int>(parts[i + 1]).value_or(version[i]);
    }
    return own < version;
  }

  bool has(std::string_view text) const { return lower_.find(text) != std::string::npos; }

 private:
  std::string header_;
  std::string lower_;
  std::string name_;
};

// An NLO header describes its scales in words, which is the only trace of an edited setscales.f.
std::optional<CardText> unknown_scale(const Banner& banner) {
  const auto forms = banner.element("scalesfunctionalform", CardKind::other);
  if (!forms) return std::nullopt;
  constexpr std::size_t kScales = 3;  // mu_R and each beam's mu_F; no result depends on the fourth
  for (std::size_t i = 0; i < std::min(kScales, forms->lines.size()); ++i) {
    const Statement& line = forms->lines[i];
    const std::string text = lower_case(line.text);
    const auto says = [&](std::string_view words) { return text.find(words) != std::string::npos; };
    const bool is_in_run_card = says("h_t/2") || says("fixed") || says("fxfx") ||
                                (says("sum_i mt(i),") && banner.has("dynamical_scale_choice"));
    if (is_in_run_card) continue;
    return CardText{.kind = CardKind::other,
                    .name = forms->name,
                    .loss = {line, "the run had this form of the scale, which mcdelta lacks."}};
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::vector<CardText>> banner_cards(const std::filesystem::path& path) {
  std::optional<std::string> header = event_header(path);
  if (!header) return std::nullopt;
  const Banner banner(std::move(*header), path.string());
  std::vector<CardText> cards;
  for (const auto& [tag, kind] : {std::pair{"mg5proccard", CardKind::commands},
                                  {"mgruncard", CardKind::run},
                                  {"slha", CardKind::parameters},
                                  {"run_settings", CardKind::switches}}) {
    std::optional<CardText> card = banner.element(tag, kind);
    if (!card) continue;
    // That cut came later, so its default does not hold for the run.
    if (kind == CardKind::run && banner.is_older_than({2, 1, 2}) && banner.has("jetalgo")) {
      card->lines.insert(card->lines.begin(), {"0 = mll_sf", card->name});
    }
    cards.push_back(std::move(*card));
  }
  if (cards.empty()) {
    throw InputError(path.string(), "its header has no cards of MG5_aMC. Give the cards.");
  }
  // The events may have been decayed after their run, whatever its switches were.
  if (const auto card = banner.element("madspin", CardKind::madspin)) {
    cards.push_back(*card);
    cards.push_back({CardKind::switches, card->name, {{"madspin = on", card->name}}});
  }
  for (const auto& [tag, file] : {std::pair{"mgshowercard", "shower_card.dat"},
                                  {"mgpythiacard", "pythia_card.dat"},
                                  {"pythia8", "pythia8_card.dat"},
                                  {"reweight_card", "reweight_card.dat"},
                                  {"foanalyse", "fo_analyse_card.dat"},
                                  {"mgdelphescard", "delphes_card.dat"},
                                  {"mgpgscard", "pgs_card.dat"}}) {
    if (const auto card = banner.element(tag, CardKind::other)) {
      cards.push_back(other_card(file, fmt::format("{} <{}>", card->name, tag)).value());
    }
  }
  // Only a run at fixed order has that card, and the oldest banners have no other sign of one.
  if (const auto card = banner.element("foanalyse", CardKind::other)) {
    cards.insert(cards.begin(),
                 {CardKind::switches, card->name, {{"fixed_order = on", card->name}}});
  }
  if (const auto scale = unknown_scale(banner)) cards.push_back(*scale);
  if (banner.has("mg_reweighting") && !banner.has("<reweight_card")) {
    cards.push_back(other_card("reweight_card.dat", path.string() + " <initrwgt>").value());
  }
  return cards;
}

}  // namespace mcdelta::mg5
