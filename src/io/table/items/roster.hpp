#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/cells/table.hpp"
#include "util/interned_rows.hpp"
#include "util/types.hpp"

namespace evenhand::table {

// Distinct texts, numbered in order of first sight.
class Texts {
 public:
  std::int32_t intern(std::string_view text) { return texts_.intern(text); }
  std::int32_t find(std::string_view text) const { return texts_.find(text); }  // or -1
  std::int32_t size() const { return texts_.rows().size(); }
  std::string_view operator[](std::int32_t index) const {
    return {texts_.rows()[index].data(), texts_.rows()[index].size()};
  }

 private:
  InternedRows<char> texts_;
};

// One way in which a table writes a player's name.
struct Mention {
  std::string_view name;
  std::int64_t count = 0;
  std::int32_t row = kNoRow;  // where it first stands
  std::int32_t column = kNoColumn;
};

inline constexpr ListId kEveryone = -1;

// The names in each cell of a column, as often as they stand there.
struct NameLists {
  std::vector<ListId> by_row;  // of the sheet: a row of `spelt`, or kEveryone
  Rows<std::int32_t> spelt;    // places in `mentions`
  std::vector<Mention> mentions;
};

// The players' names, in the user's order.
class Roster {
 public:
  // False if the name is there already.
  bool add(std::string_view name);

  PlayerId size() const { return names_.size(); }
  bool empty() const { return size() == 0; }
  std::string_view operator[](PlayerId player) const { return names_[player]; }
  std::vector<std::string_view> names() const;

  // The player of this name, else the only one who has it in another letter case, else kNobody.
  PlayerId find(std::string_view name) const;

  // Each mention's player. An empty roster is filled from the mentions, with warnings of likely
  // slips; any other must hold them all.
  std::vector<PlayerId> resolve(const Table& table, std::span<const Mention> mentions);
  // Adds those who are mentioned and not there yet, with warnings of likely slips.
  void extend(const Table& table, std::span<const Mention> mentions);

 private:
  void fill(const Table& table, std::span<const Mention> mentions);

  Texts names_;
  Texts keys_;
  std::vector<PlayerId> by_key_;  // kNobody where several players share the key
};

}  // namespace evenhand::table
