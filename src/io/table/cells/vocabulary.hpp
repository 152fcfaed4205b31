#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "evenhand/read_options.hpp"
#include "instance/message.hpp"
#include "io/table/sheet.hpp"

// The words that people put in headers and cells.
namespace evenhand::table {

enum class Role : std::uint8_t {
  kItem,
  kValue,
  kEligible,
  kPlayer,
  kQuantity,
  kShare,
  kStart,
  kMaxItems,
};
inline constexpr int kRoleCount = 8;

// How surely a header names its role.
enum class Strength : std::uint8_t {
  kVague,   // "name"
  kPhrase,  // "annual revenue"
  kUsual,   // "revenue"
  kOwn,     // "value"
  kFlag,    // named by an option
};

struct Meaning {
  Role role;
  Strength strength;
};

// The role's own header, such as "value".
std::string_view name_of(Role role);
// "--value-column", for the roles of a table of items.
Message flag_of(Role role);
const std::string& option_for(Role role, const ReadOptions& options);

// The rules for reading come in editions. A change to what an accepted file means is left out of
// the editions before it, so that the results saved with those still check.
inline constexpr std::string_view kEdition = "2";
inline bool is_first_reading(const ReadOptions& options) { return options.edition == "1"; }

class Vocabulary {
 public:
  static Vocabulary of_items(const ReadOptions& options);
  static Vocabulary of_players(const ReadOptions& options = {});

  bool is_first_reading() const { return is_first_reading_; }
  std::optional<Meaning> meaning(std::string_view header) const;
  // What to tell the user when no row is a header.
  Message missing_header() const;

 private:
  bool for_players_ = false;
  bool is_first_reading_ = false;
  std::vector<std::pair<std::string, Role>> flagged_;  // by folded header
};

// Whether the header is a word like "notes" or "year", which is hardly a player's name.
bool is_usual_extra(std::string_view header);

// Whether a header or a title has a word for times or costs, for chores, or for what is wanted.
bool speaks_of_costs(std::string_view text);
bool speaks_of_work(std::string_view text);
bool speaks_of_gains(std::string_view text);

struct Tick {
  enum class Style : std::uint8_t { kMark, kDigit, kYesNo, kTrueFalse };
  bool ticked;
  Style style;
};
std::optional<Tick> tick_in(const Cell& cell);

// Whether the text, such as "-" or "n/a", stands where something is missing.
bool is_placeholder(std::string_view text);

}  // namespace evenhand::table
