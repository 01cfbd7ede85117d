#include "checks/amplitude_file.hpp"

#include <gmock/gmock.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <string>

#include "core/error.hpp"
#include "core/four_vector.hpp"

namespace mcdelta::checks {
namespace {

using nlohmann::json;
using testing::HasSubstr;

std::filesystem::path references() { return MCDELTA_TEST_DATA "/amplitudes"; }

json reference(const std::filesystem::path& name) {
  return json::parse(std::ifstream(references() / name));
}

class AmplitudeFile : public testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove(path_); }

  json filled(const std::string& text, Isa isa = selected_isa()) const {
    std::ofstream(path_) << text;
    return json::parse(fill_amplitude_file(path_, isa));
  }

  std::string refusal(const std::string& text) const {
    try {
      filled(text);
    } catch (const InputError& error) {
      EXPECT_THAT(error.what(), testing::StartsWith(path_.string() + ": "));
      return error.what();
    }
    return "accepted";
  }

  // For the reference file of u g > w+ d with the value at `pointer` replaced.
  std::string refusal(const std::string& pointer, const json& value) const {
    json file = reference("loop-ug_wpd.json");
    file[json::json_pointer(pointer)] = value;
    return refusal(file.dump());
  }

  // The values are taken out first, so that a copy of them cannot pass.
  void expect_agreement(const json& file, Isa isa) const {
    SCOPED_TRACE(file["process"].dump() + " on " + std::string(name(isa)));
    json blank = file;
    for (json& point : blank["points"]) {
      for (const char* key : {"tree", "finite", "single_pole", "double_pole"}) point.erase(key);
    }
    const json ours = filled(blank.dump(), isa)["points"];
    ASSERT_EQ(ours.size(), file["points"].size());
    for (std::size_t i = 0; i < ours.size(); ++i) expect_agreement(ours[i], file["points"][i]);
  }

 private:
  static void expect_agreement(const json& ours, const json& theirs) {
    EXPECT_EQ(ours["momenta"], theirs["momenta"]);
    EXPECT_NEAR(ours["tree"].get<double>() / theirs["tree"].get<double>(), 1, 1e-9);
    for (const char* key : {"finite", "single_pole", "double_pole"}) {
      if (!theirs.contains(key)) continue;
      const double expected = theirs[key];
      EXPECT_NEAR(ours[key].get<double>(), expected, 1e-6 * std::max(1.0, std::abs(expected)))
          << key << " at a point " << theirs["label"];
    }
  }

  std::filesystem::path path_ = testing::TempDir() + "amplitude_" + std::to_string(getpid());
};

TEST_F(AmplitudeFile, EveryReferenceAgreesOnEachInstructionSet) {
  int files = 0;
  for (const auto& entry : std::filesystem::directory_iterator(references())) {
    if (entry.path().extension() != ".json") continue;
    for (const Isa isa : available_isas()) expect_agreement(reference(entry.path()), isa);
    ++files;
  }
  EXPECT_GE(files, 34);
}

TEST_F(AmplitudeFile, AnyFrameAndAnyNumberOfPointsGiveTheSameValues) {
  for (const char* name : {"loop-gg_ttx.json", "loop-udx_wpttx.json", "tree-gg_hbbxg.json"}) {
    json file = reference(name);
    const json original = file["points"];
    for (json point : original) {
      for (json& p : point["momenta"]) {
        const auto q = boost_from_rest<double>({p[0], p[3], p[1], p[2]}, {1.5, 0.5, -0.6, 0.8}, 1);
        p = {q.e, q.x, q.y, q.z};
      }
      file["points"].push_back(point);
    }
    expect_agreement(file, selected_isa());
  }
}

TEST_F(AmplitudeFile, GluonFusionNeedsTheHeavyTopModel) {
  json file = json::parse(R"({"process": "g g > h", "alpha_s": 0.1, "points": [
      {"momenta": [[62.5, 0, 0, 62.5], [62.5, 0, 0, -62.5], [125, 0, 0, 0]]}]})");
  EXPECT_THAT(refusal(file.dump()), HasSubstr(R"(add "model": "heft")"));
  file["model"] = "heft";
  const double expected = square(0.1 * 125 * 125 / (24 * kPi)) * std::sqrt(2.0) * 1.16639e-5;
  EXPECT_NEAR(filled(file.dump())["points"][0]["tree"].get<double>() / expected, 1, 1e-12);
}

TEST_F(AmplitudeFile, ABoundPicksOneCouplingOrder) {
  json file = reference("loop-ud_ud.json");
  file["order"] = "tree";
  file["process"] = "u d > u d QCD=0";
  const json weak = filled(file.dump())["points"][0];
  EXPECT_FALSE(weak.contains("finite"));
  EXPECT_LT(weak["tree"], file["points"][0]["tree"]);
  file["process"] = "u d > u d QED=2";
  EXPECT_THAT(refusal(file.dump()), HasSubstr("Ask for QCD==0 QED==2 or QCD==2 QED==0"));
}

TEST_F(AmplitudeFile, BadInputIsRefusedWithItsPlace) {
  EXPECT_THROW(fill_amplitude_file(references()), InputError);
  EXPECT_THROW(fill_amplitude_file(references() / "absent.json"), InputError);
  EXPECT_THAT(refusal("{\n\"process\": }"), HasSubstr("line 2"));
  EXPECT_THAT(refusal("[]"), HasSubstr(R"("process" is missing)"));
  EXPECT_THAT(refusal("/process", "p p > w+ j"), HasSubstr("one particle for each leg"));
  EXPECT_THAT(refusal("/process", "g g > g g g g g"), HasSubstr("has 7 legs"));
  EXPECT_THAT(refusal("/process", "u g > w- d"), HasSubstr("no tree diagram"));
  EXPECT_THAT(refusal("/process", "u g > z u"), HasSubstr("points[0]: momenta[2] (z)"));
  EXPECT_THAT(refusal("/process", "u g > w+ d g"), HasSubstr("there are 4 momenta"));
  EXPECT_THAT(refusal("/alphas", 0.1), HasSubstr(R"("alphas" is unknown)"));
  EXPECT_THAT(refusal("/alpha_s", -1), HasSubstr(R"("alpha_s" is -1)"));
  EXPECT_THAT(refusal("/light_flavours", 2), HasSubstr("one of [5,4,3]"));
  EXPECT_THAT(refusal("/points/1", 3), HasSubstr(R"(points[1]: "momenta" is missing)"));
  EXPECT_THAT(refusal("/points/2/mu_r", "mz"), HasSubstr(R"(points[2]: "mu_r" is "mz")"));
  EXPECT_THAT(refusal("/points/2/mu_r", 1e-200), HasSubstr("from 1e-30 to 1e30"));
  EXPECT_THAT(refusal("/points/0/momenta/0", {9, 0, 0, 9}), HasSubstr("exceed the outgoing"));
  EXPECT_THAT(refusal(R"({"process": "u d > u d", "points": [{"momenta":
                          [[1, 0, 0, 1], [1, 0, 0, -1], [1, 0, 0, 1], [1, 0, 0, -1]]}]})"),
              HasSubstr("points[0]: the tree is singular"));
}

TEST_F(AmplitudeFile, ALoopTakesLongerThanItsTree) {
  const json times = json::parse(time_amplitude_file(references() / "loop-gg_ttx.json", 0.01));
  EXPECT_GT(times["tree_microseconds"], 0);
  EXPECT_GT(times["loop_microseconds"], times["tree_microseconds"]);
}

}  // namespace
}  // namespace mcdelta::checks
