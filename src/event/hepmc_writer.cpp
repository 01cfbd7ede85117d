#include "event/hepmc_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <stdexcept>

#include "core/text.hpp"
#include "core/version.hpp"
#include "event/decimal.hpp"
#include "event/weight_text.hpp"

namespace mcdelta::event {
namespace {

constexpr int kHepMcDigits = 12;

// Appends each value after a space.
template <class... Values>
void append_fields(std::string& text, Values... values) {
  std::array<char, (kDecimalRoom + 1) * sizeof...(values)> room;
  char* out = room.data();
  const auto put = [&]<class Value>(Value value) {
    *out++ = ' ';
    if constexpr (std::is_same_v<Value, int>) {
      out = put_integer(out, value);
    } else {
      out = put_decimal(out, value, kHepMcDigits);
    }
  };
  (put(values), ...);
  text.append(room.data(), out);
}

template <class... Values>
void append_line(std::string& text, std::string_view opening, Values... values) {
  text += opening;
  append_fields(text, values...);
  text += '\n';
}

}  // namespace

std::vector<std::string> weight_names(const RunInfo& run) {
  std::vector<std::string> names = {"Weight"};
  for (const WeightGroup& group : run.weight_groups) {
    for (const WeightInfo& weight : group.weights) {
      const std::string label = weight_label(weight);
      // Readers part the names at white space.
      const std::string name = joined(split(label), "_");
      names.push_back(name.empty() || std::ranges::count(names, name) > 0 ? weight.id : name);
    }
  }
  return names;
}

std::string hepmc_opening(const HepMcRun& run) {
  return fmt::format(
      "HepMC::Version 3.02.00\n"
      "HepMC::Asciiv3-START_EVENT_LISTING\n"
      "W {}\n"
      "T mcdelta\\|{}\\|hard events\n"
      "T Pythia8\\|{}\\|shower\n",
      fmt::join(run.weight_names, "\\|"), kVersion, run.shower_version);
}

std::string hepmc_closing() { return "HepMC::Asciiv3-END_EVENT_LISTING\n\n"; }

// A particle ends in one vertex only, so daughters that share a mother share a vertex.
void HepMcWriter::find_vertices(const ShoweredEvent& event) {
  vertices_.clear();
  links_.assign(event.particles.size(), {});
  for (int i = 0; i < std::ssize(event.particles); ++i) {
    const ShoweredParticle& particle = event.particles[i];
    const auto mothers =
        std::span(event.mothers).subspan(particle.first_mother, particle.mother_count);
    if (mothers.empty()) continue;
    const auto ended = std::ranges::find_if(
        mothers, [&](int mother) { return links_[mother].end_vertex != kNone; });
    const int index =
        ended != mothers.end() ? links_[*ended].end_vertex : static_cast<int>(vertices_.size());
    Vertex& vertex = ended != mothers.end() ? vertices_[index] : vertices_.emplace_back();
    for (auto mother = mothers.rbegin(); mother != mothers.rend(); ++mother) {
      if (links_[*mother].end_vertex != kNone) continue;
      links_[*mother].end_vertex = index;
      links_[*mother].next_in = vertex.first_in;
      vertex.first_in = *mother;
      ++vertex.unwritten_in;
    }
    (vertex.last_out == kNone ? vertex.first_out : links_[vertex.last_out].next_out) = i;
    vertex.last_out = i;
  }
}

void HepMcWriter::append_heading(std::string& text, const ShoweredEvent& event) const {
  text += fmt::format("E {} {} {}\nU GEV MM\nW", event.number, vertices_.size(), links_.size());
  for (const double weight : event.weights) append_fields(text, weight);
  // The two counts of events are unknown, and so are the densities.
  append_line(text, "\nA 0 GenCrossSection", run_->cross_section, run_->cross_section_error, -1,
              -1);
  append_line(text, "A 0 GenPdfInfo", event.incoming[0], event.incoming[1], event.fractions[0],
              event.fractions[1], event.mu_f, 0, 0, run_->pdf_ids[0], run_->pdf_ids[1]);
  append_line(text, "A 0 alphaQCD", event.alpha_s);
  append_line(text, "A 0 alphaQED", event.alpha_qed);
  append_line(text, "A 0 event_scale", event.scale);
  append_line(text, "A 0 signal_process_id", event.process_id);
}

void HepMcWriter::append_particle(std::string& text, const ShoweredEvent& event, int index,
                                  int vertex_id) {
  const ShoweredParticle& particle = event.particles[index];
  const FourVector<double>& p = particle.momentum;
  Links& links = links_[index];
  links.id = ++particles_written_;
  append_line(text, "P", links.id, vertex_id, particle.pdg, p.x, p.y, p.z, p.e, particle.mass,
              particle.status);
  if (links.end_vertex != kNone && --vertices_[links.end_vertex].unwritten_in == 0) {
    ready_.push_back(links.end_vertex);
  }
}

void HepMcWriter::append_vertex(std::string& text, const ShoweredEvent& event, int index,
                                int vertex_id) {
  const Vertex& vertex = vertices_[index];
  text += 'V';
  append_fields(text, vertex_id, 0);
  text += " [";
  for (int in = vertex.first_in; in != kNone; in = links_[in].next_in) {
    std::array<char, kDecimalRoom> room;
    text.append(room.data(), put_integer(room.data(), links_[in].id));
    text += links_[in].next_in == kNone ? ']' : ',';
  }
  const FourVector<double>& origin = event.particles[vertex.first_out].origin;
  if (origin.e != 0 || dot3(origin, origin) != 0) {
    text += " @";
    append_fields(text, origin.x, origin.y, origin.z, origin.e);
  }
  text += '\n';
  for (int out = vertex.first_out; out != kNone; out = links_[out].next_out) {
    append_particle(text, event, out, vertex_id);
  }
}

// Readers need each particle before the vertex that it enters, and Pythia's initial-state shower
// records daughters before their mothers; so the vertices are sorted as they are written.
void HepMcWriter::append(std::string& text, const ShoweredEvent& event) {
  find_vertices(event);
  append_heading(text, event);
  ready_.clear();
  particles_written_ = 0;
  for (int i = 0; i < std::ssize(event.particles); ++i) {
    if (event.particles[i].mother_count == 0) append_particle(text, event, i, 0);
  }
  for (int n = 0; n < std::ssize(ready_); ++n) append_vertex(text, event, ready_[n], -1 - n);
  if (ready_.size() != vertices_.size()) {
    throw std::runtime_error(
        fmt::format("a particle of showered event {} descends from itself", event.number));
  }
}

}  // namespace mcdelta::event
