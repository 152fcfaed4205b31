#include <fmt/core.h>

#include <array>
#include <cmath>

#include "io/json/certificate_json.hpp"
#include "io/json/saved_result.hpp"
#include "io/json/scalars.hpp"
#include "io/json/words.hpp"
#include "util/real_from_chars.hpp"

namespace evenhand {

namespace {

using Kind = JsonValue::Kind;

// Whether `written` gives `exact`: in full if its decimals end, else right to 15 digits.
bool agrees(const std::string& written, const Number& exact) {
  constexpr double kLastDigit = 1.01e-14;
  if (exact.to_string().find('/') == std::string::npos) return Number::parse(written) == exact;
  double real = 0;
  real_from_chars(written, real);
  return std::abs(real - exact.to_double()) <= kLastDigit * exact.to_double();
}

// A figure that nothing rests on, and that may have more digits than a Number.
Number read_rough(JsonValue value) {
  const std::string_view text = value.number();
  try {
    return Number::parse(text);
  } catch (const InputError&) {
    return 0;
  }
}

Progress read_moment(JsonValue object) {
  Progress moment;
  object.members([&](std::string_view key, JsonValue value) {
    if (value.kind() != Kind::kNumber) return value.skip();
    if (key == "seconds") moment.seconds = read_real(value);
    if (key == "value") moment.value = read_rough(value);
    if (key == "bound") moment.bound = read_rough(value);
  });
  return moment;
}

// Statistics claim nothing, so whatever has another form than ours is passed over.
Statistics read_statistics(JsonValue object) {
  Statistics statistics;
  object.members([&](std::string_view key, JsonValue value) {
    if (key == "history" && value.kind() == Kind::kArray) {
      value.elements([&](JsonValue entry) {
        if (entry.kind() != Kind::kObject) return entry.skip();
        statistics.history.push_back(read_moment(entry));
      });
    } else if (value.kind() != Kind::kNumber) {
      value.skip();
    } else if (key == "seconds") {
      statistics.seconds = read_real(value);
    } else {
      statistics.counters.emplace_back(key, read_rough(value));
    }
  });
  return statistics;
}

class ResultReader {
 public:
  void read(JsonDocument& document) {
    document.members([&](std::string_view key, JsonValue value) {
      if (!keys_.knows(key)) return value.skip();  // a later version may add keys
      const auto known = static_cast<Key>(keys_.enter(key));
      within(key, [&] { read_field(known, value); });
    });
  }

  SavedResult finish() &&;

 private:
  // A bound file has none of the keys before kBound, and a result all from kFormat to kCertificate.
  enum Key {
    kLeximinExact,
    kGuaranteedRatio,
    kFormat,
    kStatus,
    kStopped,
    kValue,
    kGap,
    kExactValue,
    kAllocation,
    kTotals,
    kUnallocated,
    kBound,
    kCertificate,
    kInput,
    kStatistics
  };
  static constexpr std::array<std::string_view, 15> kKeys = {"leximin_exact", "guaranteed_ratio",
                                                             "format",        "status",
                                                             "stopped",       "value",
                                                             "gap",           "exact_value",
                                                             "allocation",    "totals",
                                                             "unallocated",   "bound",
                                                             "certificate",   "input",
                                                             "statistics"};

  void read_field(Key key, JsonValue value);
  void read_bundle(std::string_view holder, JsonValue list);
  void read_total(std::string_view player, JsonValue value);
  void read_leftover(JsonValue object);
  void mention(std::string_view item, SavedResult::Mention mention);

