// A record of numbers in a Les Houches file, such as a particle's. The accord has them read as
// Fortran's READ(*,*) does, so writers use commas, wrap long lines, and let columns touch.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace mcdelta::event {

struct RecordLayout {
  // A letter for each number: i whole, r real, - not read, ? read if it is whole. A capital marks
  // one on which no figure of `inspect` rests, so that another generator's may be NaN, infinite, or
  // Fortran's asterisks.
  std::string_view fields;
  std::size_t least = 0;  // of the numbers, in another generator's file
};

class Record {
 public:
  // An `exact` record, which is one of ours, has all its numbers and each is finite.
  Record(const RecordLayout& layout, bool exact) : layout_(layout), exact_(exact) {}

  // Returns what is wrong with the line, if anything is.
  std::optional<std::string> add(std::string_view line);

  bool is_full() const { return count_ == layout_.fields.size(); }
  // Whether this line has no more numbers than the record lacks, and so can be its next part.
  bool goes_on_in(std::string_view line) const;
  std::size_t least() const;
  bool is_short() const { return count_ < least(); }

  // What the file leaves out is 0, and so is a whole number that it does not determine.
  double real(std::size_t field) const { return values_[field]; }
  int whole(std::size_t field) const { return static_cast<int>(values_[field]); }
  int whole_or(std::size_t field, int otherwise) const {
    return field < count_ && !std::isnan(values_[field]) ? whole(field) : otherwise;
  }

 private:
  static constexpr std::size_t kMostFields = 13;

  bool add_plain(std::string_view& line);
  std::optional<std::string> add_word(std::string_view word);

  RecordLayout layout_;
  bool exact_;
  std::size_t count_ = 0;
  std::array<double, kMostFields> values_{};
};

bool starts_with_number(std::string_view line);

// Also one that is written as a real, such as 2.212e+03.
std::optional<int> parse_whole(std::string_view word);

}  // namespace mcdelta::event
