#pragma once

#include <string>
#include <vector>

#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"
#include "io/text/explanation.hpp"

namespace evenhand {

// How the instance was understood, in one line.
std::string understood(const InstanceData& data);

// What the summary and the report both tell. The sentences are printable.
struct Story {
  Story(const InstanceData& data, const Result& result);

  std::string verdict;
  Explanation reason;
  std::vector<std::string> leftovers;  // a sentence for each reason
  std::vector<std::string> remarks;    // why the run stopped, and what is and is not proved

  std::vector<Number> levels;     // by player
  std::vector<PlayerId> ranking;  // from the lowest level up
  std::vector<bool> in_bottleneck;
  std::vector<Count> copies_held;
};

// By player, the most valuable first.
struct Holding {
  ItemId item = 0;
  Count copies = 0;
  Units value = 0;  // of one copy, to its holder
};
Rows<Holding> holdings(const InstanceData& data, const Result& result);

}  // namespace evenhand
