#include "analysis/default_observables.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>

#include "model/particles.hpp"

namespace mcdelta::analysis {
namespace {

double mass_of(int pdg, const model::Parameters& model) {
  // Only binnings use this, so the W mass need not be the model's own.
  constexpr double kRoughWMass = 80.4;
  switch (model::species(pdg)) {
    case model::kTop:
      return model.mass_t;
    case model::kBottom:
      return model.light_flavours < model::kBottom ? model.mass_b : 0;
    case model::kCharm:
      return model.light_flavours < model::kCharm ? model.mass_c : 0;
    case model::kTau:
      return model.mass_tau;
    case model::kZ:
      return model.mass_z;
    case model::kW:
      return model.mass_w.value_or(kRoughWMass);
    case model::kHiggs:
      return model.mass_h;
    default:
      return 0;
  }
}

std::string species_name(int pdg) {
  const std::map<int, const char*> names = {{kJet, "jet"},
                                            {1, "down"},
                                            {2, "up"},
                                            {3, "strange"},
                                            {21, "gluon"},
                                            {4, "charm"},
                                            {5, "bottom"},
                                            {6, "top"},
                                            {11, "electron"},
                                            {-11, "positron"},
                                            {13, "muon"},
                                            {15, "tau"},
                                            {22, "photon"},
                                            {23, "Z"},
                                            {24, "W plus"},
                                            {-24, "W minus"},
                                            {25, "Higgs"},
                                            {12, "electron neutrino"},
                                            {-12, "electron antineutrino"},
                                            {14, "muon neutrino"},
                                            {-14, "muon antineutrino"},
                                            {16, "tau neutrino"},
                                            {-16, "tau antineutrino"}};
  if (names.contains(pdg)) return names.at(pdg);
  if (names.contains(-pdg)) return std::string("anti") + names.at(-pdg);
  return "particle " + std::to_string(pdg);
}

std::string as_name(std::string words) {
  for (char& c : words) c = c == ' ' ? '_' : static_cast<char>(std::tolower(c));
  return words;
}

// Round numbers in steps of about 1.5, after `first` and from `low` to `high`.
std::vector<double> round_edges(double first, double low, double high) {
  std::vector<double> edges = {first};
  for (int decade = 0; decade < 6; ++decade) {
    for (const double step : {1.0, 1.5, 2.0, 3.0, 5.0, 7.0}) {
      const double edge = step * std::pow(10.0, decade);
      if (edge >= low && edge <= high) edges.push_back(edge);
    }
  }
  return edges;
}

std::vector<double> edges_above(double cut) {
  return round_edges(cut, 1.2 * cut, max(1000.0, 5 * cut));
}

std::vector<double> mass_edges(const BornContent& born) {
  // An odd number of bins keeps a particle's mass, which rounding blurs, off an edge.
  if (born.single_particle) return linear_edges(5, 0.95 * born.threshold, 1.05 * born.threshold);
  if (born.threshold == 0) {
    return {30, 40, 50, 60, 70, 76, 80, 84, 88, 90, 92, 94, 98, 105, 120, 150, 200, 300, 500, 1000};
  }
  return logarithmic_edges(16, born.threshold, max(6 * born.threshold, 2000.0));
}

void add_pt_and_rapidity(std::vector<Observable>& list, const std::string& name,
                         const std::vector<Object>& objects, std::vector<double> pt_edges) {
  list.push_back(
      {name + "_pt", label(Quantity::pt, objects), Quantity::pt, objects, std::move(pt_edges)});
  list.push_back({name + "_rapidity", label(Quantity::rapidity, objects), Quantity::rapidity,
                  objects, linear_edges(20, -5, 5)});
}

void add_line(BornContent& born, const process::Line& line, const model::Parameters& model) {
  std::map<int, int> counts;
  int jets = 0;
  double threshold = 0;
  const auto light = [&](int pdg) { return model::is_light_parton(pdg, model.light_flavours); };
  for (std::size_t leg = 2; leg < line.legs.size(); ++leg) {
    jets += std::ranges::all_of(line.legs[leg], light) ? 1 : 0;
    double lightest = std::numeric_limits<double>::max();
    for (const int pdg : line.legs[leg]) {
      lightest = min(lightest, mass_of(pdg, model));
      if (light(pdg)) continue;
      const Object object{pdg, counts[pdg]++};
      if (std::ranges::count(born.particles, object) == 0) born.particles.push_back(object);
    }
    threshold += lightest;
  }
  born.jets = std::min(born.jets, jets);
  born.threshold = min(born.threshold, threshold);
  born.single_particle = born.single_particle && line.legs.size() == 3 && threshold > 0;
}

}  // namespace

BornContent born_content(const process::Specification& processes, const model::Parameters& model) {
  BornContent born;
  born.jets = kMostLegs;
  born.threshold = std::numeric_limits<double>::max();
  for (const process::Line& line : processes) add_line(born, line, model);
  return born;
}

std::string in_words(const Object& object) {
  constexpr std::array kRanks = {"leading", "second",  "third",  "fourth", "fifth",
                                 "sixth",   "seventh", "eighth", "ninth"};
  const std::string name = species_name(object.pdg);
  return object.pdg != kJet && object.rank == 0 ? name : kRanks.at(object.rank) + (" " + name);
}

std::string label(Quantity quantity, const std::vector<Object>& objects) {
  std::string words = quantity == Quantity::jet_count ? "jets" : "the Born system";
  const char* joint = text_of(quantity).is_of_pair ? " and " : " + ";
  for (std::size_t i = 0; i < objects.size(); ++i) {
    words = (i == 0 ? "the " : words + joint) + in_words(objects[i]);
  }
  return text_of(quantity).words + (" of " + words);
}

std::vector<double> linear_edges(int count, double low, double high) {
  std::vector<double> edges;
  for (int i = 0; i < count; ++i) edges.push_back(low + (high - low) * i / count);
  edges.push_back(high);
  return edges;
}

std::vector<double> logarithmic_edges(int count, double low, double high) {
  std::vector<double> edges = linear_edges(count, 0, log(high / low));
  for (double& edge : edges) edge = low * exp(edge);
  edges.back() = high;
  return edges;
}

std::vector<Observable> default_observables(const BornContent& born, const model::Parameters& model,
                                            double jet_pt) {
  std::vector<Observable> list;
  add_pt_and_rapidity(list, "born_system", {}, round_edges(0, 2, 1000));
  list.push_back(
      {"born_system_mass", label(Quantity::mass, {}), Quantity::mass, {}, mass_edges(born)});
  for (const Object& particle : born.particles) {
    const bool heavy = mass_of(particle.pdg, model) > 50;
    add_pt_and_rapidity(list, as_name(in_words(particle)), {particle},
                        particle.pdg == model::kPhoton ? edges_above(born.photon_pt)
                                                       : linear_edges(20, 0, heavy ? 500 : 100));
  }
  for (int rank = 0; rank < std::max(2, born.jets + 1); ++rank) {
    const Object jet{kJet, rank};
    add_pt_and_rapidity(list, as_name(in_words(jet)), {jet}, edges_above(jet_pt));
  }
  list.push_back({"jet_multiplicity",
                  label(Quantity::jet_count, {}),
                  Quantity::jet_count,
                  {},
                  linear_edges(7, -0.5, 6.5)});
  return list;
}

void add_decay_observables(const BornContent& born, const DecaySpecies& decays,
                           const model::Parameters& model, std::vector<Observable>& list) {
  for (const int pdg : decays.parents) {
    const double mass = mass_of(pdg, model);
    if (mass == 0) continue;
    const std::vector<Object> parent = {{pdg, 0}};
    list.push_back({as_name(in_words(parent[0])) + "_mass", label(Quantity::mass, parent),
                    Quantity::mass, parent, linear_edges(41, 0.9 * mass, 1.1 * mass)});
  }
  for (const int pdg : decays.products) {
    if (model::is_light_parton(pdg, model::kBottom - 1)) continue;
    // Products rank after the Born's own particles.
    const Object product{pdg,
                         static_cast<int>(std::ranges::count(born.particles, pdg, &Object::pdg))};
    add_pt_and_rapidity(list, as_name(in_words(product)), {product},
                        linear_edges(20, 0, mass_of(pdg, model) > 50 ? 500 : 200));
  }
}

}  // namespace mcdelta::analysis
