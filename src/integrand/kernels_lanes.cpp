#include "integrand/held_emissions_lanes.hpp"
#include "integrand/kernels.hpp"
#include "integrand/point_packs_lanes.hpp"
#include "matching/h_weight_lanes.hpp"

namespace mcdelta::integrand {
inline namespace MCDELTA_LANES {
namespace {

using sampling::Point;

// No observable tells light partons apart, so the emitted one is called a gluon.
void add_terms(const matching::SPoint& born, const phase_space::Point& real, const Pack& weight,
               std::span<std::vector<Term>> terms) {
  fks::LaneFlavours flavours = born.choice.flavours;
  flavours[real.legs - 1].fill(model::kGluon);
  PerLane<matching::HardEvent> events;
  matching::fill_events(*born.born_class->family, real, flavours, born.scales, events);
  const PerLane<double> weights = lanes(weight);
  for (int i = 0; i < std::ssize(terms); ++i) {
    if (weights[i] == 0) continue;
    born.sample.orient_event(i, events[i]);
    terms[i].push_back({events[i], weights[i]});
  }
}

class LaneKernels : public Kernels {
 public:
  explicit LaneKernels(const Problem& problem)
      : problem_(problem),
        packs_(problem),
        s_(problem.setup),
        h_(problem.setup),
        ratios_(problem.weights.variations().size()) {}

  void estimate(int channel, std::span<Point> points) override {
    for_each_pack(points, [&](std::span<Point> pack, std::size_t) {
      scatter(
          s_.point().estimate(*problem_.sources[channel].born, packs_.coordinates(channel, pack)),
          pack, &Point::estimate);
    });
  }

  void evaluate(int channel, const sampling::Folds& folds, std::span<Point> points) override {
    const ChannelSource& source = problem_.sources[channel];
    const sampling::Shape& shape = problem_.shapes[channel];
    held_.start_batch();
    for_each_pack(points, [&](std::span<Point> pack, std::size_t) {
      Pack plain(0.0);
      Pack folded(0.0);
      Pack carrier(0.0);
      if (source.real != nullptr) {
        plain = h_.weight(*source.real, packs_.sample(channel, pack));
      } else {
        s_.point().set(*source.born, packs_.sample(channel, pack));
        plain = s_.born();
        carrier = plain * s_.point().scales.alpha_s;
        if (shape.costly_cost == 0) plain += s_.virtual_part(static_cast<int>(pack.size()));
        if (shape.fold_cost > 0) {
          folded = s_.radiation(PointPacks::folds(folds, pack));
          if (holds_) held_.add_pack(s_.emissions());
        }
      }
      scatter(plain, pack, &Point::plain);
      scatter(folded, pack, &Point::folded);
      scatter(carrier, pack, &Point::carrier);
    });
  }

  void evaluate_costly(int channel, std::span<Point> points) override {
    for_each_pack(points, [&](std::span<Point> pack, std::size_t) {
      s_.point().set(*problem_.sources[channel].born, packs_.sample(channel, pack));
      scatter(s_.virtual_part(static_cast<int>(pack.size())), pack, &Point::costly);
    });
  }

  void use_bias(bool wanted) override { packs_.use_bias(wanted); }
  void hold_emissions() override { holds_ = !ratios_.empty(); }
  void hold(std::size_t point, std::size_t place) override { held_.hold(point, place); }

  void make_events(int channel, std::span<const Point> points,
                   std::span<matching::HardEvent> events) override {
    MCDELTA_EXPECT(events.size() == points.size());
    const ChannelSource& source = problem_.sources[channel];
    for_each_pack(points, [&](std::span<const Point> pack, std::size_t first) {
      if (source.real != nullptr) {
        h_.weight(*source.real, packs_.sample(channel, pack));
        h_.events(events.subspan(first, pack.size()));
      } else {
        s_.point().set(*source.born, packs_.sample(channel, pack));
        s_.events(events.subspan(first, pack.size()));
      }
    });
  }

  void make_weighted_events(int channel, const sampling::Folds& folds,
                            std::span<const Point> points, std::span<matching::HardEvent> events,
                            std::span<double> ratios) override {
    MCDELTA_EXPECT(ratios.size() == points.size() * ratios_.size());
    if (ratios_.empty()) return make_events(channel, points, events);
    const ChannelSource& source = problem_.sources[channel];
    const bool has_costly_part = problem_.shapes[channel].costly_cost > 0;
    for_each_pack(points, [&](std::span<const Point> pack, std::size_t first) {
      make_events(channel, pack, events.subspan(first, pack.size()));
      if (source.real != nullptr) {
        h_.vary(ratios_);
      } else {
        const Pack born_and_virtual = PointPacks::gather(pack, [&](const Point& point) {
          return point.plain + (has_costly_part ? point.costly : 0);
        });
        s_.vary(PointPacks::folds(folds, pack), born_and_virtual, held_.pack(first, pack.size()),
                ratios_);
      }
      for (std::size_t v = 0; v < ratios_.size(); ++v) {
        const PerLane<double> values = lanes(ratios_[v]);
        for (std::size_t i = 0; i < pack.size(); ++i) {
          ratios[(first + i) * ratios_.size() + v] = values[i];
        }
      }
    });
  }

  void real_terms(int channel, const sampling::Folds& folds, std::span<const Point> points,
                  std::span<std::vector<Term>> terms) override {
    MCDELTA_EXPECT(terms.size() >= points.size());
    const plan::BornClass* born_class = problem_.sources[channel].born;
    if (born_class == nullptr) return;
    for_each_pack(points, [&](std::span<const Point> pack, std::size_t first) {
      s_.point().set(*born_class, packs_.sample(channel, pack));
      s_.radiation(PointPacks::folds(folds, pack), [&](const auto& real, const Pack& weight) {
        add_terms(s_.point(), real, weight, terms.subspan(first, pack.size()));
      });
    });
  }

  loop::Counts take_loop_counts() override { return s_.take_loop_counts(); }

 private:
  const Problem& problem_;
  PointPacks packs_;
  matching::SWeight s_;
  matching::HWeight h_;
  bool holds_ = false;
  HeldEmissions held_;
  std::vector<Pack> ratios_;
};

}  // namespace
}  // namespace MCDELTA_LANES

template <class Target>
std::unique_ptr<Kernels> make_kernels_for(const Problem& problem) {
  return std::make_unique<LaneKernels>(problem);
}

template std::unique_ptr<Kernels> make_kernels_for<ThisTarget>(const Problem& problem);

}  // namespace mcdelta::integrand
