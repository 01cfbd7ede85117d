// A card in the making. Each of MG5_aMC's settings is taken once, and so ends in one of three ways:
// as a key of our card, as having no effect on this run, or in the list of what was not carried
// over.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mg5/cards.hpp"

namespace mcdelta::mg5 {

struct Entry {
  std::string name;
  std::string value;
  std::string place;
  bool is_typed = false;

  Statement statement() const { return {name + " = " + value, place}; }
  // Also 20k, 1M and 13*1000/2, as MG5_aMC reads them.
  std::optional<double> number() const;
  std::optional<bool> flag() const;
  // The elements of a list.
  std::vector<Entry> items() const;
  // Those of "{6: 100, 23: 50}", each with its key as its name. Empty if the form is another.
  std::optional<std::vector<Entry>> table() const;
};

class Translation {
 public:
  explicit Translation(Settings settings) : waiting_(std::move(settings)) {}

  // What MG5_aMC takes if the cards are silent: "name=value", with commas between them.
  void assume(std::string_view defaults);

  std::optional<Entry> peek(std::string_view name) const;
  std::optional<Entry> take(std::string_view name);
  std::vector<Entry> take_rest();
  // These drop an entry that is not of their type.
  std::optional<Entry> take_number(std::string_view name);
  std::optional<Entry> take_flag(std::string_view name);

  // Sets a key of our card to a value in TOML, or drops the entry if the key refuses it.
  void carry(const Entry& entry, const std::string& key, const std::string& value);
  void carry(const Entry& entry, const std::string& key, double value);
  // Takes the setting, if it is there, and carries its number as it is.
  void carry_number(std::string_view name, const std::string& key);
  // The number that a key has been given, if any.
  std::optional<double> carried(const std::string& key) const;
  void drop(const Statement& statement, std::string_view reason, Effect effect = Effect::physics);
  // The effect follows from the setting's name. One that we do not know may change the physics.
  void drop(const Entry& entry, std::string_view reason);
  // For what the user asks in vain of MG5_aMC too, so that the runs do not differ.
  void ignore(const Entry& entry, std::string_view cause);
  void pass_over(const Entry& entry);

  const std::map<std::string, std::string>& keys() const { return keys_; }
  const std::vector<Loss>& dropped() const { return dropped_; }
  const std::vector<std::string>& without_effect() const { return without_effect_; }

 private:
  Settings waiting_;
  std::map<std::string, std::string> keys_;
  std::vector<Loss> dropped_;
  std::vector<std::string> without_effect_;
};

inline constexpr std::string_view kDefaultPlace = "MG5_aMC's default";

// Fit for one line of a comment or of a terminal, whatever the user's text held.
std::string one_line(std::string_view text);

}  // namespace mcdelta::mg5
