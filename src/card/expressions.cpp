#include "card/expressions.hpp"

#include <fmt/core.h>

#include "card/toml.hpp"
#include "core/text.hpp"
#include "expression/parser.hpp"
#include "model/model.hpp"
#include "process/parser.hpp"

namespace mcdelta::card {
namespace {

using expression::Expression;

constexpr std::size_t kMostConditions = 100;

Expression unparsed(const CardValue& value, const std::string& key) {
  return {{key, value.place, std::string(trimmed(value.text()))}};
}

std::string quoted_expression(const Expression& one) { return toml_string(one.text); }

// And not a number, which may have a unit.
bool is_expression(const CardValue& value) {
  if (!value.is_text()) return false;
  return value.is_name() ||
         lower_case(value.text()).find_first_not_of("0123456789.,+-_' degmtv") != std::string::npos;
}

expression::Vocabulary vocabulary_of(const Card& card) {
  const model::Parameters& inputs = card.model;
  process::Labels labels = process::standard_labels(inputs.light_flavours);
  for (std::string_view statement : card.process_statements) {
    if (lower_case(take_word(statement)) == "define")
      process::define_label(trimmed(statement), labels);
  }
  return {labels,
          {{"mass_z", inputs.mass_z},
           {"mass_w", model::Model(inputs).mass(model::kW)},
           {"mass_h", inputs.mass_h},
           {"mass_t", inputs.mass_t},
           {"mass_b", inputs.mass_b}},
          inputs.light_flavours};
}

}  // namespace

CardKey require_key() {
  const auto read = [](const CardValue& value, Card& card) {
    const std::vector<CardValue> items = value.items();
    if (!std::ranges::all_of(items, &CardValue::is_text))
      value.refuse(R"(it must list conditions in quotes, such as ["pt(z) > 100"].)");
    if (items.size() > kMostConditions)
      value.refuse(fmt::format("it has more than the limit of {} conditions.", kMostConditions));
    for (const CardValue& item : items) card.cuts.require.push_back(unparsed(item, value.key));
  };
  return {"cuts.require", read, [](const Card& card) {
            return "[" + joined(card.cuts.require, ", ", quoted_expression) + "]";
          }};
}

CardKey bias_key() {
  const auto read = [](const CardValue& value, Card& card) {
    if (value.is_text()) {
      if (trimmed(value.text()) != "1") card.bias = unparsed(value, value.key);
    } else if (const double number = value.number({.includes_low = false}); number != 1) {
      card.bias = Expression{{value.key, value.place, fmt::format("{}", number)}};
    }
  };
  return {"integration.bias", read,
          [](const Card& card) { return card.bias ? quoted_expression(*card.bias) : "1"; }};
}

CardKey central_scale_key(const CardKey& plain) {
  const auto read = [plain](const CardValue& value, Card& card) {
    if (value.is_word("ht/2") || !is_expression(value)) return plain.read(value, card);
    card.central_scale = unparsed(value, value.key);
  };
  return {plain.name, read, [plain](const Card& card) {
            return card.central_scale ? quoted_expression(*card.central_scale) : plain.write(card);
          }};
}

void parse_expressions(Card& card) {
  if (card.cuts.require.empty() && !card.central_scale && !card.bias) return;
  const expression::Vocabulary vocabulary = vocabulary_of(card);
  for (Expression& condition : card.cuts.require)
    condition = expression::parse(condition, expression::Type::condition, vocabulary);
  for (std::optional<Expression>* number : {&card.central_scale, &card.bias}) {
    if (*number) *number = expression::parse(**number, expression::Type::number, vocabulary);
  }
}

}  // namespace mcdelta::card
