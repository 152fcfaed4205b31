#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "solver/context.hpp"
#include "solver/schedule.hpp"

namespace evenhand {

enum class Purpose {
  kSolve,
  kLpBound,  // methods that help the configuration LP, and prove nothing beyond it
};

// The methods of the table that apply to the problem. `seeds` gives each randomised one its seed.
std::vector<NamedMethod> methods_for(const Context& context, const SearchState& state,
                                     Purpose purpose, int threads,
                                     const std::function<std::uint64_t()>& seeds);

}  // namespace evenhand
