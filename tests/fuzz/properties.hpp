#pragma once

#include <cstdio>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

#include "binding/archive.hpp"
#include "evenhand/error.hpp"
#include "evenhand/io.hpp"
#include "instance/instance_data.hpp"
#include "io/table/encoding.hpp"
#include "io/table/table_io.hpp"

// What must hold for whatever a reader accepts.
namespace evenhand::fuzz {

inline void require(bool holds, const char* property) {
  if (holds) return;
  std::fprintf(stderr, "It is not so that %s.\n", property);
  std::abort();
}

inline void require_text(std::string_view text) { require(is_utf8(text), "all output is UTF-8"); }

// What `read` gives, or nothing if it refuses the input with a message.
template <class Read>
std::optional<Instance> accepted(const Read& read) {
  try {
    return read();
  } catch (const InputError& error) {
    require_text(error.what());
    return std::nullopt;
  }
}

// A pickle is trusted as Python trusts it, so it is only ever cut short, and not altered.
template <class Unpack>
void require_cut_refused(std::string_view pickle, std::size_t cut, const Unpack& unpack) {
  try {
    unpack(pickle.substr(0, cut % pickle.size()));
  } catch (const InputError&) {
    return;
  }
  require(false, "a pickle that is cut short is refused");
}

// Not a legal allocation, but one that makes a writer show every pair.
inline Result every_pair(const Instance& instance) {
  const InstanceData& data = instance.data();
  Result result;
  result.totals.resize(data.player_count());
  for (ItemId item = 0; item < data.item_count(); ++item) {
    for (const PlayerId player : data.eligible(item)) result.allocation.push_back({player, item});
  }
  return result;
}

// The instance survives JSON and a pickle, and can be written as a table.
inline void require_sound(const Instance& instance) {
  require_text(instance.data().source.understood);
  for (const std::string& warning : warnings(instance)) require_text(warning);
  const std::string json = to_json(instance);
  require(to_json(parse(json)) == json, "an instance survives JSON");
  const Result result = every_pair(instance);
  const std::string csv = result_csv(instance, result);
  require_text(csv);
  const std::string pickle = python::pack(instance);
  const Instance unpickled = python::unpack_instance(pickle);
  require(to_json(unpickled) == json && result_csv(unpickled, result) == csv,
          "an instance survives a pickle");
  require_cut_refused(pickle, std::hash<std::string>()(json), python::unpack_instance);
}

}  // namespace evenhand::fuzz
