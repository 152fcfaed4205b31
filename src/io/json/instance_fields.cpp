#include "io/json/instance_fields.hpp"

#include <fmt/core.h>

#include <array>

#include "instance/limits.hpp"

namespace evenhand {

void JsonFieldReader::read(JsonValue value, bool& truth) { truth = value.boolean(); }

void JsonFieldReader::read(JsonValue value, Count& count) {
  const Decimal number = Decimal::parse(value.number());
  if (number.exponent < 0) throw InputError(fmt::format("{} is not whole", value.number()));
  count = number.scaled(0);
  if (count > limits::kTotal) throw InputError(fmt::format("{} is too large", value.number()));
}

void JsonFieldReader::read(JsonValue value, Decimal& amount) {
  amount = Decimal::parse(value.number());
}

void JsonFieldReader::read(JsonValue value, Number& share) {
  share = Number::parse(value.kind() == JsonValue::Kind::kString ? value.string() : value.number());
}

void JsonFieldReader::read(JsonValue value, std::optional<Count>& limit) {
  if (value.kind() != JsonValue::Kind::kNull) read(value, limit.emplace());
}

void JsonFieldReader::read(JsonValue value, std::optional<Number>& limit) {
  if (value.kind() != JsonValue::Kind::kNull) limit = Number::parse(value.number());
}

void JsonFieldReader::read(JsonValue value, NamedLimits& limits) {
  static constexpr std::array<std::string_view, 2> kEnds = {"min", "max"};
  value.members([&](std::string_view measure, JsonValue ends) {
    Limit& limit = limits.emplace_back(measure, Limit{}).second;
    JsonKeys keys(kEnds);
    within(measure, [&] {
      ends.members([&](std::string_view key, JsonValue end) {
        auto& own = keys.enter(key) == 0 ? limit.min : limit.max;
        within(key, [&] { read(end, own); });
      });
    });
  });
}

void JsonFieldReader::read(JsonValue value, WrittenUses& uses) {
  value.members([&](std::string_view name, JsonValue amount) {
    const MeasureId measure = builder_.measure(name);
    within(name, [&] { uses.emplace_back(measure, Decimal::parse(amount.number())); });
  });
}

void JsonFieldReader::read(JsonValue value, std::vector<PlayerId>& players) const {
  value.elements([&](JsonValue name) { players.push_back(builder_.known_player(name.string())); });
}

void JsonFieldReader::read(JsonValue value, Holders& holders) {
  value.elements([&](JsonValue entry) {
    const std::string_view name = entry.string();
    const bool has_left = allows_leavers_ && !builder_.find_player(name);
    holders.push_back(has_left ? leavers_.add(name) : builder_.known_player(name));
  });
}

}  // namespace evenhand
