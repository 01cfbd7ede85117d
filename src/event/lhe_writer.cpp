#include "event/lhe_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <stdexcept>

#include "core/precondition.hpp"
#include "event/decimal.hpp"
#include "event/weight_text.hpp"

namespace mcdelta::event {
namespace {

// The version of what we add to the accord's form.
constexpr int kFormat = 1;

// Significant digits.
constexpr int kMomentumDigits = 11;
constexpr int kWeightDigits = 10;
constexpr int kScaleDigits = 7;

// Not CDATA, because Pythia looks for tags such as <init> line by line, wherever they stand.
std::string escaped(std::string_view text, bool in_attribute = false) {
  std::string result;
  for (const char c : text) {
    if (c == '&') {
      result += "&amp;";
    } else if (c == '<') {
      result += "&lt;";
    } else if (c == '>' && (in_attribute || result.ends_with("]]"))) {
      result += "&gt;";
    } else if (c == '"' && in_attribute) {
      result += "&quot;";
    } else {
      result += c;
    }
  }
  return result;
}

std::string attribute(std::string_view name, std::string_view value) {
  return value.empty() ? ""
                       : fmt::format(" {}=\"{}\"", name, escaped(value, /*in_attribute=*/true));
}

std::string weight_definitions(const std::vector<WeightGroup>& groups) {
  if (groups.empty()) return "";
  std::string text = "<initrwgt>\n";
  for (const WeightGroup& group : groups) {
    if (!group.name.empty()) {
      text += fmt::format("<weightgroup{}{}>\n", attribute("name", group.name),
                          attribute("combine", group.combine));
    }
    for (const WeightInfo& weight : group.weights) {
      text += "<weight" + attribute("id", weight.id);
      for (const auto& [name, value] : weight.attributes) text += attribute(name, value);
      // NanoAOD also takes any text that starts with a space, as that of a set without a number.
      text += fmt::format(">{0}{1}{0}</weight>\n", has_member_text(weight) ? " " : "",
                          escaped(weight.description));
    }
    if (!group.name.empty()) text += "</weightgroup>\n";
  }
  return text + "</initrwgt>\n";
}

// Writes into room that the caller has made, and notes whether every number was finite.
class Cursor {
 public:
  explicit Cursor(char* out) : out_(out) {}

  char* end() const { return out_; }
  bool all_finite() const { return all_finite_; }

  void text(std::string_view piece) {
    std::memcpy(out_, piece.data(), piece.size());
    out_ += piece.size();
  }
  void integer(int value, char after = ' ') {
    out_ = put_integer(out_, value);
    *out_++ = after;
  }
  void number(double value, int digits, char after = ' ') {
    all_finite_ = all_finite_ && std::isfinite(value);
    out_ = put_decimal(out_, value, digits);
    *out_++ = after;
  }

