#include "io/json/instance_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>

#include "instance/instance_builder.hpp"
#include "io/json/document.hpp"
#include "io/json/instance_fields.hpp"
#include "io/plain_options.hpp"
#include "io/selection.hpp"
#include "io/table/rules/rule_options.hpp"
#include "io/table/table_io.hpp"

namespace evenhand {

namespace {

using Kind = JsonValue::Kind;

// Runs `read`, and names the entry of a list if it fails: by `name`, once that is set.
template <class Read>
void as_entry(std::string_view noun, std::int64_t position, const std::string_view& name,
              const Read& read) {
  try {
    read();
  } catch (const InputError& error) {
    throw in_context(
        name.empty() ? fmt::format("{} {}", noun, position) : fmt::format("{} \"{}\"", noun, name),
        error);
  }
}

void require_list(JsonValue value, std::string_view key) {
  if (value.kind() != Kind::kArray) throw InputError(fmt::format("\"{}\" must be a list", key));
}

class InstanceReader {
 public:
  // `players_given` says that the builder has its players already, in place of the file's.
  InstanceReader(JsonDocument& document, InstanceBuilder& builder, Selection& selection,
                 bool players_given)
      : document_(document),
        builder_(builder),
        selection_(selection),
        fields_(builder, players_given),
        players_given_(players_given) {}

  void read();
  bool replaced_players() const { return replaced_players_; }
  const JsonFieldReader& fields() const { return fields_; }

 private:
  // An item that is read, but not yet added.
  struct Draft {
    enum class Form { kOpen, kListed, kPersonal };
    Form form = Form::kOpen;
    std::int64_t position = 0;
    std::string_view name;
    std::optional<Decimal> value;
    ItemTerms terms;
    std::vector<std::pair<std::string_view, JsonDocument::Mark>> eligible;
    std::vector<std::pair<PlayerId, Decimal>> values;
    JsonDocument::Mark end = nullptr;
  };

  std::vector<Decimal> listed_values();
  void read_players(JsonValue list);
  void read_player(JsonValue entry, std::string_view& name);
  void read_items(JsonValue list);
  void read_item(JsonValue entry, Draft& item);
  void read_eligible(JsonValue list, Draft& item);
  void read_values(JsonValue object, Draft& item);
  ListId list_of(const Draft& item);
  void add(Draft& item);
  void read_lists(std::string_view key, JsonValue lists);

