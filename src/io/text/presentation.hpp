#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/text/number_style.hpp"

namespace evenhand {

struct Noun {
  std::string one;
  std::string many;
};

// An everyday word for players who have names like this one.
Noun guess_player_noun(std::string_view name);

using MeasureStyles = std::vector<std::pair<std::string, NumberStyle>>;  // by name

// Copies that are held today by someone who is not among the players.
struct LeftBehind {
  std::int32_t place = 0;  // of the item, in the user's order
  std::string holder;
  std::int64_t copies = 1;
};

// A table's own words and number formats. The defaults are those of an instance in JSON.
struct Presentation {
  Noun item = {"item", "items"};
  Noun player = {"player", "players"};
  bool player_is_guessed = false;  // the table has no word for them

  // As written, or empty where the table has none.
  std::string item_header;
  std::string player_header;
  std::string value_header;
  std::string quantity_header;
  std::string share_header;
  std::string holder_header;  // of today's holders
  bool is_schedule = false;   // its rows have dates or times
  // What each --even rule shares out: `each "Kind"`, or `"Seats", to within 5%`.
  std::vector<std::string> even;
  std::vector<LeftBehind> left_behind;  // by place

  NumberStyle values;
  NumberStyle shares;
  MeasureStyles measures;  // but for those that count a label
};

}  // namespace evenhand
