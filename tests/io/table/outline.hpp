#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "evenhand/error.hpp"
#include "evenhand/io.hpp"
#include "instance/fields.hpp"
#include "io/table/table_io.hpp"

namespace evenhand::test {

inline std::string outline(const Limit& limit) {
  const auto end = [](const std::optional<Number>& own) { return own ? own->to_string() : ""; };
  return limit == Limit{} ? "" : fmt::format("({}..{})", end(limit.min), end(limit.max));
}

// ">2(10..40) km(..300)" for min_items, the total and a measure.
inline std::string rule_outline(const Player& player) {
  std::string text = player.min_items > 0 ? fmt::format(">{}", player.min_items) : "";
  text += outline(Limit{player.min_total, player.max_total});
  for (const auto& [name, limit] : player.limits) text += " " + name + outline(limit);
  return text;
}

// "~1!&km:40^Ana@Ben" for max_per_player, required, uses, fixed and current.
inline std::string rule_outline(const Item& item) {
  std::string text = item.max_per_player ? fmt::format("~{}", *item.max_per_player) : "";
  if (item.required) text += "!";
  for (const auto& [name, amount] : item.uses) text += "&" + name + ":" + amount.to_string();
  for (const std::string& name : item.fixed) text += "^" + name;
  for (const std::string& name : item.current) text += "@" + name;
  return text;
}

// " A+B A|C moves<2" for together, apart and max_moves.
inline std::string rule_outline(const InstanceData& data) {
  std::string text;
  for (const auto& [lists, joint] :
       {std::pair(&data.rules.together, '+'), {&data.rules.apart, '|'}}) {
    for (std::int32_t list = 0; list < lists->size(); ++list) {
      char before = ' ';
      for (const ItemId item : (*lists)[list]) {
        (text += std::exchange(before, joint)) += data.item_names[item];
      }
    }
  }
  return data.rules.max_moves ? fmt::format("{} moves<{}", text, *data.rules.max_moves) : text;
}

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
    text += rule_outline(player_fields(data, player));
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
    text += rule_outline(item_fields(data, item));
    if (!personal && data.eligible(item).size() < data.player_count()) text += "[" + players + "]";
  }
  return text + rule_outline(data);
}

// A file, and how it must be read.
struct Reading {
  std::string bytes;
  std::string instance;      // as outline() gives it, or "error"
  std::string message = {};  // part of the error or of a warning; with none, there is no warning
  ReadOptions options = {};
};

// The values of items A, B, ... in a table of one player.
inline Reading column_of(const std::vector<std::string>& cells, const std::string& values,
                         const std::string& message = "", const std::string& decimal = "",
                         char delimiter = ',') {
  Reading reading = {fmt::format("item{}value\n", delimiter),
                     values == "error" ? values : "1: " + values,
                     message,
                     {.players = "1", .decimal = decimal}};
  for (char name = 'A'; const std::string& cell : cells) {
    reading.bytes += fmt::format("{}{}\"{}\"\n", name++, delimiter, cell);
  }
  return reading;
}

inline void expect_readings(const std::vector<Reading>& readings) {
  for (const auto& [bytes, expected, message, options] : readings) {
    SCOPED_TRACE(is_workbook(bytes) ? expected + message : bytes.substr(0, 300));
    std::string found = "error";
    std::string said;
    try {
      const Instance instance = parse(bytes, "t", options);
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
