#include "io/json/trade_off_json.hpp"

#include <fmt/core.h>

#include <array>
#include <optional>
#include <string>

#include "io/json/certificate_json.hpp"
#include "io/json/scalars.hpp"

namespace evenhand {

namespace {

// As a number, and as an exact string.
struct TwiceWritten {
  std::optional<std::string> rough;
  std::optional<Number> exact;

  std::optional<Number> agreed(std::string_view key) const {
    if (rough.has_value() == exact.has_value() && (!rough || agrees(*rough, exact.value_or(0))))
      return exact;
    throw InputError(fmt::format("{0} and exact_{0} differ", key));
  }
};

void write_twice(JsonOutput& out, std::string_view key, const std::optional<Number>& figure) {
  out << ", " << Quoted{key} << ": ";
  figure ? out << *figure : out << "null";
  out << ", " << Quoted{fmt::format("exact_{}", key)} << ": ";
  figure ? out << Quoted{figure->to_string()} : out << "null";
}

TradeOffPoint read_point(JsonValue object) {
  enum : std::size_t { kMaxMoves, kMoves, kValue, kExactValue, kBound, kExactBound, kCertificate };
  static constexpr std::array<std::string_view, 7> kKeys = {
      "max_moves", "moves", "value", "exact_value", "bound", "exact_bound", "certificate"};
  TradeOffPoint point;
  TwiceWritten reached;
  TwiceWritten bound;
  JsonKeys keys(kKeys);
  object.members([&](std::string_view name, JsonValue value) {
    const std::size_t key = keys.enter(name);
    if (key == kCertificate) {
      point.certificate = read_certificate(value, ResultFormat::kSecond);
    } else if (value.kind() != JsonValue::Kind::kNull) {
      TwiceWritten& figure = key < kBound ? reached : bound;
      if (key == kMaxMoves) point.max_moves = read_count(value);
      if (key == kMoves) point.moves = read_count(value);
      if (key == kValue || key == kBound) figure.rough = value.number();
      if (key == kExactValue || key == kExactBound) figure.exact = Number::parse(value.string());
    }
  });
  for (std::size_t key = 0; key < kKeys.size(); ++key) keys.require(key);
  point.value = reached.agreed("value");
  point.bound = bound.agreed("bound");
  return point;
}

}  // namespace

void write_trade_off(JsonOutput& out, const std::vector<TradeOffPoint>& points) {
  out << "[";
  out.join(points, ",", [&](const TradeOffPoint& point) {
    out << "\n  {\"max_moves\": ";
    point.max_moves ? out << *point.max_moves : out << "null";
    out << ", \"moves\": ";
    point.value ? out << point.moves : out << "null";
    write_twice(out, "value", point.value);
    write_twice(out, "bound", point.bound);
    write_certificate(out << ", \"certificate\": ", point.certificate, ResultFormat::kSecond);
    out << "}";
  }) << "]";
}

std::vector<TradeOffPoint> read_trade_off(JsonValue list) {
  std::vector<TradeOffPoint> points;
  list.elements([&](JsonValue object) { points.push_back(read_point(object)); });
  return points;
}

}  // namespace evenhand
