#include "mg5/card_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "core/error.hpp"
#include "core/text.hpp"
#include "core/text_file.hpp"
#include "core/unicode.hpp"
#include "event/line_reader.hpp"

namespace mcdelta::mg5 {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMostMebibytes = 4;

bool ends_in_any(const fs::path& path, std::string_view endings) {
  const std::string name = lower_case(path.filename().string());
  return std::ranges::any_of(split(endings), [&](auto ending) { return name.ends_with(ending); });
}

bool is_other_card(const fs::path& path) {
  return ends_in_any(path,
                     "madspin_card.dat reweight_card.dat shower_card.dat pythia8_card.dat "
                     "fks_params.dat madloopparams.dat cuts.f setscales.f");
}

// The lines that are not empty without their comments; a final backslash continues one.
std::vector<Statement> statements(std::string_view text, const std::string& name, int number) {
  std::vector<Statement> lines;
  for (bool continued = false; !text.empty(); ++number) {
    const std::string_view whole = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(whole.size() + 1, text.size()));
    const std::string plain = plain_typography(whole.substr(0, whole.find_first_of("#!")));
    std::string_view line = trimmed(plain);
    if (line.empty() || line == "<![CDATA[" || line == "<" || line == "]]>") continue;
    if (!continued) lines.push_back({"", fmt::format("{}:{}", name, number)});
    continued = line.ends_with('\\');
    lines.back().text += line.substr(0, line.size() - (continued ? 1 : 0));
  }
  return lines;
}

std::optional<CardKind> kind_of(const std::vector<Statement>& lines) {
  const auto commands = split("generate add import define set launch");
  std::optional<CardKind> kind;
  for (const Statement& line : lines) {
    std::string_view rest = line.text;
    const std::string first = lower_case(take_word(rest));
    if (first == "block") return CardKind::parameters;
    if (std::ranges::count(commands, first) > 0) return CardKind::commands;
    if (line.text.find('=') != std::string::npos) kind = CardKind::run;
  }
  return kind;
}

// The text before the events, if the file is a Les Houches file or a banner.
std::optional<std::string> event_header(const fs::path& path) {
  constexpr int kLinesBeforeRoot = 10;
  if (std::error_code ignored; !fs::is_regular_file(path, ignored)) return std::nullopt;
  event::LineReader reader(path);
  std::string text;
  bool has_root = false;
  for (int number = 0; has_root || number < kLinesBeforeRoot; ++number) {
    const auto line = reader.next();
    if (!line || trimmed(*line) == "</header>" || trimmed(*line) == "<init>") break;
    has_root = has_root || trimmed(*line).starts_with("<LesHouchesEvents");
    text.append(*line).append("\n");
    if (text.size() > kMostMebibytes * kMebibyte) {
      throw InputError(reader.place(), fmt::format("the cards are larger than the limit of {} MiB. "
                                                   "Check the path.",
                                                   kMostMebibytes));
    }
  }
  return has_root ? std::optional(text) : std::nullopt;
}

std::vector<CardText> header_cards(std::string_view header, const std::string& name) {
  std::vector<CardText> cards;
  const auto add = [&](const std::string& element, CardKind kind) {
    const std::size_t tag = header.find("<" + element + ">");
    if (tag == std::string_view::npos) return;
    const std::size_t start = tag + element.size() + 2;
    const auto text = header.substr(start, header.find("</" + element, start) - start);
    const int number = static_cast<int>(std::ranges::count(header.substr(0, start), '\n')) + 1;
    cards.push_back({kind, fmt::format("{}:{}", name, number), statements(text, name, number)});
    if (kind == CardKind::other) cards.back().name += " <" + element + ">";
  };
  add("MG5ProcCard", CardKind::commands);
  add("MGRunCard", CardKind::run);
  add("slha", CardKind::parameters);
  add("madspin", CardKind::other);
  if (cards.empty()) throw InputError(name, "its header has no cards of MG5_aMC. Give the cards.");
  return cards;
}

std::vector<CardText> file_cards(const fs::path& path) {
  const std::string name = path.string();
  if (const auto header = event_header(path)) return header_cards(*header, name);
  auto lines = statements(read_text(path, "card of MG5_aMC", kMostMebibytes), name, 1);
  if (is_other_card(path)) return {{CardKind::other, name, {}}};
  if (lines.empty() && ends_in_any(path, "customizecards.dat")) return {};
  if (lines.empty()) throw InputError(name, "this card is empty. Check the path, or leave it out.");
  const std::optional<CardKind> kind = kind_of(lines);
  if (!kind) {
    throw InputError(name,
                     "this is not a process, run or parameter card of MG5_aMC. Check the path.");
  }
  return {{*kind, name, std::move(lines)}};
}

// In a fixed order, since later commands override earlier ones.
std::vector<fs::path> card_paths(const fs::path& folder) {
  std::vector<fs::path> paths;
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    // MG5_aMC puts the last two into every process folder.
    if (ends_in_any(entry.path(), "fks_params.dat madloopparams.dat")) continue;
    if (is_other_card(entry.path()) ||
        ends_in_any(entry.path(),
                    "proc_card.dat proc_card_mg5.dat run_card.dat param_card.dat "
                    "customizecards.dat")) {
      paths.push_back(entry.path());
    }
  }
  const auto rank = [](const fs::path& path) {
    return std::pair(ends_in_any(path, "customizecards.dat"), path);
  };
  std::ranges::sort(paths, {}, rank);
  const auto is_process = [](const fs::path& path) {
    return ends_in_any(path, "proc_card.dat proc_card_mg5.dat");
  };
  if (const auto count = std::ranges::count_if(paths, is_process); count != 1) {
    throw InputError(folder.string(), fmt::format("the folder has {} files named as a proc_card, "
                                                  "and one is needed. Name the cards themselves.",
                                                  count));
  }
  return paths;
}

}  // namespace

std::vector<CardText> card_texts(const fs::path& path) {
  std::error_code ignored;
  if (!fs::is_directory(path, ignored)) return file_cards(path);
  const fs::path folder = fs::is_directory(path / "Cards", ignored) ? path / "Cards" : path;
  std::vector<CardText> cards;
  for (const fs::path& file : card_paths(folder)) {
    for (CardText& card : file_cards(file)) cards.push_back(std::move(card));
  }
  return cards;
}

}  // namespace mcdelta::mg5
