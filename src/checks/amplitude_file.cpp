#include "checks/amplitude_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <fstream>
#include <nlohmann/json.hpp>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "checks/amplitude_file_job.hpp"
#include "core/at_place.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "model/yukawa.hpp"
#include "process/parser.hpp"

namespace mcdelta::checks {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kFormat = 1;
constexpr double kDefaultAlphaS = 0.118;

std::string point_name(std::size_t index) { return fmt::format("points[{}]", index); }

[[noreturn]] void refuse(const Json& object, const char* key, std::string_view expected) {
  constexpr std::size_t kLongest = 60;
  std::string value = object.contains(key) ? object[key].dump(-1, ' ', true) : "missing";
  if (value.size() > kLongest) value = value.substr(0, kLongest) + "...";
  throw InputError(fmt::format(R"("{}" is {}, but it must be {}.)", key, value, expected));
}

// The position of the key's value among the choices. The first is the default.
std::size_t choice(const Json& object, const char* key, const Json& choices) {
  if (!object.contains(key)) return 0;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (object[key] == choices[i]) return i;
  }
  refuse(object, key, "one of " + choices.dump());
}

enum class Zero : bool { refused, allowed };

double number(const Json& object, const char* key, std::optional<double> fallback,
              Zero zero = Zero::refused) {
  if (!object.contains(key) && fallback) return *fallback;
  if (object.contains(key) && object[key].is_number()) {
    const auto value = object[key].get<double>();
    if ((value >= 1e-30 && value <= 1e30) || (value == 0 && zero == Zero::allowed)) return value;
  }
  refuse(object, key,
         zero == Zero::allowed ? "zero or a positive number from 1e-30 to 1e30"
                               : "a positive number from 1e-30 to 1e30");
}

Json parsed(const std::filesystem::path& path) {
  std::ifstream stream(path);
  if (!stream || std::filesystem::is_directory(path)) {
    throw InputError("cannot be read as a file. Check the path.");
  }
  try {
    return Json::parse(stream);
  } catch (const Json::exception& error) {
    const std::string_view text = error.what();
    throw InputError(fmt::format("is not valid JSON:{}", text.substr(text.find(']') + 1)));
  }
}

// A misspelt parameter would silently keep its default.
void refuse_unknown_keys(const Json& file) {
  const std::vector<std::string> known = {
      "format",         "process",       "order",    "model",      "light_flavours", "alpha_s",
      "width_w",        "width_z",       "mass_t",   "mass_b",     "mass_h",         "mass_z",
      "fermi_constant", "inverse_alpha", "mass_w",   "mass_c",     "mass_tau",       "width_h",
      "yukawa_t",       "yukawa_b",      "yukawa_c", "yukawa_tau", "yukawa_scheme",  "points",
      "source",         "comment"};
  for (const auto& item : file.items()) {
    if (std::ranges::find(known, item.key()) != known.end()) continue;
    throw InputError(fmt::format(R"(the key "{}" is unknown. The keys are {}.)", item.key(),
                                 fmt::join(known, ", ")));
  }
}

// MS-bar masses are those at the mu_r of each point, so nothing runs.
void read_yukawa_couplings(const Json& file, model::Parameters& p) {
  for (const auto& [key, mass] : {std::pair{"yukawa_t", &p.yukawa_t},
                                  {"yukawa_b", &p.yukawa_b},
                                  {"yukawa_c", &p.yukawa_c},
                                  {"yukawa_tau", &p.yukawa_tau}}) {
    if (file.contains(key)) *mass = number(file, key, std::nullopt, Zero::allowed);
  }
  if (choice(file, "yukawa_scheme", Json::array({"on-shell", "msbar"})) == 0) return;
  p.yukawa_scheme = model::YukawaScheme::msbar;
  if (!model::has_running_yukawa(p)) {
    refuse(file, "yukawa_scheme", R"("on-shell" unless "yukawa_b" or "yukawa_c" gives a mass)");
  }
}

model::Parameters read_parameters(const Json& file, const std::vector<int>& flavours) {
  model::Parameters p;
  p.heavy_top_vertex = choice(file, "model", Json::array({"sm", "heft"})) == 1;
  p.light_flavours = 5 - static_cast<int>(choice(file, "light_flavours", Json::array({5, 4, 3})));
  p.mass_t = number(file, "mass_t", p.mass_t);
  p.mass_b = number(file, "mass_b", p.mass_b);
  p.mass_c = number(file, "mass_c", p.mass_c);
  p.mass_tau = number(file, "mass_tau", p.mass_tau, Zero::allowed);
  p.mass_h = number(file, "mass_h", p.mass_h);
  p.mass_z = number(file, "mass_z", p.mass_z);
  p.fermi_constant = number(file, "fermi_constant", p.fermi_constant);
  p.inverse_alpha = number(file, "inverse_alpha", p.inverse_alpha);
  if (file.contains("mass_w")) p.mass_w = number(file, "mass_w", std::nullopt);
  const auto width = [&](const char* key, int boson, double usual) {
    const bool external = std::ranges::find(flavours, boson, model::species) != flavours.end();
    return number(file, key, external ? 0.0 : usual, Zero::allowed);
  };
  p.width_w = width("width_w", model::kW, p.width_w);
  p.width_z = width("width_z", model::kZ, p.width_z);
  p.width_h = number(file, "width_h", 0.0, Zero::allowed);
  read_yukawa_couplings(file, p);
  return p;
}

