#pragma once

#include <string>

#include "evenhand/instance.hpp"
#include "evenhand/options.hpp"
#include "evenhand/result.hpp"

// --bundle: one player's items, for another program to read.
namespace evenhand::cli {

// Throws before the search if there is no such player, or a name does not fit on a line.
void require_bundle(const Instance& instance, const std::string& player);

// Warns where the runs for the other players might not fit together with this one.
void print_bundle(const Instance& instance, const Result& result, const std::string& player,
                  const Options& options);

}  // namespace evenhand::cli
