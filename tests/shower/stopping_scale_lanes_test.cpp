#include "shower/stopping_scale.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <string>

#include "core/pack_lanes.hpp"
#include "shower/constants.hpp"

namespace mcdelta::shower {
namespace {

struct Parton {
  explicit Parton(const nlohmann::json& entry)
      : species(model::species(entry.at(0))),
        incoming(entry.at(1) == 1),
        mass(entry.at(2)),
        p{entry.at(3), entry.at(4), entry.at(5), entry.at(6)} {}

  int species;
  bool incoming;
  double mass;
  FourVector<double> p;
};

double heavy_mass2(const Parton& incoming, const Parton& emitted) {
  for (const int quark : {model::kCharm, model::kBottom}) {
    if ((incoming.species == quark) != (emitted.species == quark)) return square(quark_mass(quark));
  }
  return 0.0;
}

template <class T>
Stop<T> stop(const nlohmann::json& entry) {
  const auto momentum = [&](const char* key) {
    const FourVector<double> p = Parton(entry.at(key)).p;
    return FourVector<T>{T(p.e), T(p.x), T(p.y), T(p.z)};
  };
  const Parton emitter(entry.at("emitter"));
  const Parton emitted(entry.at("emitted"));
  const Parton partner(entry.at("partner"));
  const Splitting splitting{.emitter_mass = emitter.mass,
                            .emitted_mass = emitted.mass,
                            .mother_mass = emitter.species == emitted.species ? 0.0 : emitter.mass,
                            .partner_mass = partner.mass,
                            .partner_incoming = partner.incoming};
  if (!emitter.incoming) {
    return final_stop(momentum("emitter"), momentum("emitted"), momentum("partner"), splitting);
  }
  return initial_stop(momentum("emitter"), momentum("emitted"), momentum("other_beam"),
                      momentum("partner"), splitting, T(heavy_mass2(emitter, emitted)));
}

TEST(StoppingScale, ScalesAndDeadZonesAreThoseOfPythiasInterface) {
  std::ifstream file(MCDELTA_TEST_DATA "/stopping-scales.jsonl");
  int alive = 0;
  int dead = 0;
  for (std::string line; std::getline(file, line);) {
    const nlohmann::json entry = nlohmann::json::parse(line);
    if (entry.contains("source")) continue;
    const Stop<double> one = stop<double>(entry);
    const Stop<Pack> pack = stop<Pack>(entry);
    ASSERT_EQ(one.dead, entry.at("dead").get<bool>()) << line;
    EXPECT_EQ(all(pack.dead), one.dead);
    ++(one.dead ? dead : alive);
    if (one.dead) continue;
    EXPECT_NEAR(one.t / square(entry.at("scale").get<double>()), 1.0, 1e-7) << line;
    EXPECT_NEAR(lanes(pack.t)[0] / one.t, 1.0, 1e-9);
  }
  EXPECT_GT(alive, 100);
  EXPECT_GT(dead, 0);
}

TEST(StoppingScale, CollinearEmissionStopsAtTheLeastScale) {
  const FourVector<double> forward{50, 0, 0, 50};
  const FourVector<double> backward{50, 0, 0, -50};
  const Stop<double> initial = initial_stop(forward, 0.25 * forward, backward, backward, {}, 0.0);
  const Stop<double> final = final_stop(forward, 0.25 * forward, backward, {});
  for (const Stop<double>& collinear : {initial, final}) {
    EXPECT_EQ(collinear.t, kLeastStoppingScale2);
    EXPECT_FALSE(collinear.dead);
  }
}

}  // namespace
}  // namespace mcdelta::shower
