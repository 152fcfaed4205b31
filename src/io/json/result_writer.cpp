#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "evenhand/io.hpp"
#include "instance/instance_data.hpp"
#include "instance/limits.hpp"
#include "io/json/certificate_json.hpp"
#include "io/json/recorded_input.hpp"
#include "io/json/trade_off_json.hpp"
#include "io/json/words.hpp"
#include "util/fetch.hpp"

namespace evenhand {

namespace {

static_assert(kObjectiveWords.size() == std::ranges::count(kObjectiveChoices, '|') + 1);

Quoted word(const auto& words, auto choice) { return {words.at(static_cast<std::size_t>(choice))}; }

double in_microseconds(double seconds) { return std::round(seconds * 1e6) / 1e6; }

// The first format serves every run that the first release could have made, and no other.
ResultFormat format_for(const InstanceData& data, Objective objective,
                        const Statistics& statistics = {}) {
  const auto is_later = [](const auto& option) {
    return std::ranges::count(kReadOptions, option.first, &ReadOption::name) > 0 &&
           std::ranges::count(kFirstFormatOptions, option.first) == 0;
  };
  const auto is_effort = [](const auto& counter) { return counter.first == "effort_ms"; };
  const bool second = low_is_best(objective) || data.rules.any() ||
                      std::ranges::any_of(data.source.options, is_later) ||
                      std::ranges::any_of(statistics.counters, is_effort);
  return second ? ResultFormat::kSecond : ResultFormat::kFirst;
}

// Exact, as a double would turn 1/10 into 0.09999999999999998.
void write_gap(JsonOutput& out, const Result& result) {
  try {
    const auto [lesser, greater] = std::minmax(result.value, result.bound);
    const Number reached = greater == 0 ? 1 : lesser / greater;
    out << Number(reached.denominator() - reached.numerator(), reached.denominator());
  } catch (const InputError&) {  // too many digits
    out << result.gap;
  }
}

void write_bound(JsonOutput& out, const Number& bound, const Certificate& certificate) {
  out << "\"bound\": ";
  certificate.infeasible ? out << "null" : out << bound;
}

void write_verdict(JsonOutput& out, const Result& result, ResultFormat format) {
  const bool second = format == ResultFormat::kSecond;
  const auto truth = [](bool flag) { return flag ? "true" : "false"; };
  out << "{\"format\": " << word(kFormatWords, format);
  if (second) out << ", \"objective\": " << word(kObjectiveWords, result.objective);
  out << ", \"status\": " << word(kStatusWords, result.status)
      << ", \"stopped\": " << word(kStopWords, result.stopped) << ",\n \"value\": ";
  result.has_allocation() ? out << result.value : out << "null";
  write_bound(out << ", ", result.bound, result.certificate);
  if (result.has_allocation()) {
    write_gap(out << ", \"gap\": ", result);
    out << ", \"exact_value\": " << Quoted{result.value.to_string()};
  } else {
    out << R"(, "gap": null, "exact_value": null)";
  }
  out << ",\n \"leximin_exact\": " << truth(result.leximin_exact);
  if (second) out << ", \"leximax_exact\": " << truth(result.leximax_exact);
  out << ", \"guaranteed_ratio\": ";
  result.guaranteed_ratio ? out << *result.guaranteed_ratio : out << "null";
}

// An item is named once for each copy, so a small instance can have a huge result.
std::size_t allocation_bytes(const InstanceData& data, const Result& result) {
  Wide bytes = 0;
  for (const Grant& grant : result.allocation) {
    bytes += Wide{grant.copies} * (std::ssize(data.item_names[grant.item]) + 4);
  }
  for (const Move& move : result.moves) {
    constexpr std::size_t kKeysOfAMove = 38;
    bytes += Wide{move.copies} *
             (data.item_names[move.item].size() + data.player_names[move.from].size() +
              (move.to ? data.player_names[*move.to].size() : 2) + kKeysOfAMove);
  }
  if (bytes <= limits::kFileBytes) return static_cast<std::size_t>(bytes);
  throw InputError(fmt::format(
      "as JSON names an item once for each copy, the result would be larger than {} bytes; "
      "CSV and XLSX count copies",
      limits::kFileBytes));
}

void write_allocation(JsonOutput& out, const InstanceData& data, const Result& result) {
  struct Held {
    std::string_view name;
    Count copies = 0;
  };
  const auto bundles = Rows<Held>::gather(data.player_count(), [&](const auto& put) {
    for (const Grant& grant : result.allocation) {
      put(grant.player, {data.item_names[grant.item], grant.copies});
    }
  });
  out << ",\n \"allocation\": {";
  out.join(data.player_order, ",", [&](PlayerId player) {
    out << "\n  " << Quoted{data.player_names[player]} << ": [";
    for (const Held& held : bundles[player]) fetch_early(held.name.data());
    out.join(bundles[player], ", ", [&](const Held& held) {
      out << Quoted{held.name};
      for (Count copy = 1; copy < held.copies; ++copy) out << ", " << Quoted{held.name};
    }) << "]";
  });
  out << "\n },\n \"totals\": {";
  out.join(data.player_order, ", ", [&](PlayerId player) {
    out << Quoted{data.player_names[player]} << ": " << result.totals.at(player);
  });
  out << "},\n \"unallocated\": [";
  out.join(result.unallocated, ",", [&](const Leftover& left) {
    out << "\n  {\"item\": " << Quoted{data.item_names[left.item]}
        << ", \"quantity\": " << left.quantity
        << ", \"reason\": " << word(kLeftoverWords, left.reason) << "}";
  }) << "]";
}

void write_measures(JsonOutput& out, const InstanceData& data, const Result& result) {
  out << ",\n \"measures\": {";
  if (!result.measures.empty()) {
    out.join(data.player_order, ",", [&](PlayerId player) {
      out << "\n  " << Quoted{data.player_names[player]} << ": {";
      out.join(result.measures, ", ", [&](const MeasureSums& measure) {
        out << Quoted{measure.name} << ": " << measure.sums.at(player);
      }) << "}";
    });
  }
  out << "}";
}

void write_moves(JsonOutput& out, const InstanceData& data, const std::vector<Move>& moves) {
  out << ",\n \"moves\": [";
  out.join(moves, ",", [&](const Move& move) {
    for (Count copy = 0; copy < move.copies; ++copy) {
      out << (copy > 0 ? "," : "") << "\n  {\"item\": " << Quoted{data.item_names[move.item]}
          << ", \"from\": " << Quoted{data.player_names[move.from]} << ", \"to\": ";
      move.to ? out << Quoted{data.player_names[*move.to]} : out << "null";
      out << "}";
    }
  }) << "]";
}

void write_cited_rules(JsonOutput& out, const InstanceData& data, std::string_view key,
                       const std::vector<CitedRule>& rules) {
  const auto write_names = [&](const std::vector<std::int32_t>& indices, const Names& names) {
    out << "[";
    out.join(indices, ", ", [&](std::int32_t index) { out << Quoted{names[index]}; }) << "]";
  };
  out << ",\n " << Quoted{key} << ": [";
  out.join(rules, ",", [&](const CitedRule& cited) {
    out << "\n  {\"rule\": " << Quoted{cited.rule};
    if (!cited.measure.empty()) out << ", \"measure\": " << Quoted{cited.measure};
    if (cited.is_minimum) out << ", \"is_minimum\": true";
    out << ", \"players\": ";
    write_names(cited.players, data.player_names);
    out << ", \"items\": ";
    write_names(cited.items, data.item_names);
    if (cited.enough) out << ", \"enough\": " << *cited.enough;
    out << "}";
  }) << "]";
}

void write_statistics(JsonOutput& out, const Statistics& statistics) {
  out << "{\"seconds\": " << in_microseconds(statistics.seconds);
  for (const auto& [name, count] : statistics.counters)
    out << ", " << Quoted{name} << ": " << count;
  out << ", \"history\": [";
  out.join(statistics.history, ",", [&](const Progress& moment) {
    out << "\n  {\"seconds\": " << in_microseconds(moment.seconds)
        << ", \"value\": " << moment.value << ", \"bound\": " << moment.bound << "}";
  }) << "]}";
}

void write_bundle(JsonOutput& out, const InstanceData& data, const FractionalBundle& bundle) {
  out << "\n  {\"player\": " << Quoted{data.player_names[bundle.player]}
      << ", \"weight\": " << bundle.weight << ", \"items\": {";
  out.join(bundle.items, ", ", [&](const auto& held) {
    out << Quoted{data.item_names[held.first]} << ": " << held.second;
  }) << "}}";
}

}  // namespace

std::string to_json(const Instance& instance, const Result& result) {
  const InstanceData& data = instance.data();
  constexpr std::size_t kUsualBytesAPlayer = 80;
  JsonOutput out;
  out.reserve(allocation_bytes(data, result) + kUsualBytesAPlayer * data.player_count());
  const ResultFormat format = format_for(data, result.objective, result.statistics);
  write_verdict(out, result, format);
  if (result.has_allocation()) {
    write_allocation(out, data, result);
    if (format == ResultFormat::kSecond) write_measures(out, data, result);
    if (data.rules.has_current()) write_moves(out, data, result.moves);
  } else {
    out << ",\n \"allocation\": null, \"totals\": null, \"unallocated\": null, \"measures\": null";
    if (data.rules.has_current()) out << ", \"moves\": null";
    write_cited_rules(out, data, "conflict", result.conflict);
  }
  if (!result.broken_today.empty())
    write_cited_rules(out, data, "broken_today", result.broken_today);
  if (!result.trade_off.empty()) write_trade_off(out << ",\n \"trade_off\": ", result.trade_off);
  write_certificate(out << ",\n \"certificate\": ", result.certificate, format);
  write_input(out << ",\n \"input\": ", data);
  write_statistics(out << ",\n \"statistics\": ", result.statistics);
  out << "}\n";
  return std::move(out).release();
}

std::string to_json(const Instance& instance, const BoundResult& bound) {
  const InstanceData& data = instance.data();
  JsonOutput out;
  out << "{";
  const ResultFormat format = format_for(data, bound.certificate.objective);
  if (format == ResultFormat::kSecond) {
    out << "\"objective\": " << word(kObjectiveWords, bound.certificate.objective) << ", ";
  }
  write_bound(out, bound.certificate.bound, bound.certificate);
  if (!bound.is_final) out << ", \"final\": false";
  write_certificate(out << ",\n \"certificate\": ", bound.certificate, format);
  if (!bound.fractional.empty()) {
    out << ",\n \"fractional\": [";
    out.join(bound.fractional, ",", [&](const auto& bundle) { write_bundle(out, data, bundle); });
    out << "\n ]";
  }
  if (!data.source.options.empty() || data.source.extra_columns) {
    write_input(out << ",\n \"input\": ", data);
  }
  out << "}\n";
  return std::move(out).release();
}

}  // namespace evenhand
