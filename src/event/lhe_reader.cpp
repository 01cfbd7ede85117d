#include "event/lhe_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "core/error.hpp"
#include "core/numbers.hpp"
#include "core/text.hpp"
#include "event/lhe_header.hpp"
#include "event/lhe_pieces.hpp"
#include "event/lhe_record.hpp"
#include "event/line_reader.hpp"

namespace mcdelta::event {
namespace {

constexpr auto kNone = std::string_view::npos;
constexpr std::size_t kMostHeaderMebibytes = 64;
constexpr std::size_t kMostEventMebibytes = 16;
constexpr int kMostListed = 100'000;  // particles of an event, or processes of a run

// hep-ph/0609017. IDBMUP, EBMUP, PDFGUP and PDFSUP of each beam, IDWTUP, NPRUP.
constexpr RecordLayout kBeamRecord{"iirrIIIIii", 10};
// XSECUP, XERRUP, XMAXUP, LPRUP.
constexpr RecordLayout kProcessRecord{"RRRI", 3};
// NUP, IDPRUP, XWGTUP, SCALUP, AQEDUP, AQCDUP.
constexpr RecordLayout kEventRecord{"iIrRRR", 3};
// IDUP, ISTUP, two of MOTHUP and of ICOLUP, five of PUP, VTIMUP, SPINUP.
constexpr RecordLayout kParticleRecord{"iiIIIIrrrrR-?", 11};

// Where <init> opens in a line of the header: at its start, or right after other tags.
std::size_t find_init(std::string_view line) {
  if (!trimmed(line).starts_with('<')) return kNone;
  for (std::size_t at = line.find("<init"); at != kNone; at = line.find("<init", at + 1)) {
    const std::string_view before = trimmed(line.substr(0, at));
    if (opens(line.substr(at), "init") && (before.empty() || before.ends_with('>'))) return at;
  }
  return kNone;
}

// Whether a comment or CDATA is open after this text.
bool ends_quoted(std::string_view text, bool starts_quoted) {
  const auto last = [&](std::string_view one, std::string_view other) {
    return std::max(text.rfind(one) + 1, text.rfind(other) + 1);
  };
  const std::size_t opening = last("<!--", "<![CDATA[");
  const std::size_t closing = last("-->", "]]>");
  return opening == closing ? starts_quoted : opening > closing;
}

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
  explicit Parser(const std::filesystem::path& path) : lines_(path), pieces_(lines_) {
    read_up_to_init();
    is_ours_ = text_.find("<mcdelta ") != kNone;
    read_init();
    // Of several <init> blocks, the earlier ones are quoted from the files that this was made of.
    for (auto piece = peek(); !starts_events(piece); piece = peek()) {
      keep(piece);
      pieces_.skip();
      // Our own header can be read even if what follows it is damaged.
      if (is_ours_ && closes(piece, "init")) break;
      if (opens(piece, "init")) read_init();
    }
    read_header(text_, run_);
    const std::string norm = event_norm(text_);
    normalisation_.summed = norm == "sum";
    normalisation_.unitless = norm == "unity";
    normalisation_.stated_cross_section = stated_cross_section(text_);
    text_ = std::string();
  }

  const RunInfo& run() const { return run_; }
  std::uint64_t events() const { return events_; }
  const Normalisation& normalisation() const { return normalisation_; }

  bool read(Event& event) {
    if (ended_) return false;
    std::string_view piece = next();
    for (; !opens(piece, "event"); piece = next()) {
      if (closes(piece, "event")) refuse("an event ends that has not begun");
      if (opens(piece, "eventgroup")) normalisation_.grouped = true;
      if (!closes_root(piece)) continue;
      finish();
      return false;
    }
    in_event_ = true;
    text_.clear();
    read_attributes(piece, event);
    read_particles(event);
    read_additions(event);
    in_event_ = false;
    ++events_;
    return true;
  }

 private:
  static bool starts_events(std::string_view piece) {
    return opens(piece, "event") || opens(piece, "eventgroup") || closes(piece, "event") ||
           closes_root(piece);
  }

  [[noreturn]] void refuse(std::string_view problem) const { refuse_at(lines_.place(), problem); }

