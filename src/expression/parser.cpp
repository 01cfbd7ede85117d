#include "expression/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "core/text.hpp"
#include "expression/scanner.hpp"

namespace mcdelta::expression {
namespace {

// A chain of comparisons repeats its middle, so nested ones could double it at each level.
constexpr std::size_t kMostRepeatedNodes = 2000;

struct Function {
  std::string_view name;
  Operation operation;
};

constexpr auto kFunctions = std::to_array<Function>({{"sqrt", Operation::sqrt},
                                                     {"abs", Operation::abs},
                                                     {"log", Operation::log},
                                                     {"exp", Operation::exp},
                                                     {"min", Operation::min},
                                                     {"max", Operation::max},
                                                     {"if", Operation::choose},
                                                     {"all", Operation::all},
                                                     {"any", Operation::any},
                                                     {"sum", Operation::sum},
                                                     {"count", Operation::sum}});

struct Relation {
  std::string_view sign;
  Operation operation;
  bool is_reversed = false;
};

constexpr auto kRelations = std::to_array<Relation>({{"<=", Operation::less_equal},
                                                     {">=", Operation::less_equal, true},
                                                     {"<", Operation::less},
                                                     {">", Operation::less, true},
                                                     {"==", Operation::equal},
                                                     {"!=", Operation::unequal}});

std::map<std::string, Quantity> quantities_by_name() {
  std::map<std::string, Quantity> quantities = {{"m", Quantity::mass},
                                                {"y", Quantity::rapidity},
                                                {"eta", Quantity::pseudorapidity},
                                                {"delta_y", Quantity::delta_rapidity}};
  for (std::size_t i = 0; i < observables::kQuantityTexts.size(); ++i) {
    const auto quantity = static_cast<Quantity>(i);
    if (quantity != Quantity::jet_count) quantities[text_of(quantity).key] = quantity;
  }
  return quantities;
}

std::size_t count_nodes(const Node& node) {
  std::size_t count = 1;
  for (const Node& operand : node.operands) count += count_nodes(operand);
  return count;
}

template <class... Operands>
Node make_node(Operation operation, std::size_t position, Operands... operands) {
  Node node{operation, position};
  (node.operands.push_back(std::move(operands)), ...);
  return node;
}

Node join_nodes(Operation operation, Node left, Node right) {
  const std::size_t position = left.position;
  return make_node(operation, position, std::move(left), std::move(right));
}

// By recursive descent, with a function for each strength of binding, the weakest first.
class Parser {
 public:
  Parser(const Source& source, const Vocabulary& vocabulary)
      : source_(source), vocabulary_(vocabulary), scanner_(source) {}

  Node whole(Type type) {
    Node root = alternatives();
    if (!scanner_.at_end()) {
      scanner_.refuse_as_not("an operator or the end",
                             scanner_.sees("=") ? "Compare with ==." : "");
    }
    return as(type, std::move(root));
  }

 private:
  Node as(Type type, Node node) const {
    if (is_condition(node.operation) == (type == Type::condition)) return node;
    source_.refuse(node.position,
                   type == Type::condition
                       ? "this is a number, and a condition is needed. Compare it, as in "
                         "pt(z) > 100."
                       : "this is a condition, and a number is needed. Write, for example, "
                         "if(pt(z) > 100, 10, 1).");
  }
  Node join(Operation operation, Type type, Node left, Node right) const {
    Node first = as(type, std::move(left));
    return join_nodes(operation, std::move(first), as(type, std::move(right)));
  }
  Node nested(Node (Parser::*read)()) {
    if (++levels_ > kMostLevels) {
      source_.refuse(scanner_.position(),
                     fmt::format("this is nested beyond the limit of {} levels.", kMostLevels));
    }
    Node node = (this->*read)();
    --levels_;
    return node;
  }
  void expect(std::string_view sign, std::string_view advice = "") {
    if (!scanner_.take(sign)) scanner_.refuse_as_not(fmt::format("\"{}\"", sign), advice);
  }

