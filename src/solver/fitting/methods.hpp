#pragma once

#include <cstdint>
#include <memory>

#include "solver/context.hpp"
#include "solver/search_state.hpp"

// Methods that build a whole allocation afresh, for the cover shape or for ceilings on the totals
// alone. The context must outlive them.
namespace evenhand {

std::unique_ptr<Method> make_beam_method(const Context& context, std::uint64_t seed);
std::unique_ptr<Method> make_belief_method(const Context& context, std::uint64_t seed);

}  // namespace evenhand
