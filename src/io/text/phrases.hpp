#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "evenhand/options.hpp"
#include "instance/instance_data.hpp"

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

// An instance's figures and names as they stand in a sentence or a table.
class Phrases {
 public:
  explicit Phrases(const InstanceData& data);

  // "total", or "level" when there are shares.
  std::string_view measure() const { return has_shares_ ? "level" : "total"; }
  bool has_shares() const { return has_shares_; }
  bool has_starts() const { return has_starts_; }

  // Exact, with at least the decimals of the instance's unit.
  std::string amount(const Number& number) const;
  std::string units(Wide count) const { return amount(Number(count, 1) * data_.unit); }
  // As amount() if that is short. Otherwise cut, with `mark` before it.
  std::string level(const Number& number, std::string_view mark = "about ") const;
  std::string share(PlayerId player) const;
  std::string start(PlayerId player) const { return units(data_.start[player]); }

  // Printable, and cut if very long.
  std::string player(PlayerId player) const;
  std::string item(ItemId item) const;
  // All of a few, or the first of many and how many others.
  std::string players(std::span<const PlayerId> players) const;
  std::string items(std::span<const ItemId> items) const;

  // What an objective's value is, as "lowest total", "spread" or "number of moves".
  std::string value_name(Objective objective) const;
  // Such a value, as level() unless it counts moves.
  std::string value(Objective objective, const Number& number,
                    std::string_view mark = "about ") const;

 private:
  const InstanceData& data_;
  bool has_shares_;
  bool has_starts_;
  std::size_t decimals_;
};

}  // namespace evenhand
