#include "tree/compiler.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "core/precondition.hpp"
#include "diagrams/colouring.hpp"
#include "tree/feynman_rules.hpp"
#include "tree/schedule.hpp"

namespace mcdelta::tree {
namespace {

using diagrams::ColouredBranch;
using diagrams::Diagrams;

// With real propagators and no gamma_5, reversing the spin of every fermion conjugates the
// amplitude, as the polarisation vectors are real. Then one fermion needs only one of its states.
bool has_mirror_symmetry(const model::Model& model, const Diagrams& diagrams) {
  const auto is_chiral = [](const Branch& branch) {
    return branch.vertex->structure == model::Structure::fermion_vector &&
           branch.vertex->coupling != branch.vertex->right_coupling;
  };
  return std::ranges::none_of(diagrams.currents, [&](const Current& current) {
    const bool propagates = !current.branches.empty() && &current != &diagrams.currents.back();
    return (propagates && model.width(current.pdg) != 0) ||
           std::ranges::any_of(current.branches, is_chiral);
  });
}

// The fermion that the most currents hold, or -1.
int busiest_fermion(const Diagrams& diagrams) {
  std::array<int, kMostLegs> counts{};
  const unsigned fermions = diagrams.fermions();
  for (const Current& current : diagrams.currents) {
    for (int leg = 0; leg < kMostLegs; ++leg) counts[leg] += has(current.legs & fermions, leg);
  }
  return fermions == 0 ? -1 : static_cast<int>(std::ranges::max_element(counts) - counts.begin());
}

class Compiler {
 public:
  Compiler(const model::Model& model, const Diagrams& diagrams)
      : diagrams_(diagrams),
        colours_(colour_currents(diagrams, diagrams::Elements::fewest)),
        fixed_leg_(has_mirror_symmetry(model, diagrams) ? busiest_fermion(diagrams) : -1),
        kinematics_(model, diagrams.incoming, expressions_, program_),
        rules_(model, expressions_, kinematics_) {}

  std::optional<Compiled> run() && {
    for (std::size_t index = 0; index < diagrams_.currents.size(); ++index) {
      std::vector<std::vector<Field>> by_configuration;
      for (const Configuration& configuration : configurations(diagrams_.currents[index].legs)) {
        by_configuration.push_back(fields_of(index, configuration));
      }
      fields_.push_back(std::move(by_configuration));
    }
    close();
    if (amplitudes_.empty()) return std::nullopt;
    pair_configurations();
    emit();
    return Compiled{std::move(program_), colours_.back().basis, colours_.back().singlets,
                    colours_.back().leading, fixed_leg_ < 0 ? 1 : 2};
  }

 private:
  int states(unsigned legs, int leg) const {
    return has(legs, leg) && leg != fixed_leg_ ? program_.legs[leg].states() : 1;
  }

  // In the order of `position`.
  std::vector<Configuration> configurations(unsigned legs) const {
    std::vector<Configuration> result(1);
    for (int leg = 0; leg < kMostLegs; ++leg) {
      std::vector<Configuration> longer;
      for (Configuration configuration : result) {
        for (; configuration[leg] < states(legs, leg); ++configuration[leg]) {
          longer.push_back(configuration);
        }
      }
      result = std::move(longer);
    }
    return result;
  }

  int position(unsigned legs, const Configuration& configuration) const {
    int index = 0;
    for (int leg = 0; leg < kMostLegs; ++leg) {
      if (has(legs, leg)) index = index * states(legs, leg) + configuration[leg];
    }
    return index;
  }

  Attachment attach(const Current& current, const ColouredBranch& coloured,
                    const Configuration& configuration) const {
    const Branch& branch = current.branches[coloured.branch];
    Attachment attachment{.branch = &branch, .piece = coloured.piece};
    attachment.legs[branch.open] = ((1U << program_.legs.size()) - 1) & ~current.legs;
    for (int leg = 0; leg < branch.size(); ++leg) {
      if (leg == branch.open) continue;
      const int input = branch.inputs[leg];
      attachment.legs[leg] = diagrams_.currents[input].legs;
      attachment.fields[leg] =
          fields_[input][position(attachment.legs[leg], configuration)][coloured.elements[leg]];
    }
    return attachment;
  }

