#include <fmt/core.h>

#include <array>

#include "io/json/certificate_json.hpp"
#include "io/json/result_lists.hpp"
#include "io/json/saved_result.hpp"
#include "io/json/scalars.hpp"
#include "io/json/trade_off_json.hpp"
#include "io/json/words.hpp"

namespace evenhand {

namespace {

using Kind = JsonValue::Kind;

// A bound file has no format, and is of the second if it states an objective.
ResultFormat find_format(JsonDocument& document) {
  struct Settled {};
  ResultFormat format = ResultFormat::kFirst;
  try {
    document.members([&](std::string_view key, JsonValue value) {
      if (key == "objective") format = ResultFormat::kSecond;
      if (key != "format") return;
      within(key, [&] { format = static_cast<ResultFormat>(read_word(value, kFormatWords)); });
      throw Settled{};
    });
  } catch (const Settled&) {  // it is usually the first key, and the rest may be long
  }
  return format;
}

class ResultReader {
 public:
  explicit ResultReader(ResultFormat format)
      : format_(format),
        keys_(std::span(kKeys).first(is_first() ? std::size_t{kObjective} : kKeys.size())) {}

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
  // Those from kObjective on are of the second format.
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
    kStatistics,
    kObjective,
    kLeximaxExact,
    kMeasures,
    kMoves,
    kConflict,
    kBrokenToday,
    kTradeOff
  };
  static constexpr std::array<std::string_view, 22> kKeys = {"leximin_exact", "guaranteed_ratio",
                                                             "format",        "status",
                                                             "stopped",       "value",
                                                             "gap",           "exact_value",
                                                             "allocation",    "totals",
                                                             "unallocated",   "bound",
                                                             "certificate",   "input",
                                                             "statistics",    "objective",
                                                             "leximax_exact", "measures",
                                                             "moves",         "conflict",
                                                             "broken_today",  "trade_off"};

  bool is_first() const { return format_ == ResultFormat::kFirst; }
  std::span<const std::string_view> choices(std::span<const std::string_view> words) const {
    return is_first() ? words.first(kFirstFormatChoices) : words;
  }
  bool may_be_null(Key key) const {
    if (key == kGuaranteedRatio || key == kInput || key == kStatistics) return true;
    return !is_first() && ((key >= kValue && key <= kBound) || key >= kMeasures);
  }

  void read_field(Key key, JsonValue value);
  void require_nulls() const;

  ResultFormat format_;
  JsonKeys keys_;
  std::array<bool, kKeys.size()> given_{};  // and not null
  SavedResult saved_;
  std::string written_value_;
  std::string written_bound_;
};

void ResultReader::read_field(Key key, JsonValue value) {
  if (value.kind() == Kind::kNull && may_be_null(key)) return;
  given_[key] = true;
  Result& result = saved_.result;
  if (key == kStatus) result.status = static_cast<Status>(read_word(value, choices(kStatusWords)));
  if (key == kStopped) {
    const auto words =
        std::span(kStopWords).first(is_first() ? kFirstFormatStops : kStopWords.size());
    result.stopped = static_cast<StopReason>(read_word(value, words));
  }
  if (key == kValue) written_value_ = value.number();
  if (key == kBound) written_bound_ = value.number();
  if (key == kGap) result.gap = read_real(value);
  if (key == kExactValue) result.value = Number::parse(value.string());
  if (key == kLeximinExact) result.leximin_exact = value.boolean();
  if (key == kLeximaxExact) result.leximax_exact = value.boolean();
  if (key == kGuaranteedRatio) result.guaranteed_ratio = read_real(value);
  if (key == kObjective)
    result.objective = static_cast<Objective>(read_word(value, kObjectiveWords));
  if (key == kCertificate) result.certificate = read_certificate(value, format_);
  if (key == kInput) saved_.input = read_input(value);
  if (key == kStatistics) result.statistics = read_statistics(value);
  if (key == kAllocation) read_allocation(value, saved_);
  if (key == kTotals) read_totals(value, saved_);
  if (key == kUnallocated) read_leftovers(value, choices(kLeftoverWords), saved_);
  if (key == kMeasures) read_measures(value, saved_);
  if (key == kMoves) read_moves(value, saved_);
  if (key == kConflict) result.conflict = read_cited_rules(value, saved_);
  if (key == kBrokenToday) result.broken_today = read_cited_rules(value, saved_);
  if (key == kTradeOff) result.trade_off = read_trade_off(value);
}

void ResultReader::require_nulls() const {
  const Result& result = saved_.result;
  if (given_[kBound] == result.certificate.infeasible) {
    throw InputError("bound must be null exactly when the certificate's bound is");
  }
  if (saved_.bound_only) return;
  for (const Key key :
       {kValue, kGap, kExactValue, kAllocation, kTotals, kUnallocated, kMeasures, kMoves}) {
    if (result.has_allocation() ? given_[key] || key >= kMeasures : !given_[key]) continue;
    throw InputError(fmt::format("{} must {}be null, as the status is {}", kKeys[key],
                                 given_[key] ? "" : "not ",
                                 kStatusWords[static_cast<std::size_t>(result.status)]));
  }
}

SavedResult ResultReader::finish() && {
  saved_.bound_only = true;
  for (std::size_t key = 0; key < kBound; ++key) saved_.bound_only &= !keys_.has(key);
  for (std::size_t key = saved_.bound_only ? kBound : kFormat; key <= kCertificate; ++key) {
    keys_.require(key);
  }
  Result& result = saved_.result;
  if (!is_first()) {
    keys_.require(kObjective);
    require_nulls();
    result.certificate.objective = result.objective;
    for (TradeOffPoint& point : result.trade_off) point.certificate.objective = result.objective;
  }
  result.bound = result.certificate.bound;
  if (given_[kBound] && !agrees(written_bound_, result.bound)) {
    throw InputError(fmt::format("bound is {:.60}, but the certificate's bound is {}",
                                 written_bound_, result.bound.to_string()));
  }
  if (given_[kValue] && !agrees(written_value_, result.value)) {
    throw InputError(fmt::format("value is {:.60}, but exact_value is {}", written_value_,
                                 result.value.to_string()));
  }
  return std::move(saved_);
}

}  // namespace

SavedResult read_saved_result(std::string bytes) {
  JsonDocument document(std::move(bytes));
  std::optional<ResultReader> reader;
  try {
    reader.emplace(find_format(document)).read(document);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", document.place(), error.what()));
  }
  return std::move(*reader).finish();
}

}  // namespace evenhand
