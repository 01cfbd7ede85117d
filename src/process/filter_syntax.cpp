#include "process/filter_syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "core/text.hpp"
#include "model/particles.hpp"

namespace mcdelta::process {
namespace {

using Alternatives = std::vector<std::vector<int>>;

constexpr std::size_t kMostAlternatives = 200;

[[noreturn]] void refuse_filter(std::string_view text, std::string_view problem) {
  throw InputError(fmt::format("\"{}\" {}", text, problem));
}

template <class T>
void sort_once(std::vector<T>& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

// Each of the first, together with each of the second.
Alternatives combined(const Alternatives& first, const Alternatives& second) {
  Alternatives result;
  for (const std::vector<int>& one : first) {
    for (std::vector<int> other : second) {
      other.insert(other.end(), one.begin(), one.end());
      sort_once(other);
      result.push_back(std::move(other));
    }
  }
  sort_once(result);
  return result;
}

void take_exclusions(std::string& rest, std::string_view text, const NameReader& codes_of,
                     model::DiagramFilter& filter) {
  const std::size_t first = std::min(rest.find_first_of("/$"), rest.size());
  if (rest.find('>', first) != std::string::npos) {
    refuse_filter(text, R"(has / or $$ before a ">". Put them after the final particles.)");
  }
  for (std::string_view tail = std::string_view(rest).substr(first); !tail.empty();) {
    const bool is_s_channel = tail.front() == '$';
    if (is_s_channel && !tail.starts_with("$$")) {
      refuse_filter(text,
                    "has a single $, which takes out a resonance only near its peak and has no "
                    "meaning at NLO. Write $$ to leave out its s-channel diagrams, or remove it.");
    }
    tail.remove_prefix(is_s_channel ? 2 : 1);
    const std::string_view names = tail.substr(0, tail.find_first_of("/$"));
    tail.remove_prefix(names.size());
    if (trimmed(names).empty()) {
      refuse_filter(text, R"(has / or $$ without a particle. Name one, as in "p p > e+ e- / a".)");
    }
    for (const std::string_view name : split(names)) {
      for (const int pdg : codes_of(name)) {
        if (is_s_channel) filter.forbidden_s_channels.push_back(pdg);
        if (!is_s_channel) filter.forbidden.push_back(model::species(pdg));
      }
    }
  }
  rest.erase(first);
}

// A label stands for any one of its particles.
Alternatives all_of(std::string_view names, std::string_view text, const NameReader& codes_of) {
  if (trimmed(names).empty()) {
    refuse_filter(
        text, R"(lacks a particle between its two ">". Write, for example, "p p > z > e+ e-".)");
  }
  Alternatives result(1);
  for (const std::string_view name : split(names)) {
    Alternatives any;
    for (const int pdg : codes_of(name)) any.push_back({pdg});
    result = combined(result, any);
    if (result.size() <= kMostAlternatives) continue;
    refuse_filter(text, fmt::format("allows more than the limit of {} sets of s-channel particles. "
                                    "Use fewer labels.",
                                    kMostAlternatives));
  }
  return result;
}

void take_requirements(std::string& rest, std::string_view text, const NameReader& codes_of,
                       model::DiagramFilter& filter) {
  const std::size_t first = rest.find('>');
  const std::size_t last = rest.rfind('>');
  if (first == last) return;
  if (rest.find('>', first + 1) != last) {
    refuse_filter(
        text,
        R"(has more than two ">". Name all s-channel particles between two, as in "p p > z > e+ e-".)");
  }
  for (std::size_t start = first + 1; start <= last;) {
    const std::size_t end = std::min(rest.find('|', start), last);
    const std::string_view names = std::string_view(rest).substr(start, end - start);
    for (std::vector<int>& one : all_of(names, text, codes_of)) {
      filter.required_s_channels.push_back(std::move(one));
    }
    start = end + 1;
  }
  rest.erase(first, last - first);
}

model::DiagramFilter in_order(model::DiagramFilter filter) {
  sort_once(filter.forbidden);
  sort_once(filter.forbidden_s_channels);
  sort_once(filter.required_s_channels);
  return filter;
}

}  // namespace

model::DiagramFilter take_filter(std::string& rest, std::string_view text,
                                 const NameReader& codes_of) {
  model::DiagramFilter filter;
  take_exclusions(rest, text, codes_of, filter);
  take_requirements(rest, text, codes_of, filter);
  return in_order(std::move(filter));
}

model::DiagramFilter both_filters(model::DiagramFilter first, const model::DiagramFilter& second) {
  std::ranges::copy(second.forbidden, std::back_inserter(first.forbidden));
  std::ranges::copy(second.forbidden_s_channels, std::back_inserter(first.forbidden_s_channels));
  Alternatives& required = first.required_s_channels;
  if (!second.required_s_channels.empty()) {
    required = combined(required.empty() ? Alternatives(1) : required, second.required_s_channels);
  }
  return in_order(std::move(first));
}

}  // namespace mcdelta::process
