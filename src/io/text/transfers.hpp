#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "evenhand/result.hpp"
#include "io/text/phrases.hpp"

// What changes hands. Besides the moves, that is all that leavers hold: it costs no move, but
// whoever carries the result out must hand it over just the same.
namespace evenhand {

struct Transfer {
  ItemId item = 0;
  PlayerId from = kNobody;  // which is a leaver
  std::string_view leaver;
  std::optional<PlayerId> to;  // empty if the copies are left over
  Count copies = 0;

  std::string giver(const Phrases& say) const {
    return from == kNobody ? std::string(leaver) : say.full_name(from);
  }
  // Of one copy, to whoever has it after, or else today.
  Units value(const InstanceData& data) const;
};

// The moves and then the leavers' copies, each in the order of the user's items.
std::vector<Transfer> transfers(const Phrases& say, const Result& result);

Count count_of(const std::vector<Transfer>& transfers);

// "Ben leaves 3 accounts to be handed on, which counts as no move." Empty without leavers.
std::string about_leavers(const Phrases& say);

}  // namespace evenhand
