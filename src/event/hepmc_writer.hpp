// The text of a HepMC3 file (Asciiv3, arXiv:1912.08005): the opening, the events and the closing.
// They are separate, so that threads can each write their own events, which HepMC3's own writer
// does not allow.
#pragma once

#include <string>
#include <vector>

#include "event/run_info.hpp"
#include "event/showered_event.hpp"

namespace mcdelta::event {

struct HepMcRun {
  std::vector<std::string> weight_names;
  std::string shower_version;
  double cross_section = 0;  // pb
  double cross_section_error = 0;
  std::array<int, 2> pdf_ids{};
};

// "Weight", which Rivet takes for the nominal one, and then a name for each of Event::weights.
std::vector<std::string> weight_names(const RunInfo& run);

std::string hepmc_opening(const HepMcRun& run);
std::string hepmc_closing();

// One thread's workspace.
class HepMcWriter {
 public:
  // `run` must outlive the writer.
  explicit HepMcWriter(const HepMcRun& run) : run_(&run) {}

  void append(std::string& text, const ShoweredEvent& event);

 private:
  static constexpr int kNone = -1;

  // Its particles are in linked lists, so that an event allocates nothing.
  struct Vertex {
    int first_in = kNone;
    int first_out = kNone;
    int last_out = kNone;
    int unwritten_in = 0;
  };
  struct Links {
    int end_vertex = kNone;
    int next_in = kNone;
    int next_out = kNone;
    int id = 0;  // in the file, once it is written
  };

  void find_vertices(const ShoweredEvent& event);
  void append_heading(std::string& text, const ShoweredEvent& event) const;
  void append_particle(std::string& text, const ShoweredEvent& event, int index, int vertex_id);
  void append_vertex(std::string& text, const ShoweredEvent& event, int index, int vertex_id);

  const HepMcRun* run_;
  std::vector<Vertex> vertices_;
  std::vector<Links> links_;
  std::vector<int> ready_;  // vertices whose incoming particles are all written
  int particles_written_ = 0;
};

}  // namespace mcdelta::event
