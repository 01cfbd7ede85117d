#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>

#include "loop/processes_lanes.hpp"
#include "process/parser.hpp"

namespace mcdelta::loop {
namespace {

constexpr double kReferenceTolerance = 1e-6;

// The points of the file from `first` on, one to a lane; spare lanes repeat the last.
class ReferencePack {
 public:
  ReferencePack(const nlohmann::json& points, std::size_t first) : points_(points), first_(first) {}

  Pack operator[](const std::string& pointer) const {
    PerLane<double> values;
    for (int i = 0; i < kLanes; ++i) {
      const nlohmann::json& point = points_[std::min(first_ + i, points_.size() - 1)];
      values[i] = point.at(nlohmann::json::json_pointer(pointer));
    }
    return load(values);
  }

  Momenta<Pack> momenta(int legs) const {
    Momenta<Pack> p{};
    for (int leg = 0; leg < legs; ++leg) {
      const std::string at = "/momenta/" + std::to_string(leg);
      p[leg] = {(*this)[at + "/0"], (*this)[at + "/1"], (*this)[at + "/2"], (*this)[at + "/3"]};
    }
    return p;
  }

 private:
  const nlohmann::json& points_;
  std::size_t first_;
};

void compare(const nlohmann::json& file, Method method, Evaluator& evaluator) {
  model::Parameters parameters;
  parameters.light_flavours = file["light_flavours"];
  parameters.width_w = file["width_w"];
  parameters.width_z = file["width_z"];
  parameters.mass_tau = file.value("mass_tau", parameters.mass_tau);
  parameters.mass_c = file.value("mass_c", parameters.mass_c);
  const process::Line line = process::parse_line(file["process"].get<std::string>(), {});
  std::vector<int> flavours;
  for (const std::vector<int>& leg : line.legs) flavours.push_back(leg.front());
  Born born(model::reaction_name(flavours), parameters);
  born.model = model::Model(parameters).with_rules({.filter = line.filter});
  const Virtual loops = born.loops(method);
  for (std::size_t first = 0; first < file["points"].size(); first += kLanes) {
    const ReferencePack expected(file["points"], first);
    const Result result = evaluator.evaluate(loops, expected.momenta(born.legs()),
                                             square(expected["/mu_r"]), everywhere(true));
    EXPECT_LT(difference(result.finite, expected["/finite"]), kReferenceTolerance);
    EXPECT_LT(difference(result.single_pole, expected["/single_pole"]), kReferenceTolerance);
    EXPECT_LT(difference(result.double_pole, expected["/double_pole"]), kReferenceTolerance);
  }
}

void compare_all(Method method, Evaluator evaluator) {
  int files = 0;
  for (const auto& entry : std::filesystem::directory_iterator(MCDELTA_TEST_DATA "/amplitudes")) {
    if (!entry.path().filename().string().starts_with("loop-")) continue;
    SCOPED_TRACE(entry.path().filename());
    compare(nlohmann::json::parse(std::ifstream(entry.path())), method, evaluator);
    ++files;
  }
  EXPECT_GE(files, 39);
}

TEST(Loops, AgreeWithMadLoop) { compare_all(Method::fastest, Evaluator()); }

TEST(Loops, AgreeWithMadLoopInDoubleDouble) { compare_all(Method::diagrams, Evaluator(0)); }

}  // namespace
}  // namespace mcdelta::loop
