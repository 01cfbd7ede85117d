// The words of the commands that make a process folder, and that start a run in one.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace mcdelta::mg5 {

struct OutputLine {
  std::string folder;        // empty if MG5_aMC chooses the name
  bool makes_events = true;  // "output standalone", for one, writes only amplitudes
};

struct LaunchLine {
  std::string folder;
  std::vector<std::string> answers;  // its mode and options, as answers to the first question
  bool is_interactive = false;       // then it starts no run, but takes commands that do
  bool asks_for_switches = true;
  std::string repeats;  // of multi_run
};

// `arguments` follow "output".
OutputLine output_line(std::string_view arguments);

// `command` is launch, generate_events, calculate_xsect or multi_run, in lower case.
LaunchLine launch_line(std::string_view command, std::string_view arguments);

}  // namespace mcdelta::mg5