  JsonDocument& document_;
  InstanceBuilder& builder_;
  Selection& selection_;
  Decimal default_value_;
  NameIndex dropped_;  // by --only
  JsonFieldReader fields_;
  const std::vector<std::string_view> player_keys_ = player_keys({"name"});
  const std::vector<std::string_view> item_keys_ =
      item_keys({"name", "value", "eligible", "values"});
  bool players_given_;
  bool replaced_players_ = false;
  std::vector<PlayerId> eligible_;
};

// Items name players and lists name items, so what comes too early waits for another pass.
void InstanceReader::read() {
  enum : std::size_t { kPlayers, kItems, kTogether, kApart, kMaxMoves, kSchema };
  static constexpr std::array<std::string_view, 6> kKeys = {"players", "items",     "together",
                                                            "apart",   "max_moves", "$schema"};
  JsonKeys keys(kKeys);
  default_value_ = selection_.default_among(selection_.needs_values() ? listed_values()
                                                                      : std::vector<Decimal>());
  bool has_items = false;
  std::vector<std::string_view> waiting;
  const auto read_or_wait = [&](std::size_t position, JsonValue value) {
    require_list(value, kKeys[position]);
    const bool ready = position == kItems ? players_given_ || keys.has(kPlayers) : has_items;
    if (!ready) return waiting.push_back(kKeys[position]);
    position == kItems ? read_items(value) : read_lists(kKeys[position], value);
    has_items = true;
  };
  document_.members([&](std::string_view key, JsonValue value) {
    const std::size_t position = keys.enter(key);
    if (position == kPlayers) return read_players(value);
    if (position == kSchema) return within(key, [&] { value.string(); });
    if (position != kMaxMoves) return read_or_wait(position, value);
    std::optional<Count> max_moves;
    within(key, [&] { JsonFieldReader::read(value, max_moves); });
    builder_.set_max_moves(max_moves);
  });
  keys.require(kItems);
  if (!players_given_ && !keys.has(kPlayers)) {
    throw InputError(say("\"players\" is missing; add it, or give --players"));
  }
  while (!waiting.empty()) {
    const auto unread = std::exchange(waiting, {});
    document_.members([&](std::string_view key, JsonValue value) {
      if (std::ranges::count(unread, key) == 0) return;
      read_or_wait(std::ranges::find(kKeys, key) - kKeys.begin(), value);
    });
  }
  selection_.add_missing(builder_, default_value_);
}

// A pass for the median. Whatever is malformed is left for the next one to refuse.
std::vector<Decimal> InstanceReader::listed_values() {
  std::vector<Decimal> values;
  const auto note = [&](JsonValue value) {
    if (value.kind() != Kind::kNumber || value.number().starts_with('-')) return;
    values.push_back(Decimal::parse(value.number()));
  };
  document_.members([&](std::string_view key, JsonValue items) {
    if (key != "items" || items.kind() != Kind::kArray) return;
    items.elements([&](JsonValue item) {
      if (item.kind() != Kind::kObject) return;
      const std::size_t before = values.size();
      bool is_listed = true;
      item.members([&](std::string_view field, JsonValue value) {
        if (field == "name" && value.kind() == Kind::kString) {
          is_listed = selection_.is_listed(value.string());
        } else if (field == "values" && value.kind() == Kind::kObject) {
          value.members([&](std::string_view, JsonValue own) { note(own); });
        } else if (field == "value") {
          note(value);
        }
      });
      if (!is_listed) values.resize(before);
    });
  });
  return values;
}

void InstanceReader::read_lists(std::string_view key, JsonValue lists) {
  const std::string noun = fmt::format("{}: list", key);
  std::int64_t position = 0;
  std::vector<ItemId> items;
  lists.elements([&](JsonValue list) {
    as_entry(noun, ++position, {}, [&] {
      items.clear();
      list.elements([&](JsonValue entry) {
        const std::string_view name = entry.string();
        if (dropped_.find_composed(name) < 0) items.push_back(builder_.known_item(name));
      });
      key == "apart" ? builder_.add_apart(items) : builder_.add_together(items);
    });
  });
}

void InstanceReader::read_players(JsonValue list) {
  replaced_players_ = players_given_;
  if (players_given_) return list.skip();
  require_list(list, "players");
  std::int64_t position = 0;
  list.elements([&](JsonValue entry) {
    std::string_view name;
    as_entry("player", ++position, name, [&] { read_player(entry, name); });
  });
}

void InstanceReader::read_player(JsonValue entry, std::string_view& name) {
  if (entry.kind() != Kind::kObject) {
    builder_.add_player(entry.string(), builder_.common().player);
    return;
  }
  JsonKeys keys(player_keys_);
  PlayerTerms terms = builder_.common().player;
  entry.members([&](std::string_view key, JsonValue value) {
    const std::size_t position = keys.enter(key);
    within(key, [&] {
      if (position == 0) name = value.string();
      visit_player_fields(fields_.of(key, value), terms);
    });
  });
  keys.require(0);
  builder_.add_player(name, terms);
}

// Each item is added only after the next is read. By then its players have come from memory.
void InstanceReader::read_items(JsonValue list) {
  require_list(list, "items");
  std::array<Draft, 2> drafts;
  std::int64_t count = 0;
  list.elements([&](JsonValue entry) {
    Draft& item = drafts[++count % 2];
    item.position = count;
    item.name = {};
    as_entry("item", count, item.name, [&] { read_item(entry, item); });
    if (count > 1) add(drafts[(count - 1) % 2]);
  });
  if (count > 0) add(drafts[count % 2]);
}

void InstanceReader::read_item(JsonValue entry, Draft& item) {
  enum : std::size_t { kName, kValue, kEligible, kValues };
  JsonKeys keys(item_keys_);
  item.form = Draft::Form::kOpen;
  item.terms = {};
  item.value = {};
  entry.members([&](std::string_view key, JsonValue value) {
    const std::size_t position = keys.enter(key);
    within(key, [&] {
      if (position == kName) item.name = value.string();
      if (position == kValue && !(selection_.has_default() && value.kind() == Kind::kNull))
        item.value = Decimal::parse(value.number());
      if (position == kEligible) read_eligible(value, item);
      if (position == kValues) read_values(value, item);
      if (position > kValues) visit_item_fields(fields_.of(key, value), item.terms);
    });
  });
  item.end = document_.mark();
  keys.require(kName);
  if (!keys.has(kValues)) {
    if (!selection_.has_default()) keys.require(kValue);
    return;
  }
  if (keys.has(kValue) || keys.has(kEligible)) {
    throw InputError(R"("values" takes the place of "value" and "eligible")");
  }
}

void InstanceReader::read_eligible(JsonValue list, Draft& item) {
  item.form = Draft::Form::kListed;
  item.eligible.clear();
  list.elements([&](JsonValue name) {
    builder_.expect_player(item.eligible.emplace_back(name.string(), document_.mark()).first);
  });
}

void InstanceReader::read_values(JsonValue object, Draft& item) {
  item.form = Draft::Form::kPersonal;
  item.values.clear();
  object.members([&](std::string_view name, JsonValue value) {
    const PlayerId player = builder_.known_player(name);
    within(name, [&] {
      item.values.emplace_back(player, selection_.rounded(Decimal::parse(value.number())));
    });
  });
}

ListId InstanceReader::list_of(const Draft& item) {
  eligible_.clear();
  within("eligible", [&] {
    for (const auto& [name, mark] : item.eligible) {
      document_.point_at(mark);
      eligible_.push_back(builder_.known_player(name));
    }
  });
  return builder_.add_list(eligible_);
}

void InstanceReader::add(Draft& item) {
  if (!selection_.keeps(item.name)) {
    dropped_.add(composed(item.name));
    return;
  }
  const JsonDocument::Mark reached = document_.mark();
  as_entry("item", item.position, item.name, [&] {
    const ListId list =
        item.form == Draft::Form::kListed ? list_of(item) : InstanceBuilder::kEveryone;
    document_.point_at(item.end);
    if (item.form == Draft::Form::kPersonal) {
      builder_.add_personal_item(item.name, item.values, item.terms);
    } else {
      if (!item.value) selection_.note_defaults(1, default_value_);
      builder_.add_item(item.name, selection_.rounded(item.value.value_or(default_value_)), list,
                        item.terms);
    }
  });
  document_.point_at(reached);
}

void read_document(std::string bytes, const ReadOptions& options, InstanceBuilder& builder,
                   Source& source) {
  std::optional<JsonDocument> document;
  within(source.name, [&] { document.emplace(std::move(bytes), options.encoding); });
  Selection selection(options);
  selection.count_in(nullptr);
  InstanceReader reader(*document, builder, selection, !options.players.empty());
  try {
    reader.read();
  } catch (const InputError& error) {
    throw document->located(source.name, error);
  }
  const Message replaced =
      reader.replaced_players() ? say("--players takes the place of the file's players") : "";
  for (const Message& doubt :
       {document->warning(), reader.fields().leavers().warning(), replaced}) {
    if (!doubt.empty()) source.warn(say("{}: {}", source.name, doubt));
  }
  selection.describe(source);
}

}  // namespace

Instance read_json_instance(std::string bytes, const std::string& name,
                            const ReadOptions& options) {
  validate(options);
  InstanceBuilder builder(table::common_rules(options));
  table::require_totals_in(nullptr, options);
  Source source;
  source.name = name;
  apply_plain_options(options, "in JSON, the file itself states such a rule", builder, source);
  read_document(std::move(bytes), options, builder, source);  // frees the text before the build
  try {
    return std::move(builder).build(std::move(source));
  } catch (const InputError& error) {
    throw in_context(name, error);
  }
}

}  // namespace evenhand
