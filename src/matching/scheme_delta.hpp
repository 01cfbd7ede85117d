// MC@NLO-Delta, arXiv:2002.12716, eq. (xsecHD).
#pragma once

#include "matching/scheme.hpp"

namespace mcdelta::matching {

struct DeltaScheme {
  static constexpr Paper kPaper{"MC@NLO-Delta", "arXiv:2002.12716"};
  static constexpr Scheme kScheme{.name = "delta", .has_delta = true, .papers = {&kPaper, 1}};

  static auto h_part(const auto& terms) { return (terms.real - terms.blended()) * terms.delta; }
};

}  // namespace mcdelta::matching
