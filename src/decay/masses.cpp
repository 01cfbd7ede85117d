#include "decay/masses.hpp"

#include "core/precondition.hpp"
#include "decay/many_body.hpp"

namespace mcdelta::decay {
namespace {

// The sum of the energies is convex in the factor, so Newton's method finds it from any start.
double momentum_factor(std::span<const Body> bodies, double total) {
  if (bodies.size() == 2) {
    return two_body_momentum(total, bodies[0].mass, bodies[1].mass) /
           sqrt(dot3(bodies[0].momentum, bodies[0].momentum));
  }
  constexpr int kMostSteps = 100;
  constexpr double kRounding = 1e-15;
  double factor = 1;
  for (int step = 0; step < kMostSteps; ++step) {
    double excess = -total;
    double slope = 0;
    for (const Body& body : bodies) {
      const double p2 = dot3(body.momentum, body.momentum);
      const double energy = sqrt(square(body.mass) + square(factor) * p2);
      excess += energy;
      slope += factor * p2 / energy;
    }
    if (abs(excess) < kRounding * total) break;
    factor -= excess / slope;
  }
  return factor;
}

}  // namespace

LineShape::LineShape(double mass, double width, double window, double threshold)
    : mass_(mass),
      width_(width),
      least_(max(mass - window * width, threshold)),
      most_(mass + window * width),
      least_angle_(angle(least_)),
      most_angle_(angle(most_)) {}

double LineShape::angle(double mass) const {
  return atan((mass - mass_) * (mass + mass_) / (mass_ * width_));
}

double LineShape::draw(double most, RandomStream& random) const {
  const double range = (most < most_ ? angle(most) : most_angle_) - least_angle_;
  return sqrt(mass_ * (mass_ + width_ * std::tan(least_angle_ + random() * range)));
}

void smear_masses(std::span<Body> bodies, double total, RandomStream& random) {
  double room = total;
  for (const Body& body : bodies) room -= body.shape != nullptr ? body.shape->least() : body.mass;
  MCDELTA_EXPECT(room >= 0);
  for (double left = -1; left < 0;) {
    left = room;
    for (Body& body : bodies) {
      if (body.shape == nullptr) continue;
      body.mass = body.shape->draw(body.shape->least() + room, random);
      left -= body.mass - body.shape->least();
    }
  }
  const double factor = momentum_factor(bodies, total);
  for (Body& body : bodies) {
    body.momentum = factor * body.momentum;
    body.momentum.e = sqrt(square(body.mass) + dot3(body.momentum, body.momentum));
  }
}

}  // namespace mcdelta::decay
