#include "io/json/instance_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>

#include "io/json/document.hpp"
#include "io/table/table_io.hpp"
#include "model/instance_builder.hpp"
#include "model/limits.hpp"

namespace evenhand {

namespace {

using Kind = JsonValue::Kind;

Count whole_number(JsonValue value) {
  const Decimal number = Decimal::parse(value.number());
  if (number.exponent < 0) throw InputError(fmt::format("{} is not whole", value.number()));
  Wide whole = number.digits;
  for (int left = number.exponent; left > 0 && whole <= limits::kTotal; --left) whole *= 10;
  if (whole > limits::kTotal) throw InputError(fmt::format("{} is too large", value.number()));
  return static_cast<Count>(whole);
}

// Reads each entry of a list, and names the one at fault: by `name` once `read` has set it.
template <class Read>
void read_entries(JsonValue list, std::string_view noun, const Read& read) {
  if (list.kind() != Kind::kArray) throw InputError(fmt::format("\"{}s\" must be a list", noun));
  std::int64_t position = 0;
  list.elements([&](JsonValue entry) {
    std::string_view name;
    ++position;
    try {
      read(entry, name);
    } catch (const InputError& error) {
      throw InputError(name.empty() ? fmt::format("{} {}: {}", noun, position, error.what())
                                    : fmt::format("{} \"{}\": {}", noun, name, error.what()));
    }
  });
}

class InstanceReader {
 public:
  // `players_given` says that the builder has its players already, in place of the file's.
  InstanceReader(InstanceBuilder& builder, bool players_given)
      : builder_(builder), players_given_(players_given) {}

  void read(JsonDocument& document);
  bool replaced_players() const { return replaced_players_; }

 private:
  void read_players(JsonValue list);
  void read_player(JsonValue entry, std::string_view& name);
  void read_items(JsonValue list);
  void read_item(JsonValue entry, std::string_view& name);
  ListId read_eligible(JsonValue list);
  void read_values(JsonValue object);

