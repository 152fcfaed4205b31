#pragma once

#include <span>
#include <string_view>

#include "io/json/document.hpp"
#include "io/json/saved_result.hpp"

// Readers for the parts of a result file that are lists or objects, other than its certificate.
namespace evenhand {

void read_allocation(JsonValue object, SavedResult& saved);
void read_totals(JsonValue object, SavedResult& saved);
void read_leftovers(JsonValue list, std::span<const std::string_view> reasons, SavedResult& saved);
void read_measures(JsonValue object, SavedResult& saved);
void read_moves(JsonValue list, SavedResult& saved);
std::vector<CitedRule> read_cited_rules(JsonValue list, SavedResult& saved);
Statistics read_statistics(JsonValue object);

}  // namespace evenhand
