#include "evenhand/error.hpp"

namespace evenhand {

namespace {

// A name may hold a zero byte, at which what() would end.
std::string with_zeros_spelt(const std::string& message) {
  std::string spelt;
  for (const char byte : message) {
    if (byte == '\0') {
      spelt += "\\x00";
    } else {
      spelt += byte;
    }
  }
  return spelt;
}

}  // namespace

InputError::InputError(Message message, ErrorCode code, ErrorPlace place)
    : std::runtime_error(with_zeros_spelt(message.text)),
      details_(std::make_shared<Details>(Details{std::move(message), code, std::move(place)})) {}

}  // namespace evenhand