  Node alternatives() {
    Node left = conjunction();
    while (scanner_.take_word("or") || scanner_.take("||"))
      left = join(Operation::either, Type::condition, std::move(left), conjunction());
    return left;
  }

  Node conjunction() {
    Node left = negation();
    while (scanner_.take_word("and") || scanner_.take("&&"))
      left = join(Operation::both, Type::condition, std::move(left), negation());
    return left;
  }

  Node negation() {
    const std::size_t start = scanner_.position();
    if (!scanner_.take_word("not") && !scanner_.take("!")) return comparisons();
    return make_node(Operation::negation, start, as(Type::condition, nested(&Parser::negation)));
  }

  const Relation* take_relation() {
    for (const Relation& relation : kRelations) {
      if (scanner_.take(relation.sign)) return &relation;
    }
    return nullptr;
  }

  Node comparisons() {
    Node left = terms();
    std::optional<Node> chain;
    for (const Relation* relation = take_relation(); relation != nullptr;) {
      Node link = join(relation->operation, Type::number, std::move(left), terms());
      const Relation* next = take_relation();
      left = next != nullptr ? repeated(link.operands[1]) : Node{};
      if (std::exchange(relation, next)->is_reversed) std::ranges::reverse(link.operands);
      chain =
          chain ? join_nodes(Operation::both, std::move(*chain), std::move(link)) : std::move(link);
    }
    return chain ? std::move(*chain) : std::move(left);
  }

  Node repeated(const Node& node) {
    repeated_nodes_ += count_nodes(node);
    if (repeated_nodes_ <= kMostRepeatedNodes) return node;
    source_.refuse(node.position, "too many chains of comparisons are nested. Split them up.");
  }

  Node terms() {
    Node left = factors();
    for (bool adds = scanner_.take("+"); adds || scanner_.take("-"); adds = scanner_.take("+"))
      left = join(adds ? Operation::add : Operation::subtract, Type::number, std::move(left),
                  factors());
    return left;
  }

  Node factors() {
    Node left = signed_power();
    for (bool times = scanner_.take("*"); times || scanner_.take("/"); times = scanner_.take("*"))
      left = join(times ? Operation::multiply : Operation::divide, Type::number, std::move(left),
                  signed_power());
    return left;
  }

  Node signed_power() {
    const std::size_t start = scanner_.position();
    if (scanner_.take("+")) return as(Type::number, nested(&Parser::signed_power));
    if (scanner_.take("-"))
      return make_node(Operation::negate, start, as(Type::number, nested(&Parser::signed_power)));
    Node base = primary();
    if (!scanner_.take("^") && !scanner_.take("**")) return base;
    return join(Operation::power, Type::number, std::move(base), nested(&Parser::signed_power));
  }

  Node primary() {
    const std::size_t start = scanner_.position();
    if (const std::optional<double> value = scanner_.take_number())
      return {.position = start, .value = *value};
    if (scanner_.take("(")) {
      Node inside = nested(&Parser::alternatives);
      expect(")");
      return inside;
    }
    const std::string word = scanner_.take_any_word();
    if (word.empty()) scanner_.refuse_as_not("a number, a function or \"(\"");
    if (word == "ht" || word == "h_t") return {Operation::ht, start};
    if (word == "met")
      return {Operation::measure, start, {}, 0, Quantity::pt, {{every_neutrino(start)}}};
    if (word == "pi") return {.position = start, .value = kPi};
    if (const auto found = vocabulary_.constants.find(word); found != vocabulary_.constants.end())
      return {.position = start, .value = found->second};
    return call(word, start);
  }

  Node call(const std::string& word, std::size_t start) {
    const auto* function = std::ranges::find(kFunctions, word, &Function::name);
    if (function == kFunctions.end() && !quantities_.contains(word)) refuse_word(word, start);
    expect("(");
    Node node = function == kFunctions.end() ? measure(quantities_.at(word)) : arguments(*function);
    expect(")");
    node.position = start;
    return node;
  }

