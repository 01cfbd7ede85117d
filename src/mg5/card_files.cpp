#include "mg5/card_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "core/error.hpp"
#include "core/text.hpp"
#include "core/text_file.hpp"
#include "mg5/banner.hpp"

namespace mcdelta::mg5 {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kCardsOfSample =
    "run_card.dat param_card.dat customizecards.dat madspin_card.dat";

std::optional<CardKind> kind_of(const std::vector<Statement>& lines) {
  std::optional<CardKind> kind;
  for (const Statement& line : lines) {
    std::string_view rest = line.text;
    const std::string first = lower_case(take_word(rest));
    if (first == "block") return CardKind::parameters;
    if (is_among(first,
                 "generate add import define set output launch generate_events calculate_xsect "
                 "multi_run")) {
      return CardKind::commands;
    }
    if (line.text.find('=') != std::string::npos) kind = CardKind::run;
  }
  return kind;
}

// A script has its decays after "launch".
bool is_madspin_card(const std::vector<Statement>& lines) {
  for (const Statement& line : lines) {
    const std::string text = lower_case(line.text);
    const auto words = split(text, " \t=");
    if (words.empty()) continue;
    if (is_among(words[0], "generate add output launch generate_events")) return false;
    if (words[0] == "decay" && text.find('>') != std::string::npos) return true;
    if (words[0] == "set" && words.size() > 1 && words[1] == "onlyhelicity") return true;
  }
  return false;
}

// FKS_params.dat has each name after "#", and its value on the next line.
bool selects_contributions(std::string_view text) {
  const auto lines = split(text, "\n");
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const std::string name = lower_case(lines[i - 1]);
    if (is_among(name, "#qcd^2== #qed^2==") && !lines[i].starts_with('-')) return true;
    if (is_among(name,
                 "#selectedcouplingorders #selectedcontributiontypes #vetoedcontributiontypes") &&
        !lines[i].starts_with('0')) {
      return true;
    }
  }
  return false;
}

std::vector<CardText> file_cards(const fs::path& path) {
  const std::string name = path.string();
  if (auto cards = banner_cards(path)) return std::move(*cards);
  const std::string text = read_text(path, "card of MG5_aMC", kMostMebibytes);
  const auto lines = statements(text, name, 1, CardKind::other);
  if (ends_in_any(path, "madspin_card.dat")) return {{CardKind::madspin, name, lines}};
  if (std::optional<CardText> card = other_card(path.filename().string(), name)) {
    if (ends_in_any(path, "fks_params.dat") && selects_contributions(text)) {
      card->loss = {card->loss.statement, "it selects contributions, and mcdelta has them all."};
    }
    return {*card};
  }
  if (!ends_in_any(path, "customizecards.dat") && is_madspin_card(lines)) {
    return {{CardKind::madspin, name, lines}};
  }
  if (lines.empty() && ends_in_any(path, "customizecards.dat")) return {};
  if (lines.empty()) throw InputError(name, "this card is empty. Check the path, or leave it out.");
  const std::optional<CardKind> kind =
      ends_in_any(path, "customizecards.dat") ? CardKind::commands : kind_of(lines);
  if (!kind) {
    throw InputError(name,
                     "this is not a process, run or parameter card of MG5_aMC. Check the path.");
  }
  return {{.kind = *kind,
           .name = name,
           .lines = statements(text, name, 1, *kind),
           .folder = path.parent_path()}};
}

// A process folder has such a card beside its default, even if the user has never opened it.
bool is_default_shower_card(const fs::path& path) {
  const fs::path original = path.parent_path() / "shower_card_default.dat";
  if (path.filename() != "shower_card.dat" || !is_file(original)) return false;
  return read_text(path, "card of MG5_aMC", kMostMebibytes) ==
         read_text(original, "card of MG5_aMC", kMostMebibytes);
}

// In a fixed order, since later commands override earlier ones.
std::vector<fs::path> files_in(const fs::path& folder) {
  std::vector<fs::path> paths;
  std::error_code ignored;
  // Older process folders repeat the process in MadGraph 4's format.
  const bool has_old_copy = path_exists(folder / "proc_card_mg5.dat");
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    if (has_old_copy && entry.path().filename() == "proc_card.dat") continue;
    if (entry.is_regular_file(ignored)) paths.push_back(entry.path());
  }
  const auto rank = [](const fs::path& path) {
    return std::pair(ends_in_any(path, "customizecards.dat"), path);
  };
  std::ranges::sort(paths, {}, rank);
  return paths;
}

// CMS names each file after its sample, as in NAME_proc_card.dat. Empty in a process folder.
std::string sample_prefix(const std::vector<fs::path>& files, const fs::path& folder) {
  const auto is_process = [](const fs::path& path) {
    return ends_in_any(path, "proc_card.dat proc_card_mg5.dat");
  };
  if (const auto count = std::ranges::count_if(files, is_process); count != 1) {
    throw InputError(folder.string(), fmt::format("the folder has {} files named as a proc_card, "
                                                  "and one is needed. Name the cards themselves.",
                                                  count));
  }
  const std::string name = std::ranges::find_if(files, is_process)->filename().string();
  return name.substr(0, lower_case(name).rfind("proc_card"));
}

// Whether the folder has another card of this kind, with just the name of the sample.
bool is_spare_card(const fs::path& file, const std::string& prefix) {
  return std::ranges::any_of(split(kCardsOfSample), [&](std::string_view ending) {
    const fs::path own = file.parent_path() / (prefix + std::string(ending));
    return !prefix.empty() && ends_in_any(file, ending) && file != own && is_file(own);
  });
}

CardText unread_file(const fs::path& file, std::string_view reason, Effect effect) {
  return {.kind = CardKind::other,
          .name = file.string(),
          .loss = {{"this file", file.string()}, std::string(reason), effect}};
}

std::vector<CardText> cards_of_member(const fs::path& file, const std::string& prefix) {
  const std::string name = file.filename().string();
  if (ends_in_any(file, ".mg5")) {
    return {unread_file(file, "a script is read only if it is named. Name the files to read.",
                        Effect::physics)};
  }
  if (is_spare_card(file, prefix)) {
    return {unread_file(file, "the card with the proc_card's name is read instead.", Effect::none)};
  }
  if (!other_card(name, name) && !ends_in_any(name, kCardsOfSample) &&
      !ends_in_any(name, "proc_card.dat proc_card_mg5.dat")) {
    if (prefix.empty() || !name.starts_with(prefix)) return {};
    return {unread_file(file, "its name is not that of a card, so it is not read.", Effect::none)};
  }
  std::vector<CardText> cards = file_cards(file);
  // MG5_aMC puts these into every process folder, whether a run uses them or not.
  if (prefix.empty() && ends_in_any(file, "params.dat fo_analyse_card.dat")) {
    std::erase_if(cards, [](const CardText& card) { return card.loss.effect == Effect::none; });
  }
  if (is_default_shower_card(file)) cards.at(0).loss.effect = Effect::none;
  return cards;
}

}  // namespace

std::vector<CardText> card_texts(const fs::path& path) {
  if (!is_folder(path)) return file_cards(path);
  const fs::path folder = is_folder(path / "Cards") ? path / "Cards" : path;
  std::vector<CardText> cards;
  const std::vector<fs::path> files = files_in(folder);
  const std::string prefix = sample_prefix(files, folder);
  for (const fs::path& file : files) {
    for (CardText& card : cards_of_member(file, prefix)) cards.push_back(std::move(card));
  }
  return cards;
}

}  // namespace mcdelta::mg5
