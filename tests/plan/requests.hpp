// Requests for plans at 13 TeV.
#pragma once

#include <string>

#include "plan/plan.hpp"
#include "process/parser.hpp"

namespace mcdelta::plan {

inline Request request_for(const std::string& processes, double jet_pt = 0,
                           int light_flavours = 5) {
  Request request;
  request.processes = process::parse_processes(processes, light_flavours);
  request.parameters.light_flavours = light_flavours;
  request.cuts.jet_pt = jet_pt;
  request.collider_energy = 13000;
  return request;
}

}  // namespace mcdelta::plan
