// Properties of the parser, on seeded random text.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cctype>

#include "core/error.hpp"
#include "core/random.hpp"
#include "core/text.hpp"
#include "model/names.hpp"
#include "process/parser.hpp"

namespace mcdelta::process {
namespace {

class Writer {
 public:
  int below(std::size_t count) { return static_cast<int>(random_() * static_cast<double>(count)); }
  std::string any_of(std::string_view choices) {
    const auto pieces = split(choices, "|");
    return std::string(pieces[below(pieces.size())]);
  }
  std::string blanks(int least) {
    return std::string(least + below(3), below(4) == 0 ? '\t' : ' ');
  }
  std::string in_any_case(std::string text) {
    for (char& c : text) c = static_cast<char>(below(2) == 0 ? std::toupper(c) : c);
    return text;
  }

 private:
  RandomStream random_{{.seed = 7}};
};

TEST(ParserProperty, AnySpellingGivesTheLegsAndOrdersThatWereWritten) {
  const Labels labels = standard_labels(5);
  Labels names = labels;
  for (const std::string& name : model::particle_names())
    names[name] = {*model::particle_code(name)};
  Writer writer;
  for (int trial = 0; trial < 5000; ++trial) {
    std::string text = writer.blanks(0);
    std::vector<std::vector<int>> legs;
    for (int leg = 0, count = 3 + writer.below(4); leg < count; ++leg) {
      const auto& [name, codes] = *std::next(names.begin(), writer.below(names.size()));
      const int copies = leg >= 2 && writer.below(5) == 0 ? 2 : 1;
      text += (copies == 2 ? "2" : "") + name + writer.blanks(leg == 1 ? 0 : 1);
      if (leg == 1) text += ">" + writer.blanks(0);
      legs.insert(legs.end(), copies, codes);
    }
    const std::string relation = writer.any_of("=|<=|==");
    const int power = writer.below(12) - 2;
    if (power >= 0) {
      text += fmt::format("qed{0}{1}{0}{2} ", writer.blanks(0), relation, power);
    }
    text += writer.any_of("[qcd]|[ all = qcd ]|[qcd] @3|@12");

    const Line line = parse_line(writer.in_any_case(text), labels);
    ASSERT_EQ(line.legs, legs) << text;
    ASSERT_EQ(line.qed ? line.qed->power : -1, std::max(power, -1)) << text;
    ASSERT_EQ(line.qed && line.qed->exact, power >= 0 && relation == "==") << text;
    ASSERT_FALSE(line.qcd) << text;
  }
}

TEST(ParserProperty, DamagedTextIsReadOrRefusedAsInput) {
  Writer writer;
  int accepted = 0;
  for (int trial = 0; trial < 5000; ++trial) {
    std::string text = writer.any_of(
        "p p > t t~ QED<=2 [QCD] @1|define v = w+ w- z / z; add process u d~ > v h|g g > 2j");
    for (int edits = 1 + writer.below(3); edits > 0; --edits) {
      text.replace(writer.below(text.size() + 1), writer.below(3),
                   writer.any_of(">|=|<|[|]|@|;|#|/|~|-|9|z|qcd|define|99999999999|\xFF"));
    }
    try {
      for (const Line& line : parse_processes(text, 5)) {
        ASSERT_TRUE(line.legs.size() >= 3 && line.legs.size() <= 5) << text;
      }
      ++accepted;
    } catch (const InputError& error) {
      ASSERT_TRUE(std::string_view(error.what()).ends_with('.') ||
                  std::string_view(error.what()).ends_with('?'))
          << error.what();
    }
  }
  EXPECT_GT(accepted, 0);
}

}  // namespace
}  // namespace mcdelta::process
