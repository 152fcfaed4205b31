#pragma once

#include <cstdint>
#include <memory>

#include "solver/context.hpp"
#include "solver/cover/whole_question.hpp"
#include "solver/search_state.hpp"

// The cover shape's methods. The context must outlive them.
namespace evenhand {

std::unique_ptr<Method> make_exchange_method(const Context& context, std::uint64_t seed);
std::unique_ptr<Method> make_auction_method(const Context& context, std::uint64_t seed);
std::unique_ptr<Method> make_large_item_method(const Context& context, std::uint64_t seed);
std::unique_ptr<Method> make_cover_method(const Context& context);
std::unique_ptr<Method> make_fat_method(const Context& context);
std::unique_ptr<Method> make_smoothed_dual_method(const Context& context, Level bound);
std::unique_ptr<Method> make_counting_method(const Context& context);
std::unique_ptr<Method> make_price_method(const Context& context);

enum class Scope { kEveryone, kBottleneck };
std::unique_ptr<Method> make_proof_method(const Context& context, Scope scope);

}  // namespace evenhand