  [[noreturn]] void refuse_at(const std::string& place, std::string_view problem) const {
    const std::string where = in_event_ ? fmt::format("in event {}", events_ + 1)
                                        : fmt::format("after {} events", events_);
    throw InputError(place,
                     fmt::format("{}, {}. Copy or generate the file again.", where, problem));
  }

  void keep(std::string_view line) {
    text_.append(line).append("\n");
    const std::size_t most = in_event_ ? kMostEventMebibytes : kMostHeaderMebibytes;
    if (text_.size() <= most * kMebibyte) return;
    refuse(fmt::format("{} is larger than the limit of {} MiB",
                       in_event_ ? "the text after the particles" : "the header", most));
  }

  void check_count(int count, std::string_view what) const {
    if (count >= 0 && count <= kMostListed) return;
    refuse(fmt::format("the number of {} is {}, and not from 0 to {}", what, count, kMostListed));
  }

  std::string_view peek() {
    if (const auto piece = pieces_.peek()) return *piece;
    refuse("the file ends without </LesHouchesEvents>, so it is truncated");
  }

  std::string_view next() {
    const std::string_view piece = peek();
    pieces_.skip();
    return piece;
  }

  double real(std::string_view word) const {
    const double value = parse_real(word).value_or(NAN);
    if (!std::isfinite(value)) refuse(fmt::format("\"{:.30}\" is not a finite number", word));
    return value;
  }

  // These two are for attributes that may mean something else in another generator's file.
  double scale(std::string_view word) const {
    return is_ours_ ? real(word) : parse_real(word).value_or(NAN);
  }

  int integer(std::string_view word) const {
    const auto value = parse_whole(word);
    if (is_ours_ && !value) refuse(fmt::format("\"{:.30}\" is not a whole number", word));
    return value.value_or(0);
  }

  Record read_record(const RecordLayout& layout) {
    Record record(layout, is_ours_);
    for (;;) {
      if (const auto problem = record.add(next())) refuse(*problem);
      if (record.is_full()) return record;
      const std::string place = record.is_short() ? lines_.place() : "";
      if (record.goes_on_in(peek())) continue;
      if (!record.is_short()) return record;
      refuse_at(place, fmt::format("a line has fewer than {} numbers", record.least()));
    }
  }

  std::string_view read_root() {
    constexpr int kLinesBeforeRoot = 100;
    for (int i = 0; i < kLinesBeforeRoot; ++i) {
      const std::string_view line = lines_.next().value_or("");
      if (const std::size_t at = line.find("<LesHouchesEvents"); at != kNone)
        return line.substr(at);
    }
    throw InputError(lines_.place(),
                     "this is not a Les Houches file: it does not open with "
                     "<LesHouchesEvents>. Give a .lhe or .lhe.gz file.");
  }

  // An <init> in a comment counts only if numbers follow: some headers never close their comment.
  void read_up_to_init() {
    bool quoted = false;
    bool after_quoted_init = false;
    for (std::optional line = read_root(); line; line = lines_.next()) {
      if (after_quoted_init && starts_with_number(*line)) return pieces_.resume(*line);
      const std::size_t at = find_init(*line);
      keep(line->substr(0, at));
      if (at != kNone && !ends_quoted(line->substr(0, at), quoted)) {
        pieces_.resume(line->substr(at));
        next();
        return;
      }
      if (!quoted && trimmed(*line) == "</event>") break;
      if (!trimmed(*line).empty()) after_quoted_init = at != kNone;
      quoted = ends_quoted(*line, quoted);
    }
    refuse("there is no <init> block");
  }

  // Passes over remarks and other elements. False if the block or the event ends first.
  bool find_record(Event* event = nullptr) {
    for (auto piece = peek(); !is_frame_tag(piece); piece = peek()) {
      if (!piece.starts_with('#') && !piece.starts_with('<')) return true;
      if (event != nullptr && piece.starts_with('#')) {
        read_comment(piece, *event);
      } else {
        keep(piece);
      }
      pieces_.skip();
    }
    return false;
  }

