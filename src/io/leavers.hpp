#pragma once

#include <cstdint>
#include <string_view>

#include "instance/message.hpp"
#include "instance/name_index.hpp"
#include "util/types.hpp"

namespace evenhand {

// Today's holders whom --players leaves out. A slip in a name looks just the same, so they are
// told.
class Leavers {
 public:
  // Counts copies of theirs, and gives what stands for them among Holders.
  PlayerId add(std::string_view name, Count copies = 1);
  // Empty if there are none.
  Message warning() const;

 private:
  NameIndex names_;
  std::int64_t copies_ = 0;
};

}  // namespace evenhand