  InstanceBuilder& builder_;
  bool players_given_;
  bool replaced_players_ = false;
  std::vector<std::string_view> names_;
  std::vector<PlayerId> eligible_;
  std::vector<std::pair<PlayerId, Decimal>> values_;
};

void InstanceReader::read(JsonDocument& document) {
  enum : std::size_t { kPlayers, kItems, kSchema };
  static constexpr std::array<std::string_view, 3> kKeys = {"players", "items", "$schema"};
  JsonKeys keys(kKeys);
  bool items_wait = false;  // for the players, who come later in the file
  document.members([&](std::string_view key, JsonValue value) {
    const std::size_t position = keys.enter(key);
    if (position == kPlayers) return read_players(value);
    if (position == kSchema) return within(key, [&] { value.string(); });
    items_wait = !players_given_ && !keys.has(kPlayers) && value.kind() == Kind::kArray;
    if (!items_wait) read_items(value);
  });
  keys.require(kItems);
  if (!items_wait) return;
  if (!keys.has(kPlayers)) throw InputError("\"players\" is missing; add it, or give --players");
  document.members([&](std::string_view key, JsonValue value) {
    if (key == kKeys[kItems]) read_items(value);
  });
}

void InstanceReader::read_players(JsonValue list) {
  replaced_players_ = players_given_;
  if (players_given_) return list.skip();
  read_entries(list, "player",
               [&](JsonValue entry, std::string_view& name) { read_player(entry, name); });
}

void InstanceReader::read_player(JsonValue entry, std::string_view& name) {
  if (entry.kind() != Kind::kObject) {
    builder_.add_player(entry.string());
    return;
  }
  enum : std::size_t { kName, kShare, kStart, kMaxItems };
  static constexpr std::array<std::string_view, 4> kKeys = {"name", "share", "start", "max_items"};
  JsonKeys keys(kKeys);
  Number share = 1;
  Decimal start;
  std::optional<Count> max_items;
  entry.members([&](std::string_view key, JsonValue value) {
    const std::size_t position = keys.enter(key);
    within(key, [&] {
      if (position == kName) name = value.string();
      if (position == kStart) start = Decimal::parse(value.number());
      if (position == kMaxItems && value.kind() != Kind::kNull) max_items = whole_number(value);
      if (position == kShare) {
        share = Number::parse(value.kind() == Kind::kString ? value.string() : value.number());
      }
    });
  });
  keys.require(kName);
  builder_.add_player(name, share, start, max_items);
}

void InstanceReader::read_items(JsonValue list) {
  read_entries(list, "item",
               [&](JsonValue entry, std::string_view& name) { read_item(entry, name); });
}

void InstanceReader::read_item(JsonValue entry, std::string_view& name) {
  enum : std::size_t { kName, kValue, kEligible, kQuantity, kValues };
  static constexpr std::array<std::string_view, 5> kKeys = {"name", "value", "eligible", "quantity",
                                                            "values"};
  JsonKeys keys(kKeys);
  Decimal worth;
  ListId list = InstanceBuilder::kEveryone;
  Count quantity = 1;
  entry.members([&](std::string_view key, JsonValue value) {
    const std::size_t position = keys.enter(key);
    within(key, [&] {
      if (position == kName) name = value.string();
      if (position == kValue) worth = Decimal::parse(value.number());
      if (position == kEligible) list = read_eligible(value);
      if (position == kQuantity) quantity = whole_number(value);
      if (position == kValues) read_values(value);
    });
  });
  keys.require(kName);
  if (!keys.has(kValues)) {
    keys.require(kValue);
    return builder_.add_item(name, worth, list, quantity);
  }
  if (keys.has(kValue) || keys.has(kEligible)) {
    throw InputError(R"("values" takes the place of "value" and "eligible")");
  }
  builder_.add_personal_item(name, values_, quantity);
}

ListId InstanceReader::read_eligible(JsonValue list) {
  names_.clear();
  list.elements(
      [&](JsonValue name) { builder_.expect_player(names_.emplace_back(name.string())); });
  eligible_.clear();
  for (const std::string_view name : names_) eligible_.push_back(builder_.known_player(name));
  return builder_.add_list(eligible_);
}

void InstanceReader::read_values(JsonValue object) {
  values_.clear();
  object.members([&](std::string_view name, JsonValue value) {
    const PlayerId player = builder_.known_player(name);
    within(name, [&] { values_.emplace_back(player, Decimal::parse(value.number())); });
  });
}

// Applies the options that mean something for JSON, and warns of the others.
void apply_options(const ReadOptions& options, InstanceBuilder& builder, Source& source) {
  for (auto& [option, value] : options_given(options)) {
    if (option == "players" || option == "encoding") {
      source.options.emplace_back(option, value);
      continue;
    }
    source.warnings.push_back(
        fmt::format("{}: {} is for tables, and was not used", source.name, flag_for(option)));
  }
  if (options.players.empty()) return;
  const PlayerList list = read_players(options);
  record_players(options, list.copy, source);
  source.warnings.insert(source.warnings.end(), list.warnings.begin(), list.warnings.end());
  within("--players", [&] {
    for (const Player& player : list.players) {
      builder.add_player(player.name, player.share, Decimal::from(player.start), player.max_items);
    }
  });
}

void read_document(std::string bytes, const ReadOptions& options, InstanceBuilder& builder,
                   Source& source) {
  std::optional<JsonDocument> document;
  within(source.name, [&] { document.emplace(std::move(bytes), options.encoding); });
  InstanceReader reader(builder, !options.players.empty());
  try {
    reader.read(*document);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}, {}: {}", source.name, document->place(), error.what()));
  }
  if (!document->warning().empty()) {
    source.warnings.push_back(source.name + ": " + document->warning());
  }
  if (reader.replaced_players()) {
    source.warnings.push_back(source.name + ": --players takes the place of the file's players");
  }
}

}  // namespace

Instance read_json_instance(std::string bytes, const std::string& name,
                            const ReadOptions& options) {
  InstanceBuilder builder;
  Source source;
  source.name = name;
  apply_options(options, builder, source);
  read_document(std::move(bytes), options, builder, source);  // frees the text before the build
  try {
    return std::move(builder).build(std::move(source));
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
}

}  // namespace evenhand
