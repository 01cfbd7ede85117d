#include "event/lhe_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "core/error.hpp"
#include "core/numbers.hpp"
#include "core/text.hpp"
#include "event/lhe_header.hpp"
#include "event/line_reader.hpp"

namespace mcdelta::event {
namespace {

constexpr auto kNone = std::string_view::npos;
constexpr std::size_t kMostHeaderMebibytes = 64;
constexpr std::size_t kMostEventMebibytes = 16;
constexpr int kMostListed = 100'000;  // particles of an event, or processes of a run

// Calls visit(name, value) for each attribute of the tag that the text starts with.
template <class Visit>
void for_each_attribute(std::string_view text, const Visit& visit) {
  text = text.substr(0, text.find('>'));
  take_word(text);
  for (std::size_t sign = text.find('='); sign != kNone; sign = text.find('=')) {
    const std::size_t open = text.find_first_of("\"'", sign);
    const std::size_t close = open == kNone ? kNone : text.find(text[open], open + 1);
    if (close == kNone) return;
    visit(trimmed(text.substr(0, sign)), trimmed(text.substr(open + 1, close - open - 1)));
    text.remove_prefix(close + 1);
  }
}

}  // namespace

class LheReader::Parser {
 public:
  explicit Parser(const std::filesystem::path& path) : lines_(path) {
    std::string opening = read_up_to_init();
    read_init();
    for (auto line = next_line(); line.find("</init>") == kNone; line = next_line()) {
      append_line(opening, line, kMostHeaderMebibytes, "the header");
    }
    read_header(opening, run_);
    normalisation_.summed = declares_summed_weights(opening);
  }

  const RunInfo& run() const { return run_; }
  std::uint64_t events() const { return events_; }
  const Normalisation& normalisation() const { return normalisation_; }

  bool read(Event& event) {
    if (ended_) return false;
    std::string_view line = next_line();
    for (; !opens(line, "event"); line = next_line()) {
      if (line.starts_with("</event>")) refuse("an event ends that has not begun");
      if (opens(line, "eventgroup")) normalisation_.grouped = true;
      if (!line.starts_with("</LesHouchesEvents")) continue;
      finish();
      return false;
    }
    in_event_ = true;
    read_attributes(line, event);
    read_particles(event);
    read_additions(event);
    in_event_ = false;
    ++events_;
    return true;
  }

 private:
  [[noreturn]] void refuse(std::string_view problem) const {
    const std::string where = in_event_ ? fmt::format("in event {}", events_ + 1)
                                        : fmt::format("after {} events", events_);
    throw InputError(lines_.place(),
                     fmt::format("{}, {}. Copy or generate the file again.", where, problem));
  }

  void append_line(std::string& text, std::string_view line, std::size_t most_mebibytes,
                   std::string_view what) const {
    text.append(line).append("\n");
    if (text.size() <= most_mebibytes * kMebibyte) return;
    refuse(fmt::format("{} is larger than the limit of {} MiB", what, most_mebibytes));
  }

  void check_count(int count, std::string_view what) const {
    if (count >= 0 && count <= kMostListed) return;
    refuse(fmt::format("the number of {} is {}, and not from 0 to {}", what, count, kMostListed));
  }

  std::string_view next_line() {
    while (const auto line = lines_.next()) {
      if (const std::string_view text = trimmed(*line); !text.empty()) return text;
    }
    refuse("the file ends without </LesHouchesEvents>, so it is truncated");
  }

  double real(std::string_view word) const {
    const auto value = parse_real(word);
    if (!value || !std::isfinite(*value))
      refuse(fmt::format("\"{:.30}\" is not a finite number", word));
    return *value;
  }

  int integer(std::string_view word) const {
    const auto value = parse_number<int>(word);
    if (!value) refuse(fmt::format("\"{:.30}\" is not a whole number", word));
    return *value;
  }

  template <class... Numbers>
  void read_numbers(Numbers&... numbers) {
    std::string_view line = next_line();
    const auto take = [&]<class Number>(Number& number) {
      const std::string_view word = take_word(line);
      if (word.empty()) refuse(fmt::format("a line has fewer than {} numbers", sizeof...(numbers)));
      if constexpr (std::is_same_v<Number, int>) {
        number = integer(word);
      } else {
        number = real(word);
      }
    };
    (take(numbers), ...);
  }

  std::string read_up_to_init() {
    constexpr int kLinesBeforeRoot = 100;
    bool has_root = false;
    for (int i = 0; i < kLinesBeforeRoot && !has_root; ++i) {
      has_root = lines_.next().value_or("").find("<LesHouchesEvents") != kNone;
    }
    if (!has_root) {
      throw InputError(lines_.place(),
                       "this is not a Les Houches file: it does not open with "
                       "<LesHouchesEvents>. Give a .lhe or .lhe.gz file.");
    }
    std::string text;
    while (const auto line = lines_.next()) {
      if (opens(trimmed(*line), "init")) return text;
      if (trimmed(*line) == "</event>") break;
      append_line(text, *line, kMostHeaderMebibytes, "the header");
    }
    refuse("there is no <init> block");
  }

