#include "report/report.hpp"

#include <fmt/core.h>

#include "app/command.hpp"

namespace mcdelta::app {
namespace {

class Report : public Command {
 public:
  Report()
      : Command(
            "report",
            "Write an HTML page with the figures and plots of one run, or of several overlaid") {}
  std::vector<Argument> arguments() override {
    return {{"FOLDER", &folders_, "Finished runs; ratios are to the first"},
            {"-o,--output", &page_, "The page; by default report.html in the first folder", "FILE"},
            {"--svg", &svg_folder_, "Also save each plot there", "FOLDER"}};
  }

  int run() const override {
    const report::ReportOptions options{{folders_.begin(), folders_.end()}, page_, svg_folder_};
    fmt::print("{}\n", report::write_report(options).string());
    return kDone;
  }

 private:
  std::vector<std::string> folders_;
  std::string page_;
  std::string svg_folder_;
};

}  // namespace

std::unique_ptr<Command> report_command() { return std::make_unique<Report>(); }

}  // namespace mcdelta::app
