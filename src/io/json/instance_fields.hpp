#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "instance/instance_builder.hpp"
#include "io/json/document.hpp"
#include "io/leavers.hpp"

namespace evenhand {

// Reads each type of field in instance/fields.hpp from JSON.
class JsonFieldReader {
 public:
  // With `allows_leavers`, a current holder need not be a player.
  JsonFieldReader(InstanceBuilder& builder, bool allows_leavers)
      : builder_(builder), allows_leavers_(allows_leavers) {}

  // A visitor of fields that reads `value` into the one with this key.
  auto of(std::string_view key, JsonValue value) {
    return [this, key, value](std::string_view own, auto& field) {
      if (own == key) this->read(value, field);
    };
  }
  const Leavers& leavers() const { return leavers_; }

  static void read(JsonValue value, bool& truth);
  static void read(JsonValue value, Count& count);
  static void read(JsonValue value, Decimal& amount);
  static void read(JsonValue value, Number& share);
  static void read(JsonValue value, std::optional<Count>& limit);
  static void read(JsonValue value, std::optional<Number>& limit);
  static void read(JsonValue value, NamedLimits& limits);
  void read(JsonValue value, WrittenUses& uses);
  void read(JsonValue value, std::vector<PlayerId>& players) const;
  void read(JsonValue value, Holders& holders);

 private:
  InstanceBuilder& builder_;
  bool allows_leavers_;
  Leavers leavers_;
};

}  // namespace evenhand
