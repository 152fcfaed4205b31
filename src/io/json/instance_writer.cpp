#include "evenhand/io.hpp"
#include "instance/instance_data.hpp"
#include "io/json/output.hpp"

namespace evenhand {

namespace {

void write_player(JsonOutput& out, const InstanceData& data, PlayerId player) {
  const Quoted name{data.player_names[player]};
  const Number share = Number(data.share[player]) * data.share_unit;
  if (share == 1 && data.start[player] == 0 && data.max_items[player] == kNoLimit) {
    out << name;
    return;
  }
  out << "{\"name\": " << name;
  if (share != 1) {
    const std::string text = share.to_string();
    const std::string_view quote = text.find('/') == std::string::npos ? "" : "\"";
    out << ", \"share\": " << quote << text << quote;
  }
  if (data.start[player] != 0) out << ", \"start\": " << data.amount(data.start[player]);
  if (data.max_items[player] != kNoLimit) out << ", \"max_items\": " << data.max_items[player];
  out << "}";
}

void write_item(JsonOutput& out, const InstanceData& data, ItemId item) {
  const auto players = data.eligible(item);
  const auto values = data.personal_values(item);
  out << "\n  {\"name\": " << Quoted{data.item_names[item]};
  if (!values.empty()) {
    auto value = values.begin();
    out << ", \"values\": {";
    out.join(players, ", ", [&](PlayerId player) {
      out << Quoted{data.player_names[player]} << ": " << data.amount(*value++);
    }) << "}";
  } else {
    out << ", \"value\": " << data.amount(data.value[item]);
    if (std::ssize(players) < data.player_count()) {
      out << ", \"eligible\": [";
      out.join(players, ", ", [&](PlayerId player) { out << Quoted{data.player_names[player]}; });
      out << "]";
    }
  }
  if (data.quantity[item] != 1) out << ", \"quantity\": " << data.quantity[item];
  out << "}";
}

}  // namespace

std::string to_json(const Instance& instance) {
  const InstanceData& data = instance.data();
  JsonOutput out;
  out << "{\"players\": [";
  out.join(data.player_order, ", ", [&](PlayerId player) { write_player(out, data, player); });
  out << "],\n \"items\": [";
  out.join(data.item_order, ",", [&](ItemId item) { write_item(out, data, item); });
  out << "\n ]}\n";
  return std::move(out).release();
}

}  // namespace evenhand
