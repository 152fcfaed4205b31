#include "evenhand/io.hpp"
#include "instance/fields.hpp"
#include "io/json/output.hpp"

namespace evenhand {

namespace {

// Writes each field that differs from its default.
struct FieldWriter {
  JsonOutput& out;

  template <class Field>
  void operator()(std::string_view key, const Field& field, const Field& usual) const {
    if (field == usual) return;
    out << ", \"" << key << "\": ";
    write(field);
  }

  void write(bool truth) const { out << (truth ? "true" : "false"); }
  void write(Count count) const { out << count; }
  void write(const std::string& name) const { out << Quoted{name}; }
  void write(const Number& number) const {
    const std::string text = number.to_string();
    text.find('/') == std::string::npos ? out << text : out << Quoted{text};
  }
  void write(const Limit& limit) const {
    out << "{";
    if (limit.min) out << "\"min\": " << *limit.min << (limit.max ? ", " : "");
    if (limit.max) out << "\"max\": " << *limit.max;
    out << "}";
  }
  void write(const std::vector<std::string>& names) const {
    (out << "[").join(names, ", ", [&](const std::string& name) { write(name); }) << "]";
  }
  template <class Field>
  void write(const std::optional<Field>& field) const {
    if (field) write(*field);
  }
  template <class Entry>
  void write(const std::vector<std::pair<std::string, Entry>>& entries) const {
    (out << "{").join(entries, ", ", [&](const auto& entry) {
      out << Quoted{entry.first} << ": ";
      write(entry.second);
    }) << "}";
  }
};

void write_player(JsonOutput& out, const InstanceData& data, PlayerId player) {
  static const Player kUsual;
  const Quoted name{data.player_names[player]};
  const Player fields = player_fields(data, player);
  bool is_usual = true;
  visit_player_fields(
      [&](std::string_view, const auto& own, const auto& usual) { is_usual &= own == usual; },
      fields, kUsual);
  if (is_usual) {
    out << name;
    return;
  }
  out << "{\"name\": " << name;
  visit_player_fields(FieldWriter{out}, fields, kUsual);
  out << "}";
}

// A measure exists only if an item names it, so the first item names those that none uses.
void name_unused_measures(const RuleData& rules, Item& item) {
  std::vector<char> used(rules.measure_count());
  for (const Use& use : rules.uses.cells) used[use.measure] = 1;
  for (MeasureId measure = 0; measure < rules.measure_count(); ++measure) {
    if (used[measure] == 0) item.uses.emplace_back(rules.measure_names[measure], 0);
  }
}

void write_lists(JsonOutput& out, const InstanceData& data, std::string_view key,
                 const Rows<ItemId>& lists) {
  if (lists.size() == 0) return;
  out << ",\n \"" << key << "\": [";
  for (std::int32_t list = 0; list < lists.size(); ++list) {
    out << (list == 0 ? "\n  [" : ",\n  [");
    out.join(lists[list], ", ", [&](ItemId item) { out << Quoted{data.item_names[item]}; }) << "]";
  }
  out << "\n ]";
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
  static const Item kUsual;
  Item fields = item_fields(data, item);
  if (item == data.item_order[0]) name_unused_measures(data.rules, fields);
  visit_item_fields(FieldWriter{out}, fields, kUsual);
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
  out << "\n ]";
  write_lists(out, data, "together", data.rules.together);
  write_lists(out, data, "apart", data.rules.apart);
  if (data.rules.max_moves) out << ",\n \"max_moves\": " << *data.rules.max_moves;
  out << "}\n";
  return std::move(out).release();
}

}  // namespace evenhand
