#include "mg5/card_text.hpp"

#include <fmt/core.h>

#include <array>

#include "core/unicode.hpp"

namespace mcdelta::mg5 {
namespace {

struct OtherCard {
  std::string_view endings;
  std::string_view reason;
  Effect effect;
};

constexpr auto kOtherCards = std::to_array<OtherCard>({
    {"madspin_card.dat", "MadSpin's card is read only as a file. Give that, or write [decays].",
     Effect::physics},
    {"shower_card.dat pythia8_card.dat pythia_card.dat",
     "the shower's settings are not read. Give those that you need in [shower].", Effect::physics},
    {"cuts.f",
     "mcdelta runs no Fortran of the user's. Write its cuts in cuts.require, and a bias as "
     "integration.bias.",
     Effect::physics},
    {"setscales.f", "mcdelta runs no Fortran of the user's. Write its scale as scales.central.",
     Effect::physics},
    {".f .f90 .inc", "mcdelta runs no Fortran of the user's.", Effect::physics},
    {".patch .diff patch_me.sh",
     "it changes MG5_aMC's code, and import cannot tell how. Check that the card does the same.",
     Effect::physics},
    {"externaltarball.dat", "it takes the process from another gridpack. Import the cards of that.",
     Effect::physics},
    {"extramodels.dat", "nothing is downloaded: a model is known by its name.", Effect::none},
    {"reweight_card.dat", "there are no weights for other parameters. Make a run for each.",
     Effect::none},
    {"fo_analyse_card.dat fo_card.dat rivet_card.dat parton_card.dat hadron_card.dat",
     "the analysis is not read. [histograms] chooses mcdelta's.", Effect::none},
    {"delphes_card.dat pgs_card.dat", "mcdelta simulates no detector.", Effect::none},
    {"madloopparams.dat madloop_card.dat fks_params.dat", "it steers MG5_aMC's own numerics.",
     Effect::none},
});

}  // namespace

std::vector<Statement> statements(std::string_view text, const std::string& name, int number,
                                  CardKind kind) {
  std::vector<Statement> lines;
  for (bool continued = false; !text.empty(); ++number) {
    const std::string_view whole = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(whole.size() + 1, text.size()));
    const bool is_shell = kind == CardKind::commands && trimmed(whole).starts_with('!');
    const std::string plain =
        plain_typography(whole.substr(0, whole.find_first_of(is_shell ? "#" : "#!")));
    const std::string_view line = trimmed(plain);
    if (is_among(line, "< ]]> !") || line.empty()) continue;
    if (!continued) lines.push_back({"", fmt::format("{}:{}", name, number)});
    // MG5_aMC breaks a long line anywhere, even just before a space.
    if (continued && plain.starts_with(' ')) lines.back().text += ' ';
    continued = line.ends_with('\\');
    lines.back().text += line.substr(0, line.size() - (continued ? 1 : 0));
  }
  return lines;
}

bool ends_in_any(const std::filesystem::path& path, std::string_view endings) {
  const std::string name = lower_case(path.string());
  return std::ranges::any_of(split(endings), [&](auto ending) { return name.ends_with(ending); });
}

std::optional<CardText> other_card(std::string_view file_name, const std::string& place) {
  for (const auto& [endings, reason, effect] : kOtherCards) {
    if (!ends_in_any(file_name, endings)) continue;
    return CardText{.kind = CardKind::other,
                    .name = place,
                    .loss = {{"this file", place}, std::string(reason), effect}};
  }
  return std::nullopt;
}

}  // namespace mcdelta::mg5
