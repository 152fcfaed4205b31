#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "evenhand/instance.hpp"
#include "evenhand/result.hpp"

namespace evenhand::web {

// A run's result, or one that the person has changed by hand. The page knows it by a number.
struct Answer {
  Instance instance;
  Result result;
  std::vector<std::string> run_warnings;
  std::shared_ptr<const Answer> origin = {};  // of a changed one: the run's own
  std::vector<std::string> broken = {};       // what the changes break, in words
};

const std::shared_ptr<const Answer>& answer_numbered(std::int32_t number);

// Hands one copy to another player, whatever that breaks. `from` is kNobody for a leftover.
Answer with_move(const std::shared_ptr<const Answer>& before, std::int32_t item, std::int32_t from,
                 std::int32_t to);

}  // namespace evenhand::web
