#include "pdf/grid_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "core/error.hpp"
#include "core/numbers.hpp"
#include "core/text.hpp"
#include "core/text_file.hpp"

namespace mcdelta::pdf {
namespace {

constexpr std::string_view kSeparator = "---";
constexpr std::size_t kMostGridMebibytes = 256;
constexpr std::size_t kMostKnots = 10'000;
constexpr std::size_t kMostGridPoints = 2'000'000;  // each takes a hundred bytes

struct Subgrid {
  std::vector<double> x;
  std::vector<double> q;
  std::vector<double> flavours;
  std::vector<double> values;  // [x knot][Q knot][flavour]
};

class Lines {
 public:
  Lines(std::string_view text, std::string name) : rest_(text), name_(std::move(name)) {}

  bool at_end() const { return rest_.find_first_not_of(kBlanks) == std::string_view::npos; }

  // The next line that is neither empty nor a comment.
  std::string_view next() {
    while (!rest_.empty()) {
      const std::size_t end = std::min(rest_.find('\n'), rest_.size());
      const std::string_view line = trimmed(rest_.substr(0, end));
      rest_.remove_prefix(std::min(end + 1, rest_.size()));
      ++number_;
      if (!line.empty() && !line.starts_with('#')) return line;
    }
    refuse("the file ends too early");
  }

  void append_numbers(std::string_view line, std::vector<double>& numbers) const {
    for (auto word = take_word(line); !word.empty(); word = take_word(line)) {
      const auto value = parse_real(word);
      if (!value || !std::isfinite(*value)) {
        refuse(fmt::format("\"{:.30}\" is not a finite number", word));
      }
      numbers.push_back(*value);
    }
  }

  std::vector<double> next_knots(std::string_view variable, std::size_t fewest) {
    std::vector<double> knots;
    append_numbers(next(), knots);
    if (knots.size() > kMostKnots) {
      refuse(fmt::format("there are more than the limit of {} knots in {}", kMostKnots, variable));
    }
    if (knots.size() < fewest || !(knots.front() > 0) ||
        std::ranges::adjacent_find(knots, std::greater_equal()) != knots.end()) {
      refuse(fmt::format("expected {} or more positive knots in {} that rise", fewest, variable));
    }
    if (!std::ranges::all_of(knots, is_moderate)) {
      refuse(fmt::format("a knot in {} is out of range", variable));
    }
    return knots;
  }

  [[noreturn]] void refuse(std::string_view problem) const {
    throw InputError(fmt::format("{}:{}", name_, number_),
                     fmt::format("{}. This is not a whole PDF grid in the lhagrid1 format; "
                                 "install the set again.",
                                 problem));
  }

 private:
  std::string_view rest_;
  std::string name_;
  int number_ = 0;
};

Subgrid read_subgrid(Lines& lines, const Subgrid* previous) {
  Subgrid subgrid;
  subgrid.x = lines.next_knots("x", kStencilWidth);
  if (previous != nullptr && subgrid.x != previous->x) {
    lines.refuse("the knots in x differ from those of the subgrid before");
  }
  subgrid.q = lines.next_knots("Q", 2);
  if (previous != nullptr) {
    // Sets print the shared knot twice, not always with the same rounding.
    if (std::abs(subgrid.q[0] / previous->q.back() - 1) > 1e-5 ||
        subgrid.q[1] <= previous->q.back()) {
      lines.refuse("the subgrid does not start at the Q where the one before ends");
    }
    subgrid.q[0] = previous->q.back();
  }
  lines.append_numbers(lines.next(), subgrid.flavours);
  for (auto line = lines.next(); line != kSeparator; line = lines.next()) {
    lines.append_numbers(line, subgrid.values);
  }
  const std::size_t expected = subgrid.x.size() * subgrid.q.size() * subgrid.flavours.size();
  if (subgrid.values.size() != expected) {
    lines.refuse(fmt::format("the subgrid has {} values, not {}", subgrid.values.size(), expected));
  }
  return subgrid;
}

// Copies a subgrid into the rows from `first_row` on, and returns which partons it has.
std::array<bool, kPartons> copy_values(const Subgrid& subgrid, std::size_t first_row, Grid& grid) {
  std::array<bool, kPartons> present{};
  const std::size_t flavours = subgrid.flavours.size();
  for (std::size_t f = 0; f < flavours; ++f) {
    const int parton = parton_index(static_cast<int>(std::clamp(subgrid.flavours[f], -99.0, 99.0)));
    if (parton == kPartons) continue;
    present[parton] = true;
    double* to = grid.values.data() + (grid.table(parton) - grid.table(0));
    for (std::size_t j = 0; j < subgrid.q.size(); ++j) {
      for (std::size_t i = 0; i < subgrid.x.size(); ++i) {
        to[(first_row + j) * subgrid.x.size() + i] =
            subgrid.values[(i * subgrid.q.size() + j) * flavours + f];
      }
    }
  }
  return present;
}

void apply_options(const Metadata& metadata, const std::array<bool, kPartons>& present,
                   Grid& grid) {
  if (metadata.word("Interpolator", "logcubic") != "logcubic") {
    metadata.refuse("Interpolator", "must be logcubic, the only one supported");
  }
  grid.frozen_outside = metadata.word("Extrapolator", "continuation") == "nearest";
  const int force_positive = metadata.integer("ForcePositive", 0);
  grid.has_floors = force_positive != 0;
  for (int parton = 0; parton < kPartons; ++parton) {
    grid.floors[parton] = force_positive == 2 && present[parton] ? 1e-10 : 0.0;
  }
}

}  // namespace

Grid read_grid(const std::filesystem::path& path, Metadata& metadata) {
  const std::string text = read_text(path, "PDF grid", kMostGridMebibytes);
  Lines lines(text, path.string());
  std::string header;
  for (auto line = lines.next(); line != kSeparator; line = lines.next()) {
    header.append(line).append("\n");
  }
  metadata.add(header, path.string());
  if (metadata.word("Format", "lhagrid1") != "lhagrid1") {
    metadata.refuse("Format", "must be lhagrid1, the only one supported");
  }

  std::vector<Subgrid> subgrids;
  std::vector<double> q2;
  do {
    subgrids.push_back(read_subgrid(lines, subgrids.empty() ? nullptr : &subgrids.back()));
    for (const double q : subgrids.back().q) q2.push_back(q * q);
    if (q2.size() * subgrids[0].x.size() > kMostGridPoints) {
      lines.refuse(fmt::format("the grid has more than the limit of {} points", kMostGridPoints));
    }
  } while (!lines.at_end());
  if (q2.size() < kStencilWidth) lines.refuse("there are fewer than four knots in Q");

  Grid grid{.x = Axis(subgrids[0].x), .q2 = Axis(q2), .values = {}};
  grid.values.resize((kPartons + 1) * q2.size() * subgrids[0].x.size());
  std::array<bool, kPartons> present{};
  std::size_t row = 0;
  for (const Subgrid& subgrid : subgrids) {
    present = copy_values(subgrid, row, grid);
    row += subgrid.q.size();
  }
  apply_options(metadata, present, grid);
  return grid;
}

}  // namespace mcdelta::pdf
