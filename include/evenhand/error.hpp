#pragma once

#include <stdexcept>
#include <string>

namespace evenhand {

/// Bad input or options. The message names the file, the place and the cause where they are known.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& message);
};

}  // namespace evenhand
