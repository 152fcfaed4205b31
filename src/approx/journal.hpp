#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <string_view>
#include <utility>

#include "util/types.hpp"

namespace evenhand::approx {

// What the searches count over all targets, and the trace of their steps.
struct Journal {
  using Field = std::pair<std::string_view, std::int64_t>;

  void count_build(std::int64_t depth);
  void count_collapse(std::int64_t layer);  // layers are numbered from 1, as in the paper

  // Writes one line of JSON, if anyone is listening.
  void trace(std::string_view event, std::initializer_list<Field> fields) const;

  std::function<void(std::string_view)> on_trace;
  Units target = 0;
  PlayerId player = kNobody;  // who is being covered

  std::int64_t builds = 0;
  std::int64_t collapses = 0;
  std::int64_t inner_collapses = 0;  // of a layer above the first
  std::int64_t deepest_stack = 0;
  std::int64_t lazy_waits = 0;        // layers built while unblocked edges waited
  std::int64_t shared_blockers = 0;   // times that an edge blocked one more edge of its layer
  std::int64_t limited_blockers = 0;  // times that an edge was stopped from blocking any more
};

}  // namespace evenhand::approx
