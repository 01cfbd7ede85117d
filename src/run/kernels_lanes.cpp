#include <utility>

#include "matching/h_weight_lanes.hpp"
#include "run/kernels.hpp"
#include "run/point_packs_lanes.hpp"

namespace mcdelta::run {
inline namespace MCDELTA_LANES {
namespace {

using sampling::Point;

class LaneKernels : public Kernels {
 public:
  explicit LaneKernels(const Problem& problem)
      : problem_(problem), packs_(problem), s_(problem.setup), h_(problem.setup) {}

  void estimate(int channel, std::span<Point> points) override {
    for_each_pack(points, [&](std::span<Point> pack, std::size_t) {
      scatter(s_.estimate(*problem_.sources[channel].born, packs_.coordinates(channel, pack)), pack,
              &Point::estimate);
    });
  }

  void evaluate(int channel, const sampling::Folds& folds, std::span<Point> points) override {
    const ChannelSource& source = problem_.sources[channel];
    const sampling::Shape& shape = problem_.shapes[channel];
    for_each_pack(points, [&](std::span<Point> pack, std::size_t) {
      Pack plain(0.0);
      Pack folded(0.0);
      Pack carrier(0.0);
      if (source.real != nullptr) {
        plain = h_.weight(*source.real, packs_.sample(channel, pack));
      } else {
        s_.set(*source.born, packs_.sample(channel, pack));
        plain = s_.born();
        carrier = plain * s_.point().scales.alpha_s;
        if (shape.costly_cost == 0) plain += s_.virtual_part(static_cast<int>(pack.size()));
        if (shape.fold_cost > 0) folded = s_.radiation(packs_.folds(folds, pack));
      }
      scatter(plain, pack, &Point::plain);
      scatter(folded, pack, &Point::folded);
      scatter(carrier, pack, &Point::carrier);
    });
  }

  void evaluate_costly(int channel, std::span<Point> points) override {
    for_each_pack(points, [&](std::span<Point> pack, std::size_t) {
      s_.set(*problem_.sources[channel].born, packs_.sample(channel, pack));
      scatter(s_.virtual_part(static_cast<int>(pack.size())), pack, &Point::costly);
    });
  }

  void make_events(int channel, std::span<const Point> points,
                   std::span<matching::HardEvent> events) override {
    const ChannelSource& source = problem_.sources[channel];
    for_each_pack(points, [&](std::span<const Point> pack, std::size_t first) {
      if (source.real != nullptr) {
        h_.weight(*source.real, packs_.sample(channel, pack));
        h_.events(events.subspan(first, pack.size()));
      } else {
        s_.set(*source.born, packs_.sample(channel, pack));
        s_.events(events.subspan(first, pack.size()));
      }
    });
  }

  LoopCounts take_loop_counts() override {
    const matching::LoopCounts counts = s_.take_loop_counts();
    return {counts.points, counts.rescued, counts.failed};
  }

 private:
  const Problem& problem_;
  PointPacks packs_;
  matching::SWeight s_;
  matching::HWeight h_;
};

}  // namespace
}  // namespace MCDELTA_LANES

template <class Target>
std::unique_ptr<Kernels> make_kernels_for(const Problem& problem) {
  return std::make_unique<LaneKernels>(problem);
}

template std::unique_ptr<Kernels> make_kernels_for<ThisTarget>(const Problem& problem);

}  // namespace mcdelta::run
