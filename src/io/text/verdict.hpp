#pragma once

#include <string>
#include <vector>

#include "evenhand/result.hpp"
#include "io/text/phrases.hpp"

// What a run came to, in printable sentences.
namespace evenhand {

std::string verdict_of(const Phrases& say, const Result& result);
// The heading over the reason, as "Why the lowest total cannot be higher".
std::string question_of(const Phrases& say, const Result& result);
// What is proved of the other levels, if anything.
std::string beyond_the_value(const Phrases& say, const Result& result);
// What a longer run may bring, unless that is nothing.
std::string prospects_of(const Result& result);
std::string_view why_left_over(const Phrases& say, LeftoverReason reason);
// Empty if nothing is left over for that reason.
std::string leftovers_for(const Phrases& say, const Result& result, LeftoverReason reason);
// Why the run stopped, and what is and is not proved.
std::vector<std::string> remarks_on(const Phrases& say, const Result& result);

}  // namespace evenhand
