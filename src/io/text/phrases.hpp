#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "evenhand/options.hpp"
#include "instance/instance_data.hpp"
#include "io/text/figures.hpp"
#include "io/text/presentation.hpp"

namespace evenhand {

// "1 item", "2 items".
std::string counted(std::int64_t count, std::string_view noun);

// "a", "a and b", "a, b and c".
std::string listed(const std::vector<std::string>& parts);

// With a space between those that are not empty.
std::string joined(const std::vector<std::string>& sentences);

// To two digits. "Within" and "at least" each need their own direction to stay true.
enum class Round { kUp, kDown };
std::string percent(double fraction, Round round);

// With a capital first letter, unless the text has its own ideas of case, as "pH" has.
std::string capitalised(std::string text);

enum class Voice {
  kManual,  // for the terminal: the manual's terms, and numbers as in JSON, with their unit
  kTable,   // for a team: everyday words, and numbers as the table wrote them
};

// An instance's figures, names and nouns as they stand in a sentence or a table.
class Phrases {
 public:
  explicit Phrases(const InstanceData& data, Voice voice = Voice::kManual);

  const InstanceData& data() const { return data_; }
  const Presentation& words() const { return words_; }
  bool is_technical() const { return voice_ == Voice::kManual; }
  // One text or the other, by the voice.
  std::string_view either(std::string_view manual, std::string_view table) const {
    return is_technical() ? manual : table;
  }

  // "total", or "level" when there are shares.
  std::string_view measure() const;
  std::string_view start_word() const { return either("start", "head start"); }
  bool has_shares() const { return has_shares_; }
  bool has_starts() const { return has_starts_; }
  // Whether totals are only numbers of items, and are told as such.
  bool only_counts() const { return only_counts_; }

  // Exact, with at least the decimals of the instance's unit.
  std::string amount(const Number& number) const;
  std::string units(Wide worth) const { return amount(Number(worth, 1) * data_.unit); }
  // As amount() if that is short. Otherwise shortened, with `mark` before it.
  std::string level(const Number& number, std::string_view mark = "about ") const;
  // As level(), for a table's cell.
  std::string figure(const Number& number) const { return level(number, either("~", "≈")); }
  std::string count(Count number) const;
  std::string share(PlayerId player) const;
  std::string start(PlayerId player) const { return units(data_.start[player]); }
  // "accounts worth $500".
  std::string items_worth(Wide worth) const;

  const Figures& figures() const { return figures_; }
  Figures share_figures() const;
  Figures measure_figures(std::string_view name) const;
  std::string measure_name(std::string_view name) const;
  std::string measure_sum(std::string_view name, const Number& sum) const;
  // `120 of "km"`, or `2 shifts whose kind is "night"`.
  std::string some_of_measure(std::string_view name, const Number& sum) const;

  const Noun& item_noun() const { return words_.item; }
  const Noun& player_noun() const { return player_noun_; }
  // "1 shift", "3 drivers".
  std::string item_count(Count number) const;
  std::string player_count(Count number) const;
  // The table's own headers, or else its nouns. They are not yet printable.
  std::string item_header() const;
  std::string player_header() const;
  std::string value_header() const;
  std::string total_header() const;
  std::string share_header() const;

  // A name that is only a number gets its noun, as in "Group 2".
  std::string full_name(PlayerId player) const;
  // Printable, and cut if very long.
  std::string player(PlayerId player) const;
  std::string item(ItemId item) const;
  // All of a few, or the first of many and how many others.
  std::string players(std::span<const PlayerId> players) const;
  // As players(), to open a sentence.
  std::string subject(std::span<const PlayerId> group) const;
  std::string items(std::span<const ItemId> items) const;

  // What an objective's value is, as "lowest total", "spread" or "number of moves".
  std::string value_name(Objective objective) const;
  // Such a value, as level() unless it counts moves.
  std::string value(Objective objective, const Number& number,
                    std::string_view mark = "about ") const;

 private:
  std::string plain(const Number& number) const;
  const NumberStyle* style_of_measure(std::string_view name) const;
  // The column and the label of a measure that counts a table's labels.
  std::optional<std::pair<std::string, std::string>> as_label(std::string_view name) const;

  const InstanceData& data_;
  const Presentation& words_;
  Voice voice_;
  Noun player_noun_;
  Figures figures_;
  bool has_shares_;
  bool has_starts_;
  bool only_counts_;
  bool players_are_numbers_;
  std::size_t decimals_;
};

}  // namespace evenhand
