#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "evenhand/error.hpp"
#include "instance/instance_data.hpp"
#include "io/table/table_io.hpp"

namespace evenhand::test {

// The instance in one line: "Ana Ben/0.5+3<2: A=10[Ana] B=5*2 C={Ana:1 Ben:2}". A player has their
// share, start and limit, and an item its copies and, unless it is everyone, who is eligible.
inline std::string outline(const Instance& instance) {
  const InstanceData& data = instance.data();
  std::string text;
  for (PlayerId player = 0; player < data.player_count(); ++player) {
    const Number share = Number(data.share[player]) * data.share_unit;
    text += fmt::format("{}{}", player > 0 ? " " : "", data.player_names[player]);
    if (share != 1) text += "/" + share.to_string();
    if (data.start[player] > 0) text += "+" + data.amount(data.start[player]).to_string();
    if (data.max_items[player] != kNoLimit) text += fmt::format("<{}", data.max_items[player]);
  }
  text += ":";
  for (ItemId item = 0; item < data.item_count(); ++item) {
    const bool personal = !data.personal_values(item).empty();
    std::string players;
    for (const PlayerId player : data.eligible(item)) {
      players += fmt::format("{}{}", players.empty() ? "" : " ", data.player_names[player]);
      if (personal) players += ":" + data.amount(data.value_to(player, item)).to_string();
    }
    text += fmt::format(" {}={}", data.item_names[item],
                        personal ? "{" + players + "}" : data.amount(data.value[item]).to_string());
    if (data.quantity[item] != 1) text += fmt::format("*{}", data.quantity[item]);
    if (!personal && data.eligible(item).size() < data.player_count()) text += "[" + players + "]";
  }
  return text;
}

// A file, and how it must be read.
struct Reading {
  std::string bytes;
  std::string instance;      // as outline() gives it, or "error"
  std::string message = {};  // part of the error or of a warning; with none, there is no warning
  ReadOptions options = {};
};

inline void expect_readings(const std::vector<Reading>& readings) {
  for (const auto& [bytes, expected, message, options] : readings) {
    SCOPED_TRACE(is_workbook(bytes) ? expected + message : bytes.substr(0, 300));
    std::string found = "error";
    std::string said;
    try {
      const Instance instance = read_table(bytes, "t", options);
      found = outline(instance);
      for (const std::string& warning : instance.data().source.warnings) said += warning + "\n";
    } catch (const InputError& error) {
      said = error.what();
    }
    EXPECT_EQ(found, expected) << said;
    EXPECT_TRUE(message.empty() ? said.empty() : said.find(message) != std::string::npos)
        << "said: " << said << "\nwanted: " << message;
  }
}

}  // namespace evenhand::test
