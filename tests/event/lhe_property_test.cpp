// Properties of the writer and the reader of Les Houches files, on seeded random events.
#include <gtest/gtest.h>

#include <cmath>

#include "core/random.hpp"
#include "core/text.hpp"
#include "event/gzip.hpp"
#include "event/lhe_reader.hpp"
#include "event/lhe_writer.hpp"
#include "support/scratch.hpp"

namespace mcdelta::event {
namespace {

class Inventor {
 public:
  int below(std::size_t count) { return static_cast<int>(random_() * static_cast<double>(count)); }
  double real() { return (random_() - 0.5) * std::pow(10, 40 * random_() - 20); }

  std::string markup() {
    static const auto pieces = split("< > & \" ' ]]> --> <!-- &lt; <init> </event> <event> é x");
    std::string text = "x";
    for (int i = below(8); i > 0; --i) text += pieces[below(pieces.size())];
    return text;
  }

  RunInfo run() {
    RunInfo info{.energies = {6500, 4000}, .processes = {{1, 2.5, 0.25, 3}}, .version = markup()};
    for (int i = 0; i < 5; ++i) info.card_text += markup().substr(1) + "#\n";
    info.weight_groups = {{markup(), markup(), {}}};
    for (int i = below(4); i >= 0; --i) {
      info.weight_groups[0].weights.push_back({std::to_string(i), markup(), {{"MUR", markup()}}});
    }
    return info;
  }

  Event event(std::size_t weights) {
    Event made;
    made.process_id = below(1000);
    made.kind = static_cast<Kind>(below(3));
    for (double* value : {&made.weight, &made.scalup, &made.mu_f, &made.mu_r}) *value = real();
    for (int i = below(8); i >= 0; --i) {
      made.particles.push_back({below(51) - 25,
                                below(4) - 1,
                                {below(8), below(8)},
                                {below(600), below(600)},
                                {real(), real(), real(), real()},
                                real()});
    }
    for (int i = below(5); i > 0; --i)
      made.dipole_scales.push_back({i, below(8), 1.0 + below(999)});
    while (made.weights.size() < weights) made.weights.push_back(real());
    return made;
  }

 private:
  RandomStream random_{{.seed = 7}};
};

TEST(LesHouchesProperty, AnyRunAndAnyEventsComeBack) {
  const test::Scratch scratch;
  Inventor inventor;
  for (int trial = 0; trial < 100; ++trial) {
    const RunInfo run = inventor.run();
    const std::vector<std::string> ids = weight_ids(run);
    std::vector<Event> events;
    std::string written;
    for (int i = inventor.below(30); i > 0; --i) {
      append_event(written, events.emplace_back(inventor.event(ids.size())), ids);
    }
    const std::string file = lhe_opening(run) + written + lhe_closing();
    LheReader reader(scratch.write("e", trial % 2 == 0 ? file : gzip_member(file)));
    ASSERT_TRUE(reader.run_info() == run) << file;

    std::string rewritten;
    Event read;
    for (const Event& event : events) {
      ASSERT_TRUE(reader.read(read));
      ASSERT_EQ(read.kind, event.kind);
      ASSERT_NEAR(read.weight / event.weight, 1, 5e-10);  // ten digits
      ASSERT_NEAR(read.particles.back().momentum.z / event.particles.back().momentum.z, 1, 5e-11);
      append_event(rewritten, read, ids);
    }
    ASSERT_FALSE(reader.read(read));
    ASSERT_EQ(rewritten, written);
  }
}

TEST(LesHouchesProperty, CutFileIsRefusedAndDamagedFileIsReadOrRefused) {
  const test::Scratch scratch;
  Inventor inventor;
  const RunInfo run = inventor.run();
  std::string whole = lhe_opening(run);
  for (int i = 0; i < 3; ++i) {
    append_event(whole, inventor.event(weight_ids(run).size()), weight_ids(run));
  }
  const std::size_t before_closing = whole.size();
  whole += lhe_closing();
  const auto problem = [&](const std::string& content) {
    return test::refusal([&] {
      LheReader reader(scratch.write("e.lhe", content));
      for (Event event; reader.read(event);) {
      }
    });
  };
  for (int trial = 0; trial < 500; ++trial) {
    const std::size_t place = inventor.below(before_closing);
    ASSERT_NE(problem(whole.substr(0, place)).find("e.lhe"), std::string::npos) << place;
    ASSERT_NO_THROW(
        problem(std::string(whole).replace(place, inventor.below(9), inventor.markup())));
  }
}

}  // namespace
}  // namespace mcdelta::event
