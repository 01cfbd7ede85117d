// The model in which a Born's loops are computed.
#pragma once

#include "model/model.hpp"
#include "process/subprocesses.hpp"

namespace mcdelta::plan {

// The line's own, but with the Higgs boson's width if the Born has a pair of taus that couple to
// it: a closed loop can make the boson on shell where no tree does.
model::Model loop_model(const model::Model& of_line, const process::Flavours& born);

}  // namespace mcdelta::plan
