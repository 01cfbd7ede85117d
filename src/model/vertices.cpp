#include "model/vertices.hpp"

#include <numbers>
#include <utility>

#include "core/real.hpp"
#include "model/model.hpp"
#include "model/yukawa.hpp"

namespace mcdelta::model {
namespace {

class Table {
 public:
  explicit Table(const Model& model)
      : model_(model),
        e_(sqrt(4 * kPi * model.alpha())),
        g_(e_ / sqrt(model.sin2_weak())),
        cos_(sqrt(1 - model.sin2_weak())),
        v_(model.vacuum_value()) {}

  std::vector<Vertex> build() && {
    add_strong();
    for (const int fermion : {1, 2, 3, 4, 5, 6, 11, 12, 13, 14, 15, 16}) add_neutral(fermion);
    add_charged();
    add_gauge();
    add_higgs();
    if (model_.parameters().heavy_top_vertex) add_heavy_top();
    std::erase_if(vertices_, [](const Vertex& vertex) {
      return vertex.coupling == 0 && vertex.right_coupling == 0;
    });
    return std::move(vertices_);
  }

 private:
  void add_electroweak(Structure structure, std::vector<int> legs, double coupling,
                       double right_coupling = 0) {
    const int power = static_cast<int>(legs.size()) - 2;
    vertices_.push_back({structure, std::move(legs), coupling, right_coupling, 0, power});
  }

  void add_strong() {
    for (int quark = 1; quark <= kTop; ++quark) {
      vertices_.push_back({Structure::fermion_vector, {-quark, quark, kGluon}, 1, 1, 1, 0});
    }
    vertices_.push_back({Structure::three_vectors, {kGluon, kGluon, kGluon}, -1, 0, 1, 0});
    vertices_.push_back({Structure::four_gluons, {kGluon, kGluon, kGluon, kGluon}, 1, 0, 2, 0});
  }

  void add_neutral(int fermion) {
    const double charge = charge3(fermion) / 3.0;
    const double isospin = fermion % 2 == 0 ? 0.5 : -0.5;
    const double right = -g_ / cos_ * charge * model_.sin2_weak();
    add_electroweak(Structure::fermion_vector, {-fermion, fermion, kPhoton}, e_ * charge,
                    e_ * charge);
    add_electroweak(Structure::fermion_vector, {-fermion, fermion, kZ}, g_ / cos_ * isospin + right,
                    right);
    add_electroweak(Structure::fermion_scalar, {-fermion, fermion, kHiggs},
                    -model_.yukawa_mass(fermion) / v_);
    vertices_.back().runs = has_running_yukawa(model_.parameters(), fermion);
  }

  void add_doublet(int up, int down, double mixing) {
    const double coupling = mixing * g_ / std::numbers::sqrt2;
    add_electroweak(Structure::fermion_vector, {-up, down, kW}, coupling);
    add_electroweak(Structure::fermion_vector, {-down, up, -kW}, coupling);
  }

  void add_charged() {
    for (int row = 0; row < 3; ++row) {
      add_doublet(12 + 2 * row, 11 + 2 * row, 1);
      for (int column = 0; column < 3; ++column) {
        add_doublet(2 + 2 * row, 1 + 2 * column, model_.parameters().ckm[row][column]);
      }
    }
  }

  void add_gauge() {
    const double z = g_ * cos_;
    add_electroweak(Structure::three_vectors, {kW, -kW, kPhoton}, -e_);
    add_electroweak(Structure::three_vectors, {kW, -kW, kZ}, -z);
    add_electroweak(Structure::four_vectors, {kW, -kW, kPhoton, kPhoton}, -e_ * e_);
    add_electroweak(Structure::four_vectors, {kW, -kW, kPhoton, kZ}, -e_ * z);
    add_electroweak(Structure::four_vectors, {kW, -kW, kZ, kZ}, -z * z);
    add_electroweak(Structure::four_vectors, {kW, kW, -kW, -kW}, g_ * g_);
  }

  void add_higgs() {
    for (const int boson : {kW, kZ}) {
      const double coupling = 2 * square(model_.mass(boson)) / v_;
      add_electroweak(Structure::two_vectors, {boson, anti(boson), kHiggs}, coupling);
      add_electroweak(Structure::two_vectors, {boson, anti(boson), kHiggs, kHiggs}, coupling / v_);
    }
    const double cubic = -3 * square(model_.mass(kHiggs)) / v_;
    add_electroweak(Structure::scalars, {kHiggs, kHiggs, kHiggs}, cubic);
    add_electroweak(Structure::scalars, {kHiggs, kHiggs, kHiggs, kHiggs}, cubic / v_);
  }

  // An infinitely heavy top multiplies the gluons' Lagrangian by 1 - alpha_s H / (3 pi v).
  void add_heavy_top() {
    const double factor = -1 / (12 * kPi * kPi * v_);
    vertices_.push_back({Structure::field_tensor, {kGluon, kGluon, kHiggs}, factor, 0, 2, 1});
    vertices_.push_back(
        {Structure::three_vectors, {kGluon, kGluon, kGluon, kHiggs}, -factor, 0, 3, 1});
    vertices_.push_back(
        {Structure::four_gluons, {kGluon, kGluon, kGluon, kGluon, kHiggs}, factor, 0, 4, 1});
  }

  const Model& model_;
  double e_, g_, cos_, v_;
  std::vector<Vertex> vertices_;
};

}  // namespace

std::vector<Vertex> make_vertices(const Model& model) { return Table(model).build(); }

}  // namespace mcdelta::model
