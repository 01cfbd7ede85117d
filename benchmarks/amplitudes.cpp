// Times the trees and loops of amplitude files on one core, and prints a line of JSON for each.
#include <exception>
#include <iostream>
#include <span>

#include "checks/amplitude_file.hpp"
#include "core/error.hpp"

int main(int argc, char** argv) {
  constexpr double kSecondsEach = 0.2;
  if (argc < 2) {
    std::cerr
        << "Usage: amplitudes_benchmark FILE...\n"
           "For example tests/data/amplitudes/*.json. MCDELTA_ISA picks the instruction set.\n";
    return 2;
  }
  try {
    for (const char* path : std::span(argv, argc).subspan(1)) {
      std::cout << mcdelta::checks::time_amplitude_file(path, kSecondsEach) << '\n' << std::flush;
    }
  } catch (const mcdelta::InputError& error) {
    std::cerr << error.what() << '\n';
    return 2;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
  return 0;
}