 private:
  char* out_;
  bool all_finite_ = true;
};

// More than the text of the event can take.
std::size_t room_for(const Event& event, std::span<const std::string> ids) {
  std::size_t room = 400 + 200 * event.particles.size() + 64 * event.dipole_scales.size();
  for (const std::string& id : ids) room += 48 + id.size();
  return room;
}

// CMS's reader logs an error for each attribute of <scales>, and passes over those of <event>.
bool needs_scales_element(const Event& event) {
  return event.has_scales_element || !event.dipole_scales.empty();
}

// To npNLO, Pythia adds only the particles beyond the b quark (SimpleTimeShower::prepareGlobal).
void put_heading(Cursor& out, const Event& event) {
  out.text("<event npLO=\"-1\" npNLO=\"");
  out.integer(event.born_light_partons + event.born_massive_quarks, '"');
  if (event.kind != Kind::unknown) out.text(event.kind == Kind::s ? " kind=\"S\"" : " kind=\"H\"");
  if (!needs_scales_element(event)) {
    out.text(" mu_f=\"");
    out.number(event.mu_f, kScaleDigits, '"');
    out.text(" mu_r=\"");
    out.number(event.mu_r, kScaleDigits, '"');
  }
  out.text(">\n");
  out.integer(static_cast<int>(event.particles.size()));
  out.integer(event.process_id);
  out.number(event.weight, kWeightDigits);
  out.number(event.scalup, kScaleDigits);
  out.number(event.alpha_qed, kScaleDigits);
  out.number(event.alpha_s, kScaleDigits, '\n');
}

void put_particle(Cursor& out, const Particle& particle) {
  for (const int value : {particle.pdg, particle.status, particle.mothers[0], particle.mothers[1],
                          particle.colours[0], particle.colours[1]}) {
    out.integer(value);
  }
  const FourVector<double>& p = particle.momentum;
  for (const double value : {p.x, p.y, p.z, p.e, particle.mass}) out.number(value, kMomentumDigits);
  out.text("0 ");  // no lifetime
  out.integer(particle.helicity, '\n');
}

// Pythia 8.318 (LHAupLHEF::setNewEventLHEF) goes through the attributes NAME_a and NAME_a_b in
// alphabetical order, keeps the smallest value so far for each particle a, and replaces SCALUP,
// which caps every dipole, by the largest value that it ever kept. So the event's largest scale is
// given once more, under a name that comes first, to a particle whose own scales then lower it.
// Pythia passes over one that has decayed, and an incoming parton stands in for that.
void put_dipole_scales(Cursor& out, const Event& event) {
  const std::vector<DipoleScale>& dipoles = event.dipole_scales;
  const DipoleScale& largest = *std::ranges::max_element(dipoles, {}, &DipoleScale::scale);
  out.text(" ceiling_");
  const auto index = static_cast<std::size_t>(largest.emitter - 1);
  const bool has_decayed = index < event.particles.size() && event.particles[index].is_parent();
  out.integer(has_decayed ? 1 : largest.emitter, '=');
  out.text("\"");
  out.number(largest.scale, kScaleDigits, '"');
  for (const DipoleScale& dipole : dipoles) {
    out.text(" scalup_");
    out.integer(dipole.emitter, '_');
    out.integer(dipole.partner, '=');
    out.text("\"");
    out.number(dipole.scale, kScaleDigits, '"');
  }
}

void put_scales(Cursor& out, const Event& event) {
  out.text("<scales muf=\"");
  out.number(event.mu_f, kScaleDigits, '"');
  out.text(" mur=\"");
  out.number(event.mu_r, kScaleDigits, '"');
  if (!event.dipole_scales.empty()) put_dipole_scales(out, event);
  out.text("></scales>\n");
}

void put_weights(Cursor& out, const std::vector<double>& weights,
                 std::span<const std::string> ids) {
  out.text("<rwgt>\n");
  for (std::size_t i = 0; i < ids.size(); ++i) {
    out.text("<wgt id=\"");
    out.text(ids[i]);
    out.text("\">");
    out.number(weights[i], kWeightDigits, '<');
    out.text("/wgt>\n");
  }
  out.text("</rwgt>\n");
}

}  // namespace

std::string lhe_opening(const RunInfo& run) {
  std::string text = fmt::format(
      "<LesHouchesEvents version=\"3.0\">\n<header>\n<mcdelta format=\"{}\"{}>\n{}</mcdelta>\n{}"
      "</header>\n",
      kFormat, attribute("version", run.version), escaped(run.card_text),
      weight_definitions(run.weight_groups));
  // An LHAPDF number goes with the group 0; a set without one is -1, -1.
  const auto group = [&](int beam) { return run.pdf_ids[beam] > 0 ? 0 : -1; };
  const auto set = [&](int beam) { return run.pdf_ids[beam] > 0 ? run.pdf_ids[beam] : -1; };
  text += fmt::format("<init>\n{} {} {} {} {} {} {} {} {} {}\n", run.beams[0], run.beams[1],
                      run.energies[0], run.energies[1], group(0), group(1), set(0), set(1),
                      run.weight_strategy, run.processes.size());
  for (const ProcessInfo& process : run.processes) {
    text += fmt::format("{0:.{4}g} {1:.{4}g} {2:.{4}g} {3}\n", process.cross_section, process.error,
                        process.max_weight, process.id, kWeightDigits);
  }
  return text + fmt::format("<generator{}{}></generator>\n</init>\n",
                            attribute("name", run.generator), attribute("version", run.version));
}

void append_event(std::string& text, const Event& event, std::span<const std::string> ids) {
  MCDELTA_EXPECT(ids.size() == event.weights.size());
  const std::size_t start = text.size();
  text.resize(start + room_for(event, ids));
  Cursor out(text.data() + start);
  put_heading(out, event);
  for (const Particle& particle : event.particles) put_particle(out, particle);
  if (needs_scales_element(event)) put_scales(out, event);
  if (!ids.empty()) put_weights(out, event.weights, ids);
  out.text("</event>\n");
  text.resize(out.all_finite() ? out.end() - text.data() : start);
  if (!out.all_finite()) throw std::runtime_error("an event holds a number that is not finite");
}

std::string lhe_closing() { return "</LesHouchesEvents>\n"; }

}  // namespace mcdelta::event
