#pragma once

#include <optional>
#include <string>
#include <vector>

#include "evenhand/read_options.hpp"
#include "instance/instance_data.hpp"
#include "io/json/document.hpp"
#include "io/json/output.hpp"

// A result's `input`: how its instance was read, so that it can be read the same way again.
namespace evenhand {

struct RecordedInput {
  ReadOptions options;                 // that were given
  std::optional<ReadOptions> reading;  // what was worked out; the first release recorded none
  std::string players_table;           // as CSV, if options.players named a file
  std::string only_names;              // one a line, if options.only named a file
  std::optional<std::int64_t> rounded_to_decimals;
};

void write_input(JsonOutput& out, const InstanceData& data);

// Other programs may record more, which is passed over.
RecordedInput read_input(JsonValue object);

// The options given, with the recorded ones for those left empty. Says which in `notes`.
ReadOptions with_recorded(ReadOptions given, const RecordedInput& recorded,
                          std::vector<std::string>& notes);

// Fills the empty options from others, and gives those that it took as they would be typed.
std::string fill_options(ReadOptions& options, const ReadOptions& others);

}  // namespace evenhand
