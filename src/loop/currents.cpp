#include "loop/currents.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace mcdelta::loop {
namespace {

using model::Structure;
using process::Orders;

Spin spin_of(int pdg) {
  if (model::is_quark(pdg) || model::is_lepton(pdg)) return Spin::fermion;
  return pdg == model::kHiggs ? Spin::scalar : Spin::vector;
}

Current bare_current(const model::Model& model, LegSet legs, int pdg) {
  return {legs, spin_of(pdg), model.mass(pdg), model.width(pdg), {}};
}

// In the functions below, `at` has the current at each leg of the vertex, and kNone at the outlet.
std::vector<Term> fermion_terms(const Outlet& outlet, const std::vector<int>& at) {
  const model::Vertex& vertex = *outlet.vertex;
  const bool vector = vertex.structure == Structure::fermion_vector;
  if (outlet.leg == 2) {
    return {{vector ? Rule::vector_pair : Rule::scalar_pair, at[0], at[1], kNone, vertex.coupling,
             vertex.right_coupling}};
  }
  const int spinor = at[1 - outlet.leg];
  if (!vector) return {{Rule::scaled, spinor, at[2], kNone, vertex.coupling}};
  const auto [left, right] = chiral_couplings(vertex, outlet.pdg());
  return {{Rule::slash, at[2], spinor, kNone, left, right}};
}

std::vector<Term> four_vector_terms(const Outlet& outlet, const std::vector<int>& at) {
  const double coupling = outlet.vertex->coupling;
  const int partner = at[outlet.leg ^ 1];
  const int first = at[outlet.leg ^ 2];
  const int second = at[outlet.leg ^ 3];
  return {{Rule::dot, first, second, partner, 2 * coupling},
          {Rule::dot, partner, first, second, -coupling},
          {Rule::dot, partner, second, first, -coupling}};
}

// The currents in the order in which they enter colour and the sign of the fermions.
std::vector<int> inputs_of(const Outlet& outlet, std::vector<int> at) {
  if (outlet.vertex->structure == Structure::three_vectors) {
    return {at[(outlet.leg + 1) % 3], at[(outlet.leg + 2) % 3]};
  }
  std::erase(at, kNone);
  return at;
}

std::vector<Term> terms_of(const Outlet& outlet, const std::vector<int>& at) {
  std::vector<int> in = inputs_of(outlet, at);
  in.resize(3, kNone);
  const auto simple = [&](Rule rule) {
    return std::vector<Term>{{rule, in[0], in[1], in[2], outlet.vertex->coupling}};
  };
  switch (outlet.vertex->structure) {
    case Structure::fermion_vector:
    case Structure::fermion_scalar:
      return fermion_terms(outlet, at);
    case Structure::scalars:
      return simple(Rule::scaled);
    case Structure::two_vectors:
      return simple(outlet.leg < 2 ? Rule::scaled : Rule::dot);
    case Structure::three_vectors:
      return simple(Rule::three_vectors);
    case Structure::four_vectors:
      return four_vector_terms(outlet, at);
    default:
      return {};
  }
}

}  // namespace

std::array<double, 2> chiral_couplings(const model::Vertex& vertex, int fermion) {
  if (fermion > 0) return {vertex.coupling, vertex.right_coupling};
  return {-vertex.right_coupling, -vertex.coupling};
}

Forest::Forest(const model::Model& model, const std::vector<int>& flavours, Orders born_orders)
    : model_(model), legs_(static_cast<int>(flavours.size())), born_orders_(born_orders) {
  list_outlets();
  for (int leg = 0; leg < legs_; ++leg) {
    const int pdg = leg < 2 ? flavours[leg] : model::anti(flavours[leg]);
    if (spin_of(pdg) == Spin::fermion) fermions_ |= 1U << leg;
    trees_.push_back({bare_current(model, 1U << leg, pdg), passing(pdg, leg), {}});
    by_legs_[1U << leg].push_back(leg);
  }
  for (LegSet legs = 1; legs < all_legs(); ++legs) {
    if (std::popcount(legs) <= legs_ - 2) grow(legs);
  }
  grow(all_legs() - 1);
  close_born();
}

bool Forest::within_loop_orders(Orders orders) const {
  return orders.qcd <= loop_orders().qcd && orders.qed <= loop_orders().qed;
}

// A heavy-top vertex with more gluons than two never comes without the one with two.
void Forest::list_outlets() {
  for (const model::Vertex& vertex : model_.vertices()) {
    if (vertex.qcd > 2) continue;
    const auto begin = vertex.legs.begin();
    for (int leg = 0; std::cmp_less(leg, vertex.legs.size()); ++leg) {
      if (std::find(begin, begin + leg, vertex.legs[leg]) != begin + leg) continue;
      std::vector<int> incoming = vertex.legs;
      incoming.erase(incoming.begin() + leg);
      std::ranges::sort(incoming);
      outlets_[incoming].push_back({&vertex, leg});
    }
  }
}

const std::vector<Outlet>& Forest::outlets(std::vector<int> incoming) const {
  std::ranges::sort(incoming);
  const auto found = outlets_.find(incoming);
  return found == outlets_.end() ? no_outlets_ : found->second;
}

