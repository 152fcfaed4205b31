#pragma once

#include <string>
#include <string_view>

#include "evenhand/error.hpp"

namespace evenhand {

// Runs `read`, and puts `context` before the cause of any error.
template <class Read>
void within(std::string_view context, const Read& read) {
  try {
    read();
  } catch (const InputError& error) {
    throw InputError(std::string(context) + ": " + error.what());
  }
}

}  // namespace evenhand
