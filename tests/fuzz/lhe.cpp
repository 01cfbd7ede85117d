// A Les Houches file, plain or gzipped, through the reader and `inspect`.
#include <string>

#include "event/gzip.hpp"
#include "event/inspect.hpp"
#include "fuzz/harness.hpp"
#include "support/scratch.hpp"

namespace mcdelta::fuzz {
namespace {

std::string inspected(std::string_view bytes) {
  static const test::Scratch scratch;
  const event::Inspection inspection = event::inspect(scratch.write("events.lhe", bytes));
  return event::inspection_text(inspection) + event::inspection_json(inspection);
}

}  // namespace

void read_lhe(std::string_view bytes) {
  const std::string plain = inspected(bytes);
  if (!bytes.starts_with("<LesHouchesEvents") || bytes.find('\n') == std::string_view::npos) return;
  // The blanks put the end of the first piece that LineReader takes into the middle of the input.
  constexpr std::size_t kPiece = 1 << 18;
  const std::string blanks(bytes.size() % 16 == 0 ? kPiece - bytes.size() / 2 % kPiece : 0, ' ');
  const std::string packed = event::gzip_member("\n" + blanks) + event::gzip_member(bytes);
  std::string again;
  test::refusal([&] { again = inspected(packed); });
  require(again == plain, "compression changes nothing");
}

}  // namespace mcdelta::fuzz
