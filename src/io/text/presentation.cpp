#include "io/text/presentation.hpp"

namespace evenhand {

Noun guess_player_noun(std::string_view name) {
  constexpr std::string_view kDigits = "0123456789";
  if (name.find_first_not_of(kDigits) == std::string_view::npos) return {"group", "groups"};
  if (name.find_first_of(kDigits) != std::string_view::npos) return {"recipient", "recipients"};
  return {"person", "people"};
}

}  // namespace evenhand