  // One for each element of colour. The last current has no propagator.
  std::vector<Field> fields_of(std::size_t index, const Configuration& configuration) {
    const Current& current = diagrams_.currents[index];
    if (current.branches.empty()) {
      const int leg = std::countr_zero(current.legs);
      return {kinematics_.wave_function(leg, configuration[leg])};
    }
    std::vector<FieldSum> sums(colours_[index].basis.size());
    for (const ColouredBranch& coloured : colours_[index].branches) {
      Attachment attachment = attach(current, coloured, configuration);
      const int sign = diagrams_.fermion_sign(attachment.branch->inputs);
      for (const auto& [element, weight] : coloured.components) {
        attachment.weight = sign * weight;
        rules_.add_vertex(attachment, sums[element]);
      }
    }
    const bool last = index + 1 == diagrams_.currents.size();
    std::vector<Field> fields;
    for (const FieldSum& sum : sums) {
      const Field source = rules_.value(sum);
      fields.push_back(last ? source : rules_.propagated(current, source));
    }
    return fields;
  }

  // Keeps the configurations whose amplitude does not vanish.
  void close() {
    const int root = diagrams_.root;
    const unsigned legs = diagrams_.currents.back().legs;
    for (Configuration configuration : configurations(legs)) {
      for (; configuration[root] < program_.legs[root].states(); ++configuration[root]) {
        const Field wave_function = kinematics_.wave_function(root, configuration[root]);
        std::vector<Sum> by_colour;
        for (const Field& source : fields_.back()[position(legs, configuration)]) {
          by_colour.push_back(
              FeynmanRules::closed(program_.legs[root].spin, source, wave_function));
        }
        if (std::ranges::all_of(by_colour, &std::vector<Summand>::empty, &Sum::summands)) continue;
        kept_.push_back(configuration);
        amplitudes_.push_back(std::move(by_colour));
      }
    }
  }

  // Nothing here tells the two linear polarisations apart, so both are kept or neither.
  void pair_configurations() {
    for (int leg = 0; std::cmp_less(leg, program_.legs.size()); ++leg) {
      if (program_.legs[leg].spin != Spin::vector || program_.legs[leg].mass > 0) continue;
      for (int first = 0; std::cmp_less(first, kept_.size()); ++first) {
        Configuration partner = kept_[first];
        if (partner[leg]++ != 0) continue;
        const auto second = static_cast<int>(std::ranges::find(kept_, partner) - kept_.begin());
        program_.results.partners[leg].push_back({first, second});
      }
    }
  }

  void emit() {
    const bool real = std::ranges::all_of(amplitudes_, [this](const std::vector<Sum>& sums) {
      return std::ranges::all_of(sums, [this](const Sum& s) { return expressions_.is_real(s); });
    });
    const Shape shape = real ? Shape::real : Shape::complex;
    Results& results = program_.results;
    results.first = program_.workspace;
    results.colours = static_cast<int>(colours_.back().basis.size());
    results.configurations = static_cast<int>(amplitudes_.size());
    results.parts = slots(shape);
    results.states = kept_;
    results.lacks_mirror_images = fixed_leg_ >= 0;
    program_.workspace += results.colours * results.row_length();
    std::vector<Output> outputs;
    for (int i = 0; i < results.configurations; ++i) {
      for (int colour = 0; colour < results.colours; ++colour) {
        outputs.push_back({expressions_.result(amplitudes_[i][colour], shape),
                           results.first + colour * results.row_length() + i * results.parts});
      }
    }
    schedule(expressions_.nodes(), outputs, program_);
    program_.operations += results.colours * (results.colours + 1) * results.row_length();
  }

  const Diagrams& diagrams_;
  std::vector<diagrams::ColouredCurrent> colours_;
  int fixed_leg_;
  Program program_;
  Expressions expressions_;
  Kinematics kinematics_;
  FeynmanRules rules_;
  std::vector<std::vector<std::vector<Field>>> fields_;  // by current, configuration and colour
  std::vector<Configuration> kept_;
  std::vector<std::vector<Sum>> amplitudes_;  // by kept configuration and colour
};

}  // namespace

std::optional<Compiled> compile(const model::Model& model, const Diagrams& diagrams) {
  MCDELTA_EXPECT(diagrams.rings.empty());
  if (diagrams.currents.empty()) return std::nullopt;
  return Compiler(model, diagrams).run();
}

}  // namespace mcdelta::tree
