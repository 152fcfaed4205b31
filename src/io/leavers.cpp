#include "io/leavers.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace evenhand {

PlayerId Leavers::add(std::string_view name, Count copies) {
  names_.add(name);
  copies_ += copies;
  return kNobody;
}

Message Leavers::warning() const {
  constexpr std::int32_t kNamed = 5;
  const Names& names = names_.names();
  if (names.size() == 0) return {};
  std::string listed;
  for (std::int32_t at = 0; at < std::min(names.size(), kNamed); ++at) {
    listed += fmt::format("{}\"{}\"", at == 0 ? "" : ", ", names[at]);
  }
  if (names.size() > kNamed) listed += fmt::format(" and {} more", names.size() - kNamed);
  return say("--players leaves out {}, so the {} that they hold today {} as new, and not as moved",
             listed, copies_ == 1 ? "copy" : fmt::format("{} copies", copies_),
             copies_ == 1 ? "counts" : "count");
}

}  // namespace evenhand
