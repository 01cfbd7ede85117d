#include "diagrams/search.hpp"

#include <gmock/gmock.h>

#include <stdexcept>
#include <vector>

#include "diagrams/colouring.hpp"
#include "diagrams/propagators.hpp"

namespace mcdelta::diagrams {
namespace {

using process::Orders;
using testing::ElementsAre;
using testing::FieldsAre;

int count_trees(const Diagrams& diagrams) {
  std::vector<int> counts;
  for (const Current& current : diagrams.currents) {
    int sum = current.branches.empty() ? 1 : 0;
    for (const Branch& branch : current.branches) {
      int product = 1;
      for (const int input : branch.inputs) product *= input == kNone ? 1 : counts[input];
      sum += product;
    }
    counts.push_back(sum);
  }
  return counts.empty() ? 0 : counts.back();
}

// Those with this many links, in which only this species runs. Each counts with its symmetry.
double count_rings(const Diagrams& diagrams, std::size_t links, int species) {
  const auto runs = [&](const Link& link) { return model::species(link.pdg) == species; };
  double sum = 0;
  for (const Ring& ring : diagrams.rings) {
    if (ring.links.size() == links && std::ranges::all_of(ring.links, runs)) sum += ring.symmetry;
  }
  return sum;
}

TEST(Trees, HaveTheKnownNumbersOfDiagramsFromEveryRoot) {
  struct Case {
    std::vector<int> flavours;
    Orders orders;
    int diagrams;
  };
  const model::Model model({});
  for (const auto& [flavours, orders, diagrams] :
       std::vector<Case>{{{21, 21, 21, 21}, {2, 0}, 4},
                         {{21, 21, 21, 21, 21}, {3, 0}, 25},
                         {{21, 21, 21, 21, 21, 21}, {4, 0}, 220},
                         {{21, 21, 6, -6}, {2, 0}, 3},
                         {{21, 21, 6, -6, 21}, {3, 0}, 16},
                         {{21, 21, 6, -6, 21, 21}, {4, 0}, 123},
                         {{21, 21, 6, -6, 25}, {2, 1}, 8},
                         {{11, -11, 11, -11}, {0, 2}, 4},
                         {{11, -11, 24, -24}, {0, 2}, 3},
                         {{2, -2, 6, -6}, {1, 1}, 0}}) {
    for (int root = 0; root < std::ssize(flavours); ++root) {
      EXPECT_EQ(count_trees(find_trees(model, flavours, orders, root)), diagrams);
    }
  }
}

TEST(Trees, KeepToTheirRulesFromEveryRoot) {
  struct Case {
    std::vector<int> flavours;
    Orders orders;
    model::DiagramRules rules;
    int diagrams;
  };
  const std::vector<int> bhabha = {11, -11, 11, -11};
  const std::vector<int> tw = {21, 21, 6, -24, -5};
  for (const auto& [flavours, orders, rules, diagrams] :
       std::vector<Case>{{bhabha, {0, 2}, {.filter = {{22}}}, 2},
                         {bhabha, {0, 2}, {.filter = {{}, {22}}}, 3},
                         {bhabha, {0, 2}, {.filter = {{}, {}, {{23}}}}, 1},
                         {bhabha, {0, 2}, {.filter = {{}, {}, {{22}, {23}}}}, 2},
                         {bhabha, {0, 2}, {.filter = {{}, {}, {{22, 23}}}}, 0},
                         {{2, -1, 6, -5}, {0, 2}, {.filter = {{}, {24}}}, 0},
                         {{2, -1, 6, -5}, {0, 2}, {.filter = {{}, {-24}}}, 1},
                         {tw, {2, 1}, {}, 8},
                         {tw, {2, 1}, {.filter = {{}, {-6}}}, 5},
                         {tw, {2, 1}, {.removes_resonances = true}, 5},
                         {{2, 2, 25, 2, 2, 21}, {1, 3}, {.separates_singlets = true}, 8}}) {
    const model::Model model = model::Model({}).with_rules(rules);
    for (int root = 0; root < std::ssize(flavours); ++root) {
      EXPECT_EQ(count_trees(find_trees(model, flavours, orders, root)), diagrams);
    }
  }
}

TEST(Trees, ExchangingTwoFermionsChangesTheSign) {
  const model::Model model({});
  const Diagrams found = find_trees_and_rings(model, {2, -2, 21, 21}, {2, 0});
  EXPECT_EQ(found.fermion_sign(std::vector{0, 2, 1}), 1);
  EXPECT_EQ(found.fermion_sign(std::vector{1, kNone, 0}), -1);
  EXPECT_EQ(found.fermion_sign(std::vector{3, 0, 2, 1}), 1);
}

TEST(Trees, NeedThreeLegsAndARootAmongThem) {
  const model::Model model({});
  EXPECT_THROW(find_trees(model, {21, 21}, {}), std::logic_error);
  EXPECT_THROW(find_trees(model, {21, 21, 21}, {1, 0}, 3), std::logic_error);
}

TEST(Rings, FourGluonsHaveThreeBoxesAndAQuarkRunsBothWays) {
  const model::Model model({});
  const Diagrams found = find_trees_and_rings(model, {21, 21, 21, 21}, {2, 0});
  EXPECT_EQ(count_trees(found), 4);
  EXPECT_EQ(count_rings(found, 4, model::kGluon), 3);
  EXPECT_EQ(count_rings(found, 4, model::kTop), 6);
  EXPECT_EQ(count_rings(found, 3, model::kGluon), 6);
  // One bubble in each channel, with a factor 1/2 for gluons.
  EXPECT_EQ(count_rings(found, 2, model::kGluon), 1.5);
  EXPECT_EQ(count_rings(found, 2, model::kTop), 3);
}

TEST(Rings, AQuarkCurrentHasOneVertexCorrectionWithTheCasimirAsItsColour) {
  const model::Model model({});
  const Diagrams found = find_trees_and_rings(model, {2, -1, 24}, {0, 1});
  ASSERT_EQ(found.rings.size(), 1U);
  const std::vector<ColouredCurrent> colours = colour_currents(found, Elements::distinct);
  std::vector<const process::ColourTensor*> elements;
  for (const Link& link : found.rings[0].links)
    elements.push_back(&colours[link.current()].basis[0]);
  process::ColourTensor difference = ring_colour(found.rings[0], elements);
  difference.add(colours.back().basis[0], -model::kCF);
  EXPECT_TRUE(difference.terms().empty());
}

TEST(Colour, TheJacobiIdentityLeavesTwoOfTheThreeTensorsOfFourGluons) {
  const model::Model model({});
  const Diagrams found = find_trees(model, {21, 21, 21, 21}, {2, 0});
  EXPECT_EQ(colour_currents(found, Elements::distinct).back().basis.size(), 3U);
  EXPECT_EQ(colour_currents(found, Elements::fewest).back().basis.size(), 2U);
}

TEST(Orders, FourQuarksScatterStronglyOrWeakly) {
  const model::Model model({});
  EXPECT_THAT(possible_orders(model, {2, 1, 2, 1}), ElementsAre(Orders{0, 2}, Orders{2, 0}));
  EXPECT_THAT(possible_orders(model, {2, 2, 1, 1}), ElementsAre());
  EXPECT_THAT(possible_orders(model, {21, 21, 25}), ElementsAre());
}

TEST(Orders, TheHeavyTopVertexCountsAsTwoStrongCouplingsAndAWeakOne) {
  const model::Model model({.heavy_top_vertex = true, .mass_w = {}});
  EXPECT_THAT(possible_orders(model, {21, 21, 25, 21}), ElementsAre(Orders{3, 1}));
}

TEST(Orders, NoDiagramHasTwoHeavyTopVertices) {
  const model::Model model({.heavy_top_vertex = true, .mass_w = {}});
  EXPECT_THAT(possible_orders(model, {21, 21, 25, 21, 21}), ElementsAre(Orders{4, 1}));
  EXPECT_THAT(possible_orders(model, {21, 21, 21, 21}), ElementsAre(Orders{2, 0}));
}

TEST(Propagators, TheWOfALeptonPairIsInEveryDiagram) {
  EXPECT_THAT(propagators(model::Model({}), {2, -1, -11, 12, 21}, {1, 2}),
              ElementsAre(FieldsAre(0b01100U, 24, true), FieldsAre(0b01110U, 2, false),
                          FieldsAre(0b10010U, 1, false)));
}

TEST(Propagators, NeitherThePhotonNorTheZIsInEveryDiagram) {
  EXPECT_THAT(propagators(model::Model({}), {2, -2, -11, 11}, {0, 2}),
              ElementsAre(FieldsAre(0b1100U, 22, false), FieldsAre(0b1100U, 23, false)));
}

}  // namespace
}  // namespace mcdelta::diagrams
