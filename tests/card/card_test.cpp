#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "card/keys.hpp"
#include "card/reader.hpp"
#include "card/writer.hpp"
#include "core/text.hpp"
#include "support/scratch.hpp"

namespace mcdelta::card {
namespace {

using test::refusal;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::string_view kTopPair = "process = \"p p > t t~\"\n";

// No key has its default. It is laid out as card_text lays it out.
constexpr std::string_view kUnusualCard = R"toml(format = 1
process = ["define v = w+ w-", "p p > v j QED=1", "p p > z j [QCD]"]
events = 5
seed = 9223372036854775807

[collider]
energy = 1960.5
pdf = "a \"set\"/3"
beams = ["p", "p~"]

[model]
name = "heft"
light_flavours = 4
mass_t = 172.5
mass_b = 4.75
mass_c = 1.5
mass_tau = 1.777
mass_h = 125.09
mass_z = 91.1876
width_w = 2.085
width_z = 2.4952
width_h = 0.006
fermi_constant = 1.1663787e-05
mass_w = 80.385
ckm = [[0.974, 0.225, 0], [-0.225, 0.974, 0], [0, 0, 1]]
yukawa_t = 0
yukawa_b = 3.63
yukawa_c = 0.986
yukawa_tau = 1.75
yukawa_scheme = "msbar"
yukawa_b_scale = 10
yukawa_c_scale = 3
diagram_removal = false

[scales]
central = 0.30000000000000004e2
renormalisation_factor = 2
factorisation_factor = 0.5

[cuts]
lepton_pair_mass = 60
lepton_pt = 20
lepton_eta = 2.5
jet_pt = 50
leading_jet_pt = 70
jet_eta = 4.5
jet_radius = 0.4
jet_algorithm = "cambridge"
photon_pt = 20
photon_eta = 2.5
photon_pt_after_emission = 10
photon_cone = 0.05
photon_exponent = 2
photon_epsilon = 0.5
photon_isolation_from_leptons = false
photon_virtuality = 3
apply_to = "born"
require = ["pt(j1) > 100", "all(y(v) < 2)"]

[matching]
scheme = "macnlops"
folding = [4, 2, 1]
kappa = 0.5
f1 = 0.2
f2 = 0.9
incoming_sign = -1
cap_dipole_scales = true
dipole_scales = false
dipole_reference = "ht/2"
h_event_limit = "emission"
shower_alpha_s = 0.13
positive = true

[fks]
xi_cut = 0.1
delta_initial = 0.3
delta_final = 0.7

[integration]
accuracy = 0.01
shortcuts = false
bias = 1

[weights]
scales = false
pdf_members = true
pdf_sets = ["CT18NLO/2"]

[output]
cms = false

[shower]
hadronisation = true
underlying_event = true
qed = true
decays = true
settings = ["25:onMode = off"]

[analysis]
jet_pt = 40
)toml";

TEST(Card, EveryKeyIsReadAndWrittenBack) {
  const Card card = parse_card(kUnusualCard);
  std::string expected(kUnusualCard);
  expected.replace(expected.find("0.30000000000000004e2"), 21, "30.000000000000004");
  EXPECT_EQ(card_text(card), expected);
  EXPECT_THAT(card.processes.at(0).legs.at(2), ElementsAre(24, -24));
  EXPECT_THAT(card.collider.beams, ElementsAre(2212, -2212));
  EXPECT_EQ(card.model.ckm[1][0], -0.225);
  EXPECT_EQ(card.matching.scheme.name, "macnlops");
  EXPECT_EQ(card.cuts.jet_algorithm, observables::JetAlgorithm::cambridge);
  EXPECT_EQ(process_text(card), "p p > v j QED=1; p p > z j [QCD]");
}

TEST(Card, DefaultsSurviveWritingAndReading) {
  const std::string text = card_text(parse_card(kTopPair));
  EXPECT_THAT(text, HasSubstr("inverse_alpha = 132.507\n"));
  EXPECT_EQ(card_text(parse_card(text)), text);
}

TEST(Card, DipoleScalesAreLeftOpenButInFormatOne) {
  const auto read = [](const std::vector<std::string>& keys) {
    return parse_card(kTopPair, "card", keys).matching.dipole_scales;
  };
  EXPECT_EQ(read({}), std::nullopt);
  EXPECT_EQ(read({"format=1"}), true);
  EXPECT_EQ(read({"format=1", "matching.dipole_scales=auto"}), std::nullopt);
  EXPECT_EQ(read({"matching.dipole_scales=off"}), false);
}

TEST(Card, TakesWhatEditorsAndPeopleWrite) {
  const Card card = parse_card(
      "\xEF\xBB\xBFprocess = '''\r\np p > v h # both\r\n'''\r\nevents = 1e6\r\n"
      "[define]\r\nw = 'w+ w-'\r\nv = ['w', 'z']\r\n[scales]\r\ncentral = 'HT/2'\r\n");
  EXPECT_EQ(card.events, 1'000'000);
  EXPECT_THAT(card.processes.at(0).legs.at(2), ElementsAre(24, -24, 23));
  EXPECT_EQ(parse_card(card_text(card)).processes.at(0).legs, card.processes.at(0).legs);
}

TEST(Card, OverridesAreTomlOrBareWords) {
  const Card card = parse_card(
      card_text(parse_card(kTopPair)), "card",
      {"matching.folding=[4,4,1]", "matching.scheme=mcatnlo", "process=p p > z QED=1", "seed=2",
       "seed = 3", "cuts.jet_radius=.4", "model.mass_w=80.385", "collider.beams=ppbar"});
  EXPECT_EQ(card.matching.folding, (matching::Folding{4, 4, 1}));
  EXPECT_EQ(card.matching.scheme.name, "mcatnlo");
  EXPECT_EQ(process_text(card), "p p > z QED=1");
  EXPECT_EQ(card.seed, 3);
  EXPECT_EQ(card.cuts.jet_radius, 0.4);
  EXPECT_EQ(card.model.mass_w, 80.385);
  EXPECT_EQ(card.collider.beams[1], -2212);
}

TEST(Card, PathOfASetIsRelativeToTheCard) {
  const test::Scratch scratch;
  const auto info = scratch.write("sets/toy/toy.info", "");
  const auto card = scratch.write("c.toml", std::string(kTopPair) + "collider.pdf = 'sets/toy'");
  EXPECT_EQ(read_card(card).collider.pdf, info.parent_path());
}

TEST(Card, RefusalsNameThePlaceTheValueAndTheWayOut) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"evnts = 5", "c:2: the key evnts is unknown. Did you mean events?"},
      {"[cuts]\njet_ptt = 5", "c:3: the key cuts.jet_ptt is unknown. Did you mean cuts.jet_pt?"},
      {"[matchng]\nkappa = 1", "Did you mean matching.kappa?"},
      {"energy = 7000", "Did you mean collider.energy?"},
      {"[cuts]\nseed = 5", "It goes before the first [table]."},
      {"model = 'heft'", "[model] is a table, with keys such as model.name."},
      {"events = -1", "c:2: events is -1, but it must be a whole number from 1"},
      {"matching.dipole_scales = 'cms'", R"(it must be true or false, or "auto".)"},
      {"events = 2.5", "events is 2.5, but"},
      {"cuts.jet_radius = '1 GeV'", "without a unit"},
      {"collider.energy = nan", "finite number"},
      {"collider.beams = ['e+', 'e-']", "protons or antiprotons"},
      {"fks.xi_cut = 0", "above 0 and at most 1"},
      {"scales.central = 1", "at least 2"},
      {"matching.scheme = 'mc@nlo'", "Did you mean \"mcatnlo\"?"},
      {"matching.folding = [4, 4]", "[n_xi, n_y, n_phi]"},
      {"matching.folding = [4, 0, 1]", "matching.folding[1] is 0"},
      {"matching.incoming_sign = 0", "1 or -1"},
      {"\nmatching.f1 = 2", "c:3: matching.f1 is 2, but it must not exceed matching.f2"},
      {"model.mass_w = 95", "below model.mass_z"},
      {"model.mass_w = 80\nmodel.inverse_alpha = 130", "Remove one."},
      {"model.inverse_alpha = 50", "no real W mass"},
      {"model.ckm = [[1, 1, 0], [0, 1, 0], [0, 0, 1]]", "norm 1"},
      {"format = 3\nnew_key = 1", "reads format 2"},
      {"matching.positive = true", "needs the scheme \"macnlops\""},
      {"matching.shower_alpha_s = 0.2", "0.14"},
      {"cuts.jet_pt 50", "The line is: cuts.jet_pt 50"},
  };
  for (const auto& [lines, message] : cases) {
    const std::string text = std::string(kTopPair) + lines;
    EXPECT_THAT(refusal([&] { parse_card(text, "c"); }), HasSubstr(message));
  }
  EXPECT_THAT(refusal([] { parse_card("", "c"); }), HasSubstr("c: the card has no process"));
  EXPECT_THAT(refusal([] { parse_card("\nprocess = 'p p > x'", "c"); }),
              HasSubstr("c:2: \"p p > x\""));
  EXPECT_THAT(refusal([] { parse_card(kTopPair, "c", {"seed"}); }), HasSubstr("key=value"));
  EXPECT_THAT(refusal([] { parse_card(kTopPair, "c", {"seed=x"}); }),
              HasSubstr("--set: seed is \"x\""));
}

TEST(Card, ManualHasEveryKey) {
  const std::string manual = read_file(MCDELTA_TEST_DATA "/../../docs/card.md", "manual");
  for (const CardKey& key : card_keys()) {
    EXPECT_NE(manual.find("| `" + key.name + "` |"), std::string::npos) << key.name;
  }
}

}  // namespace
}  // namespace mcdelta::card