  void read_init() {
    std::array<int, 2> groups{};
    int count = 0;
    read_numbers(run_.beams[0], run_.beams[1], run_.energies[0], run_.energies[1], groups[0],
                 groups[1], run_.pdf_ids[0], run_.pdf_ids[1], run_.weight_strategy, count);
    check_count(count, "processes");
    for (int& id : run_.pdf_ids) id = std::max(id, 0);
    for (int i = 0; i < count; ++i) {
      ProcessInfo& process = run_.processes.emplace_back();
      read_numbers(process.cross_section, process.error, process.max_weight, process.id);
    }
  }

  void read_attributes(std::string_view tag, Event& event) {
    event.kind = Kind::unknown;
    event.born_light_partons = event.born_massive_bottoms = 0;
    event.has_scales_element = true;
    for_each_attribute(tag, [&](std::string_view name, std::string_view value) {
      if (name == "npNLO") event.born_light_partons = integer(value);
      if (name == "mu_f" || name == "mu_r") {
        (name == "mu_f" ? event.mu_f : event.mu_r) = real(value);
        event.has_scales_element = false;
      }
      if (name == "trials")
        normalisation_.trials += std::llround(std::clamp(real(value), 0.0, 1e12));
      if (name == "kind" && value == "S") event.kind = Kind::s;
      if (name == "kind" && value == "H") event.kind = Kind::h;
    });
  }

  void read_particles(Event& event) {
    int count = 0;
    read_numbers(count, event.process_id, event.weight, event.scalup, event.alpha_qed,
                 event.alpha_s);
    check_count(count, "particles");
    event.particles.clear();
    for (int i = 0; i < count; ++i) {
      Particle& particle = event.particles.emplace_back();
      FourVector<double>& p = particle.momentum;
      read_numbers(particle.pdg, particle.status, particle.mothers[0], particle.mothers[1],
                   particle.colours[0], particle.colours[1], p.x, p.y, p.z, p.e, particle.mass);
    }
  }

  // What follows the particles. Its tags may run over lines, or share one.
  void read_additions(Event& event) {
    additions_.clear();
    for (auto line = next_line();; line = next_line()) {
      if (opens(line, "event")) refuse("another event begins before </event>");
      if (line.starts_with('#')) {
        read_comment(line, event);
      } else {
        append_line(additions_, line, kMostEventMebibytes, "the text after the particles");
      }
      if (line.ends_with("</event>")) break;
    }
    if (event.has_scales_element) event.mu_f = event.mu_r = event.scalup;
    event.dipole_scales.clear();
    event.weights.clear();
    const std::string_view text = additions_;
    for (std::size_t at = text.find('<'); at != kNone; at = text.find('<', text.find('>', at))) {
      const std::string_view tag = text.substr(at);
      if (opens(tag, "scales")) read_scales(tag, event);
      if (opens(tag, "wgt") || opens(tag, "weights")) read_weights(tag, event);
    }
  }

  // MG5_aMC marks S events by "#aMCatNLO 1", and H events by "#aMCatNLO 2".
  static void read_comment(std::string_view line, Event& event) {
    if (take_word(line) != "#aMCatNLO") return;
    const std::string_view mark = take_word(line);
    if (mark == "1") event.kind = Kind::s;
    if (mark == "2") event.kind = Kind::h;
  }

  void read_scales(std::string_view tag, Event& event) const {
    constexpr std::string_view kDipole = "scalup_";
    for_each_attribute(tag, [&](std::string_view name, std::string_view value) {
      if (name == "muf") event.mu_f = real(value);
      if (name == "mur") event.mu_r = real(value);
      if (!name.starts_with(kDipole)) return;
      name.remove_prefix(kDipole.size());
      if (const std::size_t mark = name.find('_'); mark != kNone) {
        event.dipole_scales.push_back(
            {integer(name.substr(0, mark)), integer(name.substr(mark + 1)), real(value)});
      }
    });
  }

  // <wgt> has one weight, and POWHEG's <weights> all of them. A variation that is not finite is no
  // reason to refuse another generator's file.
  static void read_weights(std::string_view tag, Event& event) {
    std::string_view content = tag.substr(tag.find('>') + 1);
    content = content.substr(0, content.find('<'));
    if (opens(tag, "wgt"))
      return event.weights.push_back(parse_real(trimmed(content)).value_or(NAN));
    for (auto word = take_word(content); !word.empty(); word = take_word(content)) {
      event.weights.push_back(parse_real(word).value_or(NAN));
    }
  }

  // Reading to the end also checks the last gzip member against its checksum.
  void finish() {
    ended_ = true;
    while (const auto line = lines_.next()) {
      if (!opens(trimmed(*line), "event")) continue;
      throw InputError(lines_.place(),
                       "events go on after </LesHouchesEvents>, as if several files had been "
                       "joined end to end. Give each file by itself.");
    }
  }

  LineReader lines_;
  RunInfo run_;
  Normalisation normalisation_;
  std::string additions_;
  std::uint64_t events_ = 0;
  bool in_event_ = false;
  bool ended_ = false;
};

LheReader::LheReader(const std::filesystem::path& path) : parser_(std::make_unique<Parser>(path)) {}
LheReader::LheReader(LheReader&&) noexcept = default;
LheReader& LheReader::operator=(LheReader&&) noexcept = default;
LheReader::~LheReader() = default;

const RunInfo& LheReader::run_info() const { return parser_->run(); }
bool LheReader::read(Event& event) { return parser_->read(event); }
std::uint64_t LheReader::events_read() const { return parser_->events(); }
const Normalisation& LheReader::normalisation() const { return parser_->normalisation(); }

}  // namespace mcdelta::event
