#include <fmt/core.h>

#include <cmath>

#include "evenhand/io.hpp"
#include "instance/instance_data.hpp"
#include "instance/limits.hpp"
#include "io/json/certificate_json.hpp"
#include "io/json/recorded_input.hpp"
#include "io/json/words.hpp"
#include "util/fetch.hpp"

namespace evenhand {

namespace {

Quoted word(const auto& words, auto choice) { return {words.at(static_cast<std::size_t>(choice))}; }

double in_microseconds(double seconds) { return std::round(seconds * 1e6) / 1e6; }

// Exact, as a double would turn 1/10 into 0.09999999999999998.
void write_gap(JsonOutput& out, const Result& result) {
  try {
    const Number reached = result.bound == 0 ? 1 : result.value / result.bound;
    out << Number(reached.denominator() - reached.numerator(), reached.denominator());
  } catch (const InputError&) {  // too many digits
    out << result.gap;
  }
}

void write_verdict(JsonOutput& out, const Result& result) {
  out << "{\"format\": " << Quoted{kResultFormat}
      << ", \"status\": " << word(kStatusWords, result.status)
      << ", \"stopped\": " << word(kStopWords, result.stopped) << ",\n \"value\": " << result.value
      << ", \"bound\": " << result.bound << ", \"gap\": ";
  write_gap(out, result);
  out << ", \"exact_value\": " << Quoted{result.value.to_string()}
      << ",\n \"leximin_exact\": " << (result.leximin_exact ? "true" : "false")
      << ", \"guaranteed_ratio\": ";
  result.guaranteed_ratio ? out << *result.guaranteed_ratio : out << "null";
}

// An item is named once for each copy, so a small instance can have a huge result.
std::size_t allocation_bytes(const InstanceData& data, const Result& result) {
  Wide bytes = 0;
  for (const Grant& grant : result.allocation) {
    bytes += Wide{grant.copies} * (std::ssize(data.item_names[grant.item]) + 4);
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
  write_verdict(out, result);
  write_allocation(out, data, result);
  write_certificate(out << ",\n \"certificate\": ", result.certificate);
  write_input(out << ",\n \"input\": ", data);
  write_statistics(out << ",\n \"statistics\": ", result.statistics);
  out << "}\n";
  return std::move(out).release();
}

std::string to_json(const Instance& instance, const BoundResult& bound) {
  const InstanceData& data = instance.data();
  JsonOutput out;
  out << "{\"bound\": " << bound.certificate.bound;
  if (!bound.is_final) out << ", \"final\": false";
  write_certificate(out << ",\n \"certificate\": ", bound.certificate);
  if (!bound.fractional.empty()) {
    out << ",\n \"fractional\": [";
    out.join(bound.fractional, ",", [&](const auto& bundle) { write_bundle(out, data, bundle); });
    out << "\n ]";
  }
  if (!data.source.options.empty()) write_input(out << ",\n \"input\": ", data);
  out << "}\n";
  return std::move(out).release();
}

}  // namespace evenhand
