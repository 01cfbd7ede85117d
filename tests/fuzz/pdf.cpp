// A set's .info file and the file of its member, and the set's values inside and outside its grid.
#include "fuzz/harness.hpp"
#include "pdf/interpolation_lanes.hpp"
#include "support/scratch.hpp"

namespace mcdelta::fuzz {

void read_pdf(std::string_view bytes) {
  static const test::Scratch scratch;
  const auto info = scratch.write("toy.info", take_file(bytes));
  scratch.write("toy_0000.dat", bytes);
  const pdf::Set set = pdf::Set::load(info);
  for (const double q2 : {1e-3, set.lowest_q2(), 50.0, set.highest_q2(), 1e20}) {
    pdf::alpha_s(set, Pack(q2));
    const pdf::ScaleStencil scale = pdf::locate_scale(set, Pack(q2));
    for (const double x : {1e-12, set.lowest_x(), 0.05, 0.999}) {
      pdf::xf(set, pdf::locate_x(set, Pack(x)), scale, 21);
      set.xf(-2, x, q2);
    }
  }
}

}  // namespace mcdelta::fuzz
