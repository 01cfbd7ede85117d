#include "shower/sudakov_file.hpp"

#include <fmt/format.h>

#include <span>
#include <string_view>
#include <utility>

#include "core/error.hpp"
#include "core/text.hpp"

namespace mcdelta::shower {
namespace {

constexpr std::string_view kSignature = "mcdelta-sudakov";
constexpr int kMostNodes = 2000;

class TableParser {
 public:
  explicit TableParser(const std::filesystem::path& path)
      : name_(path.string()), text_(read_file(path, "file of Sudakov tables")), rest_(text_) {}

  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError(fmt::format("{}:{}", name_, line_),
                     cause + " Make the tables with `mcdelta sudakov` and this card.");
  }

  // The next line, without the `key` that must open it.
  std::string_view line(std::string_view key = "") {
    ++line_;
    const std::size_t end = rest_.find('\n');
    const std::string_view content = trimmed(rest_.substr(0, end));
    if (line_ == 1 && !content.starts_with(key)) refuse("this is no file of Sudakov tables.");
    if (end == std::string_view::npos) refuse("the file ends too early.");
    if (!content.starts_with(key)) refuse(fmt::format("the line should start with \"{}\".", key));
    rest_.remove_prefix(end + 1);
    return content.substr(key.size());
  }

  std::vector<double> numbers(std::string_view key, int count) {
    std::vector<double> values;
    for (const std::string_view word : split(line(key))) {
      const std::optional<double> value = parse_number<double>(word);
      if (!value || !std::isfinite(*value)) {
        refuse(fmt::format("\"{}\" is not a finite number.", word.substr(0, 30)));
      }
      values.push_back(*value);
    }
    if (std::ssize(values) != count) {
      refuse(fmt::format("the line has {} numbers in place of {}.", values.size(), count));
    }
    return values;
  }

  void require(std::string_view key, double wanted) { compare(key, numbers(key, 1)[0], wanted); }

  void compare(std::string_view key, double value, double wanted) const {
    if (value != wanted) {
      refuse(fmt::format("the tables have {} {}, but this run needs {}.", key, value, wanted));
    }
  }

  LogAxis axis(std::string_view key, double collider_energy) {
    const std::vector<double> values = numbers(key, 3);
    if (values[1] <= 0 || values[2] < 2 || values[2] > kMostNodes ||
        values[2] != std::floor(values[2])) {
      refuse(fmt::format("an axis needs a positive step and 2 to {} nodes.", kMostNodes));
    }
    const LogAxis result{values[0], values[1], static_cast<int>(values[2])};
    const double reach = exp(0.5 * result.log_at(result.size - 1));
    if (reach < collider_energy * (1 - 1e-9)) {
      refuse(fmt::format("the tables end at {:g} GeV, below the collider's {:g} GeV.", reach,
                         collider_energy));
    }
    return result;
  }

  void append_row(int nodes, std::vector<double>& exponents) {
    const std::vector<double> row = numbers("", nodes);
    if (!std::is_sorted(row.rbegin(), row.rend()) || row.back() < 0) {
      refuse("the exponents of a line must fall, to zero or more.");
    }
    exponents.insert(exponents.end(), row.begin(), row.end());
  }

  void finish() {
    ++line_;
    if (!trimmed(rest_).empty()) refuse("there is more after the last table.");
  }

 private:
  std::string name_;
  std::string text_;
  std::string_view rest_;
  int line_ = 0;
};

}  // namespace

std::string table_name(DipoleType type, Radiator emitter) {
  constexpr std::array kEmitters = {"light", "charm", "bottom", "top", "gluon"};
  return fmt::format("{} {}", kDipoleTypeNames[static_cast<int>(type)],
                     kEmitters[static_cast<int>(emitter)]);
}

std::string sudakov_text(const SudakovTables& tables, const SudakovNeeds& needs,
                         const std::string& method) {
  const SudakovGrid& grid = tables.grid();
  std::string text = fmt::format(
      "{} {}\nmethod {}\nmass_t {}\nlight_flavours {}\nalpha_s {}\n"
      "log_t {} {} {}\nlog_dipole {} {} {}\n",
      kSignature, kSudakovFormat, method, grid.mass_t, needs.light_flavours, needs.alpha_s,
      grid.t.first_log, grid.t.step, grid.t.size, grid.dipole.first_log, grid.dipole.step,
      grid.dipole.size);
  for_each_table([&](DipoleType type, Radiator emitter) {
    text += fmt::format("table {}\n", table_name(type, emitter));
    for (int node = 0; node < grid.dipole.size; ++node) {
      const auto row =
          std::span(tables.exponents()).subspan(grid.row(type, emitter, node), grid.t.size);
      text += fmt::format("{}\n", fmt::join(row, " "));
    }
  });
  return text;
}

SudakovTables read_sudakov_tables(const std::filesystem::path& path, const SudakovNeeds& needs) {
  TableParser parser(path);
  const double format = parser.numbers(kSignature, 1)[0];
  if (format != 1 && format != kSudakovFormat) {
    parser.refuse(fmt::format("the file has format {}, but this program reads format {}.", format,
                              kSudakovFormat));
  }
  parser.line("method");
  parser.require("mass_t", needs.mass_t);
  parser.require("light_flavours", needs.light_flavours);
  parser.compare("alpha_s", format == 1 ? kAlphaSAtZ : parser.numbers("alpha_s", 1)[0],
                 needs.alpha_s);
  const SudakovGrid grid{parser.axis("log_t", needs.collider_energy),
                         parser.axis("log_dipole", needs.collider_energy), needs.mass_t};
  std::vector<double> exponents;
  for_each_table([&](DipoleType type, Radiator emitter) {
    parser.line("table " + table_name(type, emitter));
    for (int node = 0; node < grid.dipole.size; ++node) parser.append_row(grid.t.size, exponents);
  });
  parser.finish();
  return {grid, std::move(exponents)};
}

}  // namespace mcdelta::shower
