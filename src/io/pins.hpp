#pragma once

#include "evenhand/instance.hpp"
#include "evenhand/read_options.hpp"

namespace evenhand {

// The instance with the copies that options.pin names fixed to their players. A pin asks for at
// least so many copies, so one that repeats what the file fixes adds nothing.
Instance with_pins(Instance instance, const ReadOptions& options);

}  // namespace evenhand