double Forest::fermion_sign(const std::vector<int>& product) const {
  int exchanges = 0;
  LegSet earlier = 0;
  for (const int tree : product) {
    const LegSet fermions = trees_[tree].current.legs & fermions_;
    for (int leg = 0; leg < legs_; ++leg) {
      if ((fermions >> leg & 1U) != 0) exchanges += std::popcount(earlier >> leg);
    }
    earlier |= fermions;
  }
  return exchanges % 2 == 0 ? 1 : -1;
}

void Forest::grow(LegSet legs) {
  std::vector<int> chosen;
  for (LegSet a = (legs - 1) & legs; a != 0; a = (a - 1) & legs) {
    const LegSet rest = legs ^ a;
    if (a > rest) continue;
    combine({a, rest}, chosen);
    for (LegSet b = (rest - 1) & rest; b > a; b = (b - 1) & rest) {
      if (b < (rest ^ b)) combine({a, b, rest ^ b}, chosen);
    }
  }
}

void Forest::combine(const std::vector<LegSet>& parts, std::vector<int>& chosen) {
  if (chosen.size() == parts.size()) {
    std::vector<int> incoming;
    incoming.reserve(chosen.size());
    for (const int tree : chosen) incoming.push_back(trees_[tree].end.pdg);
    for (const Outlet& outlet : outlets(incoming)) add_vertex(outlet, chosen);
    return;
  }
  for (const int tree : by_legs_[parts[chosen.size()]]) {
    chosen.push_back(tree);
    combine(parts, chosen);
    chosen.pop_back();
  }
}

void Forest::add_vertex(const Outlet& outlet, const std::vector<int>& chosen) {
  const model::Vertex& vertex = *outlet.vertex;
  Orders orders = outlet.orders();
  std::vector<int> at(vertex.legs.size(), kNone);
  for (const int tree : chosen) {
    orders = orders + trees_[tree].orders;
    int leg = 0;
    while (leg == outlet.leg || at[leg] != kNone || vertex.legs[leg] != trees_[tree].end.pdg) ++leg;
    at[leg] = tree;
  }
  if (!within_loop_orders(orders)) return;
  if (vertex.structure == Structure::four_gluons) {
    add_four_gluons(chosen, orders);
    return;
  }
  const std::vector<int> inputs = inputs_of(outlet, at);
  Coloured end = joined(trees_[inputs[0]].end, trees_[inputs[1]].end, outlet.pdg());
  if (inputs.size() == 3) end = joined(end, trees_[inputs[2]].end, outlet.pdg());
  Tree* tree = add(terms_of(outlet, at), inputs, std::move(end), orders);
  if (tree != nullptr && vertex.structure == Structure::field_tensor) {
    tree->has_heavy_top_vertex = true;
  }
}

// [a, [b, c]] (a.c b - a.b c), for each choice of a.
void Forest::add_four_gluons(const std::vector<int>& inputs, Orders orders) {
  for (int first = 0; first < 3; ++first) {
    const int a = inputs[first];
    const int b = inputs[(first + 1) % 3];
    const int c = inputs[(first + 2) % 3];
    const Coloured inner = joined(trees_[b].end, trees_[c].end, model::kGluon);
    add({{Rule::dot, a, c, b, 1}, {Rule::dot, a, b, c, -1}}, inputs,
        joined(trees_[a].end, inner, model::kGluon), orders);
  }
}

// The Born is a colourless scalar current, made of leg 0 and a current of all the others.
void Forest::close_born() {
  const Tree first = trees_[0];
  constexpr std::array<Rule, 3> kBySpin = {Rule::scaled, Rule::scalar_pair, Rule::dot};
  const Rule rule = kBySpin[static_cast<int>(first.current.spin)];
  for (const int rest : by_legs_[all_legs() - 1]) {
    if (trees_[rest].end.pdg != model::anti(first.end.pdg)) continue;
    if (trees_[rest].orders != born_orders_) continue;
    const std::vector<int> pair = first.end.pdg < 0 ? std::vector{0, rest} : std::vector{rest, 0};
    add({{rule, pair[0], pair[1], kNone, 1}}, pair,
        joined(first.end, trees_[rest].end, model::kHiggs), born_orders_);
  }
}

Tree* Forest::add(std::vector<Term> terms, const std::vector<int>& inputs, Coloured end,
                  Orders orders) {
  const double scale = leading_coefficient(end.colour);
  if (scale == 0) return nullptr;
  end.colour = (1 / scale) * end.colour;
  LegSet legs = 0;
  bool has_heavy_top_vertex = false;
  for (const int input : inputs) {
    legs |= trees_[input].current.legs;
    has_heavy_top_vertex |= trees_[input].has_heavy_top_vertex;
  }
  std::vector<int>& siblings = by_legs_[legs];
  auto same = std::ranges::find_if(siblings, [&](int index) {
    const Tree& tree = trees_[index];
    return tree.end.pdg == end.pdg && tree.orders == orders &&
           nearly_equal(tree.end.colour, end.colour);
  });
  if (same == siblings.end()) {
    same = siblings.insert(same, static_cast<int>(trees_.size()));
    trees_.push_back({bare_current(model_, legs, end.pdg), std::move(end), orders});
  }
  Tree& tree = trees_[*same];
  tree.has_heavy_top_vertex |= has_heavy_top_vertex;
  const double factor = scale * fermion_sign(inputs);
  for (Term& term : terms) {
    term.left *= factor;
    term.right *= factor;
    tree.current.terms.push_back(term);
  }
  return &tree;
}

}  // namespace mcdelta::loop
