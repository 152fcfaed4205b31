#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "evenhand/read_options.hpp"
#include "instance/message.hpp"
#include "io/table/cells/words.hpp"

// The words that name a column's role.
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
  kFaint,   // "budget": it counts only if the cells agree, and the first edition lacks it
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
  static Vocabulary of_edition(bool is_first);  // of items, whatever the options name
  static Vocabulary of_players(const ReadOptions& options = {});

  bool is_first_reading() const { return is_first_reading_; }
  std::optional<Meaning> meaning(std::string_view header) const;
  // What to tell the user when no row is a header.
  Message missing_header(const Sheet& sheet) const;

 private:
  std::optional<Meaning> listed_meaning(std::string_view header) const;

  bool for_players_ = false;
  bool is_first_reading_ = false;
  std::vector<std::pair<std::string, Role>> flagged_;  // by folded header
};

// Whether the whole header is a word for something measured or counted: "budget", "pages".
bool is_measure_name(std::string_view header);
// As "amount due" has, and "days overdue" has not.
bool has_usual_value_word(std::string_view header);
// "Staff needed", but not "units needed".
bool asks_for_people(std::string_view header);
// "Deal name" or "order"; "account" or "client"; "shift" or "duty".
bool names_a_dealing(std::string_view header);
bool names_a_customer(std::string_view header);
bool names_a_shift(std::string_view header);
// As in "Rep 2", "backup nurse" or "first choice".
bool is_one_of_several_choices(std::string_view header);

}  // namespace evenhand::table
