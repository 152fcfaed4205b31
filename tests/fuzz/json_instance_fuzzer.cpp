// Any bytes are refused with an InputError, or give a sound instance.

#include "fuzz/properties.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace evenhand;
  const ReadOptions options = {.players = size % 8 == 0 ? "Ana,Ben" : ""};
  const auto instance = fuzz::accepted([&] {
    return parse({data, data + size}, "f.json", options);
  });
  if (instance) fuzz::require_sound(*instance);
  return 0;
}