  JsonKeys keys_{kKeys};
  SavedResult saved_;
  std::string written_value_;
  std::string written_bound_;
};

void ResultReader::read_field(Key key, JsonValue value) {
  Result& result = saved_.result;
  const bool given = value.kind() != Kind::kNull;
  if (key == kFormat) read_word(value, {&kResultFormat, 1});
  if (key == kStatus) result.status = static_cast<Status>(read_word(value, kStatusWords));
  if (key == kStopped) result.stopped = static_cast<StopReason>(read_word(value, kStopWords));
  if (key == kValue) written_value_ = value.number();
  if (key == kBound) written_bound_ = value.number();
  if (key == kGap) result.gap = read_real(value);
  if (key == kExactValue) result.value = Number::parse(value.string());
  if (key == kLeximinExact) result.leximin_exact = value.boolean();
  if (key == kGuaranteedRatio && given) result.guaranteed_ratio = read_real(value);
  if (key == kCertificate) result.certificate = read_certificate(value);
  if (key == kInput && given) saved_.input = read_input(value);
  if (key == kStatistics && given) result.statistics = read_statistics(value);
  if (key == kUnallocated) value.elements([&](JsonValue entry) { read_leftover(entry); });
  if (key == kAllocation) {
    value.members([&](std::string_view name, JsonValue list) { read_bundle(name, list); });
  }
  if (key == kTotals) {
    value.members([&](std::string_view name, JsonValue total) { read_total(name, total); });
  }
}

void ResultReader::mention(std::string_view item, SavedResult::Mention mention) {
  saved_.items.add_composed(item);
  saved_.mentions.push_back(mention);
}

void ResultReader::read_bundle(std::string_view holder, JsonValue list) {
  const std::int32_t position = saved_.holders.size();
  saved_.holders.add_composed(holder);
  std::optional<std::string_view> previous;
  list.elements([&](JsonValue entry) {
    const std::string_view item = entry.string();
    if (std::exchange(previous, item) == item) {
      ++saved_.mentions.back().copies;
    } else {
      mention(item, {position, 1});
    }
  });
}

void ResultReader::read_total(std::string_view player, JsonValue value) {
  saved_.totalled.add_composed(player);
  within(player, [&] { saved_.totals.push_back(Number::parse(value.number())); });
}

void ResultReader::read_leftover(JsonValue object) {
  enum : std::size_t { kItem, kQuantity, kReason };
  static constexpr std::array<std::string_view, 3> kFields = {"item", "quantity", "reason"};
  JsonKeys keys(kFields);
  Leftover left{.item = saved_.items.size()};  // its mention, until the instance is known
  object.members([&](std::string_view key, JsonValue value) {
    const std::size_t position = keys.enter(key);
    if (position == kItem) mention(value.string(), {kNobody, 0});
    if (position == kQuantity) left.quantity = read_count(value);
    if (position == kReason) {
      left.reason = static_cast<LeftoverReason>(read_word(value, kLeftoverWords));
    }
  });
  for (const std::size_t key : {kItem, kQuantity, kReason}) keys.require(key);
  saved_.result.unallocated.push_back(left);
}

SavedResult ResultReader::finish() && {
  saved_.bound_only = true;
  for (std::size_t key = 0; key < kBound; ++key) saved_.bound_only &= !keys_.has(key);
  for (std::size_t key = saved_.bound_only ? kBound : kFormat; key <= kCertificate; ++key) {
    keys_.require(key);
  }
  Result& result = saved_.result;
  result.bound = result.certificate.bound;
  if (!agrees(written_bound_, result.bound)) {
    throw InputError(fmt::format("bound is {:.60}, but the certificate's bound is {}",
                                 written_bound_, result.bound.to_string()));
  }
  if (!saved_.bound_only && !agrees(written_value_, result.value)) {
    throw InputError(fmt::format("value is {:.60}, but exact_value is {}", written_value_,
                                 result.value.to_string()));
  }
  return std::move(saved_);
}

}  // namespace

SavedResult read_saved_result(std::string bytes) {
  JsonDocument document(std::move(bytes));
  ResultReader reader;
  try {
    reader.read(document);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", document.place(), error.what()));
  }
  return std::move(reader).finish();
}

}  // namespace evenhand