std::vector<FourVector<double>> read_momenta(const Json& point) {
  const auto is_four_vector = [](const Json& p) {
    return p.is_array() && p.size() == 4 && std::ranges::all_of(p, &Json::is_number);
  };
  if (!point.contains("momenta") || !point["momenta"].is_array() ||
      !std::ranges::all_of(point["momenta"], is_four_vector)) {
    refuse(point, "momenta", "a list with [E, px, py, pz] for each leg");
  }
  std::vector<FourVector<double>> momenta;
  for (const Json& p : point["momenta"]) momenta.push_back({p[0], p[1], p[2], p[3]});
  return momenta;
}

AmplitudeJob read_job(const Json& file) {
  if (!file.contains("process") || !file["process"].is_string()) {
    refuse(file, "process", R"(a text such as "u g > w+ d")");
  }
  choice(file, "format", Json::array({kFormat}));
  refuse_unknown_keys(file);
  if (!file.contains("points") || !file["points"].is_array()) {
    refuse(file, "points", R"(a list of objects, each with its "momenta")");
  }
  const bool with_loops = choice(file, "order", Json::array({"tree", "loop"})) == 1;
  const process::Line line =
      process::parse_line(file["process"].get<std::string>(),
                          process::standard_labels(model::Parameters{}.light_flavours));
  const model::Model model(read_parameters(file, AmplitudeJob::flavours_of(line)), {});
  AmplitudeJob job(model, line, with_loops);
  for (const Json& point : file["points"]) {
    at_place(point_name(job.points().size()), [&] {
      const std::vector<FourVector<double>> momenta = read_momenta(point);
      job.add_point(momenta, with_loops ? number(point, "mu_r", std::nullopt) : 1.0);
    });
  }
  return job;
}

void fill_point(const AmplitudeValues& values, double tree_factor, bool with_loops, Json& point) {
  if (!std::isfinite(values.tree)) {
    throw InputError("the tree is singular here: a propagator is on shell. Move the point.");
  }
  point["tree"] = tree_factor * values.tree;
  for (const auto& [key, value] : {std::pair{"finite", values.finite},
                                   {"single_pole", values.single_pole},
                                   {"double_pole", values.double_pole}}) {
    if (with_loops) {
      point[key] = values.loop_failed ? Json() : Json(value);
    } else {
      point.erase(key);  // it would pass for ours
    }
  }
}

// One point to a line.
std::string written(Json file) {
  const std::string lines = joined(file["points"], ",\n", [](const Json& p) { return p.dump(); });
  file.erase("points");
  std::string head = file.dump();
  head.pop_back();
  return fmt::format("{},\"points\":[\n{}\n]}}\n", head, lines);
}

}  // namespace

std::string fill_amplitude_file(const std::filesystem::path& path, Isa isa) {
  return at_place(path.string(), [&] {
    Json file = parsed(path);
    const AmplitudeJob job = read_job(file);
    const double factor = job.tree_factor(number(file, "alpha_s", kDefaultAlphaS));
    const std::vector<AmplitudeValues> values =
        with_target(isa, [&](auto target) { return evaluate_points(target, job); });
    for (std::size_t i = 0; i < values.size(); ++i) {
      at_place(point_name(i),
               [&] { fill_point(values[i], factor, job.loops().has_value(), file["points"][i]); });
    }
    return written(std::move(file));
  });
}

std::string time_amplitude_file(const std::filesystem::path& path, double seconds, Isa isa) {
  return at_place(path.string(), [&] {
    const Json file = parsed(path);
    const auto start = std::chrono::steady_clock::now();
    const AmplitudeJob job = read_job(file);
    const std::chrono::duration<double> setup = std::chrono::steady_clock::now() - start;
    if (job.points().empty()) refuse(file, "points", "a list of at least one point to time");
    const AmplitudeTimes times =
        with_target(isa, [&](auto target) { return time_points(target, job, seconds); });
    Json result = {{"format", kFormat},
                   {"process", file["process"]},
                   {"isa", name(isa)},
                   {"setup_seconds", setup.count()},
                   {"tree_operations", job.tree().operations()},
                   {"tree_microseconds", times.tree_microseconds}};
    if (job.loops()) result["loop_microseconds"] = times.loop_microseconds;
    return result.dump();
  });
}

}  // namespace mcdelta::checks