  void read_init() {
    if (!find_record()) refuse("the <init> block has no line for the beams");
    const Record beams = read_record(kBeamRecord);
    run_.beams = {beams.whole(0), beams.whole(1)};
    run_.energies = {beams.real(2), beams.real(3)};
    run_.pdf_ids = {std::max(beams.whole(6), 0), std::max(beams.whole(7), 0)};
    run_.weight_strategy = beams.whole(8);
    const int count = beams.whole(9);
    check_count(count, "processes");
    run_.processes.clear();
    while (std::ssize(run_.processes) < count && find_record() && starts_with_number(peek())) {
      const Record process = read_record(kProcessRecord);
      run_.processes.push_back({.id = process.whole(3),
                                .cross_section = process.real(0),
                                .error = process.real(1),
                                .max_weight = process.real(2)});
    }
    if (is_ours_ && std::ssize(run_.processes) < count) {
      refuse(fmt::format("<init> has {} of its {} processes", run_.processes.size(), count));
    }
  }

  void read_attributes(std::string_view tag, Event& event) {
    event.kind = Kind::unknown;
    event.born_light_partons = event.born_massive_quarks = 0;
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
    if (!find_record(&event)) refuse("there are no numbers");
    const Record heading = read_record(kEventRecord);
    const int count = heading.whole(0);
    check_count(count, "particles");
    event.process_id = heading.whole(1);
    event.weight = heading.real(2);
    event.scalup = heading.real(3);
    event.alpha_qed = heading.real(4);
    event.alpha_s = heading.real(5);
    event.particles.clear();
    for (int i = 0; i < count; ++i) {
      if (!find_record(&event)) refuse(fmt::format("there are {} of its {} particles", i, count));
      const Record line = read_record(kParticleRecord);
      event.particles.push_back(
          {.pdg = line.whole(0),
           .status = line.whole(1),
           .mothers = {line.whole(2), line.whole(3)},
           .colours = {line.whole(4), line.whole(5)},
           .momentum = {line.real(9), line.real(6), line.real(7), line.real(8)},
           .mass = line.real(10),
           .helicity = line.whole_or(12, kNoHelicity)});
    }
  }

  // What follows the particles. Its tags may run over lines, or share one.
  void read_additions(Event& event) {
    for (auto piece = next(); !closes(piece, "event"); piece = next()) {
      if (opens(piece, "event")) refuse("another event begins before </event>");
      if (piece.starts_with('#')) {
        read_comment(piece, event);
      } else {
        keep(piece);
      }
    }
    if (event.has_scales_element) event.mu_f = event.mu_r = event.scalup;
    event.dipole_scales.clear();
    event.weights.clear();
    const std::string_view text = text_;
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
      if (name == "muf") event.mu_f = scale(value);
      if (name == "mur") event.mu_r = scale(value);
      if (!name.starts_with(kDipole)) return;
      name.remove_prefix(kDipole.size());
      if (const std::size_t mark = name.find('_'); mark != kNone) {
        event.dipole_scales.push_back(
            {integer(name.substr(0, mark)), integer(name.substr(mark + 1)), scale(value)});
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
    for (; const auto piece = pieces_.peek(); pieces_.skip()) {
      if (!opens(*piece, "event")) continue;
      throw InputError(lines_.place(),
                       "events go on after </LesHouchesEvents>, as if several files had been "
                       "joined end to end. Give each file by itself.");
    }
  }

  LineReader lines_;
  LhePieces pieces_;
  RunInfo run_;
  Normalisation normalisation_;
  std::string text_;  // that holds no record: of the header, and then of the current event
  std::uint64_t events_ = 0;
  bool is_ours_ = false;  // then nothing may be missing, for these events are showered and merged
  bool in_event_ = false;
  bool ended_ = false;
};

LheReader::LheReader(const std::filesystem::path& path) : parser_(std::make_unique<Parser>(path)) {}
LheReader::~LheReader() = default;

const RunInfo& LheReader::run_info() const { return parser_->run(); }
bool LheReader::read(Event& event) { return parser_->read(event); }
std::uint64_t LheReader::events_read() const { return parser_->events(); }
const Normalisation& LheReader::normalisation() const { return parser_->normalisation(); }

}  // namespace mcdelta::event