  [[noreturn]] void refuse_word(const std::string& word, std::size_t start) const {
    std::vector<std::string> names = {"ht", "met", "pi"};
    for (const auto& quantity : quantities_) names.push_back(quantity.first);
    for (const Function& function : kFunctions) names.emplace_back(function.name);
    for (const auto& constant : vocabulary_.constants) names.push_back(constant.first);
    const auto nearest = word.size() > 2 ? nearest_name(word, names) : std::nullopt;
    source_.refuse(start, fmt::format("\"{}\" is no function or constant. {}", word,
                                      nearest ? fmt::format("Did you mean \"{}\"?", *nearest)
                                              : "Particles go inside one, as in pt(z); "
                                                "docs/expressions.md lists them."));
  }

  Node argument(Type type) { return as(type, nested(&Parser::alternatives)); }

  Node arguments(const Function& function) {
    const Operation operation = function.operation;
    if (operation >= Operation::sum) return loop(function);
    if (operation == Operation::choose) {
      Node node = make_node(operation, 0, argument(Type::condition));
      for (int i = 0; i < 2; ++i) {
        expect(",", "Write if(CONDITION, x, y).");
        node.operands.push_back(argument(Type::number));
      }
      return node;
    }
    Node node = argument(Type::number);
    if (operation != Operation::min && operation != Operation::max)
      return make_node(operation, 0, std::move(node));
    expect(",", "It takes two numbers or more. For every particle or pair, use all(...).");
    do {
      node = join_nodes(operation, std::move(node), argument(Type::number));
    } while (scanner_.take(","));
    return node;
  }

  Node loop(const Function& function) {
    const std::size_t start = scanner_.position();
    if (std::exchange(in_loop_, true)) {
      source_.refuse(start,
                     "all, any, sum and count cannot be nested. One of them runs over every name "
                     "inside it.");
    }
    const std::string word = scanner_.take_particle();
    Node body{.position = start, .value = 1};
    if (function.name == "count" && !word.empty() && scanner_.sees(")")) {
      body.sums = {{read_name(word, start, source_, vocabulary_)}};
    } else {
      scanner_.go_to(start);
      body = argument(function.name == "sum" ? Type::number : Type::condition);
    }
    in_loop_ = false;
    return make_node(function.operation, start, std::move(body));
  }

  Node measure(Quantity quantity) {
    Node node{.operation = Operation::measure, .quantity = quantity, .sums = {names()}};
    const std::string key = text_of(quantity).key;
    if (text_of(quantity).is_of_pair) {
      expect(",", fmt::format("This is of two particles, as in {}(e+, j1).", key));
      node.sums.push_back(names());
    } else if (scanner_.sees(",")) {
      scanner_.refuse_as_not(
          "\")\"", fmt::format("Names are summed with spaces between them, as in {}(e+ e-).", key));
    }
    return node;
  }

  std::vector<Name> names() {
    std::vector<Name> found;
    for (;;) {
      const std::size_t start = scanner_.position();
      const std::string word = scanner_.take_particle();
      if (word.empty()) break;
      found.push_back(read_name(word, start, source_, vocabulary_));
    }
    if (found.empty()) scanner_.refuse_as_not("the name of a particle");
    return found;
  }

  const Source& source_;
  const Vocabulary& vocabulary_;
  Scanner scanner_;
  std::map<std::string, Quantity> quantities_ = quantities_by_name();
  int levels_ = 0;
  std::size_t repeated_nodes_ = 0;
  bool in_loop_ = false;
};

}  // namespace

Expression parse(Source source, Type type, const Vocabulary& vocabulary) {
  if (source.text.size() > kLongestText) {
    source.refuse(
        kLongestText,
        fmt::format("the expression is longer than the limit of {} characters.", kLongestText));
  }
  Node root = Parser(source, vocabulary).whole(type);
  return {std::move(source), std::move(root)};
}

}  // namespace mcdelta::expression
