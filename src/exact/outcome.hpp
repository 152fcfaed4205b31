#pragma once

namespace evenhand {

// Where an exact search of a question stands.
enum class Outcome { kSatisfied, kRefuted, kPaused, kTooLarge };

}  // namespace evenhand
