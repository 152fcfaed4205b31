#include "io/text/phrases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "evenhand/io.hpp"
#include "io/table/extra_columns.hpp"
#include "io/text/layout.hpp"

namespace evenhand {

namespace {

constexpr int kWidestName = 48;
constexpr std::size_t kMostNames = 6;

const Presentation& presentation_of(const InstanceData& data) {
  static const Presentation none;
  return data.source.extra_columns ? data.source.extra_columns->presentation : none;
}

Noun noun_for_players(const InstanceData& data, Voice voice) {
  const Presentation& words = presentation_of(data);
  if (voice == Voice::kManual)
    return words.player_is_guessed ? Presentation().player : words.player;
  return data.source.extra_columns ? words.player
                                   : guess_player_noun(data.player_names[data.player_order.at(0)]);
}

bool each_is_worth_one(const InstanceData& data) {
  return data.unit == 1 && data.personal.cells.empty() &&
         std::ranges::all_of(data.value, [](Units value) { return value == 1; });
}

bool are_numbers(const Names& names) {
  for (std::int32_t at = 0; at < names.size(); ++at) {
    if (names[at].find_first_not_of("0123456789") != std::string_view::npos) return false;
  }
  return true;
}

// A few are named even so.
bool are_everyone(const InstanceData& data, std::span<const PlayerId> players) {
  return players.size() > kMostNames && std::ssize(players) == data.player_count();
}

std::string or_else(const std::string& header, std::string_view word) {
  return header.empty() ? std::string(word) : header;
}

std::string some_of(std::span<const std::int32_t> ids, const auto& name_of) {
  const std::size_t shown = ids.size() <= kMostNames ? ids.size() : kMostNames - 2;
  std::vector<std::string> parts;
  for (const std::int32_t one : ids.first(shown)) parts.push_back(name_of(one));
  if (shown < ids.size()) parts.push_back(counted(std::ssize(ids) - shown, "other"));
  return listed(parts);
}

}  // namespace

std::string counted(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string listed(const std::vector<std::string>& parts) {
  std::string text;
  for (std::size_t at = 0; at < parts.size(); ++at) {
    if (at > 0) text += at + 1 < parts.size() ? ", " : " and ";
    text += parts[at];
  }
  return text;
}

std::string joined(const std::vector<std::string>& sentences) {
  std::string text;
  for (const std::string& sentence : sentences) {
    if (!sentence.empty()) (text += text.empty() ? "" : " ") += sentence;
  }
  return text;
}

std::string percent(double fraction, Round round) {
  constexpr double kNoise = 1e-9;  // so that 0.07 does not become 7.1%
  // A gap that is too small for a double to show is still not 0.
  const double exact = 100 * (fraction > 0 ? fraction : 1e-15);
  const int decimals = std::max(0, 1 - static_cast<int>(std::floor(std::log10(exact))));
  const double scale = std::pow(10.0, decimals);
  const double digits =
      round == Round::kUp ? std::ceil(exact * scale - kNoise) : std::floor(exact * scale + kNoise);
  return fmt::format("{:.{}f}%", digits / scale, decimals);
}

std::string capitalised(std::string text) {
  const auto is_capital = [](char c) { return c >= 'A' && c <= 'Z'; };
  if (!text.empty() && text[0] >= 'a' && text[0] <= 'z' && !is_capital(text[1]))
    text[0] = static_cast<char>(text[0] - 'a' + 'A');
  return text;
}

Phrases::Phrases(const InstanceData& data, Voice voice)
    : data_(data),
      words_(presentation_of(data)),
      voice_(voice),
      player_noun_(noun_for_players(data, voice)),
      figures_(words_.values, data.unit),
      has_shares_(data.has_shares()),
      has_starts_(std::ranges::any_of(data.start, [](Units start) { return start > 0; })),
      only_counts_(!is_technical() && !has_starts_ && data.source.extra_columns &&
                   words_.value_header.empty() && each_is_worth_one(data)),
      players_are_numbers_(are_numbers(data.player_names)),
      decimals_(decimals_in(data.unit.to_decimal())) {}

std::string_view Phrases::measure() const {
  if (has_shares_) return "level";
  return only_counts_ ? "count" : "total";
}

std::string Phrases::plain(const Number& number) const {
  std::string figure = number.to_decimal();
  const std::size_t written = decimals_in(figure);
  if (written >= decimals_) return figure;
  if (written == 0) figure += '.';
  return figure.append(decimals_ - written, '0');
}

std::string Phrases::amount(const Number& number) const {
  return is_technical() ? plain(number) + unit_suffix(words_.values) : figures_.exact(number);
}

std::string Phrases::level(const Number& number, std::string_view mark) const {
  if (!is_technical()) return figures_.brief(number, mark);
  const std::string figure = plain(number);
  const std::size_t zeros = figure.starts_with("0.") ? figure.find_first_not_of("0.") - 2 : 0;
  const std::size_t kept = std::max(decimals_, number == 0 ? 0 : zeros) + 2;
  const bool ends = number.to_string().find('/') == std::string::npos;
  if (ends && decimals_in(figure) <= kept + 2) return amount(number);
  // Cut rather than rounded, so that every digit shown is one of the number's own.
  const std::string digits = number.to_decimal();
  return std::string(mark) + digits.substr(0, digits.find('.') + 1 + kept) +
         unit_suffix(words_.values);
}

std::string Phrases::share(PlayerId player) const {
  const Number share = Number(data_.share[player]) * data_.share_unit;
  const std::string exact = share.to_string();
  if (is_technical() || exact.find('/') != std::string::npos) return exact;
  return share_figures().exact(share);
}

std::string Phrases::items_worth(Wide worth) const {
  if (only_counts_) return item_count(static_cast<Count>(worth));
  return fmt::format("{} worth {}", words_.item.many, units(worth));
}

Figures Phrases::share_figures() const {
  NumberStyle style = words_.shares;
  if (words_.values.decimal_mark == ',') style.decimal_mark = ',';
  return {style, 1};
}

const NumberStyle* Phrases::style_of_measure(std::string_view name) const {
  for (const auto& [measure, style] : words_.measures) {
    if (measure == name) return &style;
  }
  return nullptr;
}

Figures Phrases::measure_figures(std::string_view name) const {
  const NumberStyle* const style = style_of_measure(name);
  if (style == nullptr) return {{.decimal_mark = words_.values.decimal_mark}, 1};
  for (MeasureId measure = 0; measure < data_.rules.measure_count(); ++measure) {
    if (data_.rules.measure_names[measure] == name)
      return {*style, data_.rules.measure_unit[measure]};
  }
  return {*style, 1};
}

std::optional<std::pair<std::string, std::string>> Phrases::as_label(std::string_view name) const {
  const std::size_t sign = name.find('=');
  if (sign == std::string_view::npos || !data_.source.extra_columns ||
      style_of_measure(name) != nullptr) {
    return std::nullopt;
  }
  return std::pair(printable(name.substr(0, sign)), printable(name.substr(sign + 1)));
}

std::string Phrases::measure_name(std::string_view name) const {
  const auto label = is_technical() ? std::nullopt : as_label(name);
  return label ? label->first + ": " + label->second : printable(name);
}

std::string Phrases::measure_sum(std::string_view name, const Number& sum) const {
  if (!is_technical()) return measure_figures(name).exact(sum);
  const NumberStyle* const style = style_of_measure(name);
  return sum.to_decimal() + (style == nullptr ? "" : unit_suffix(*style));
}

std::string Phrases::some_of_measure(std::string_view name, const Number& sum) const {
  if (const auto label = as_label(name)) {
    return fmt::format("{} {} whose {} is \"{}\"", sum.to_decimal(),
                       sum == 1 ? words_.item.one : words_.item.many, label->first, label->second);
  }
  return fmt::format("{} of \"{}\"", measure_sum(name, sum), printable(name));
}

std::string Phrases::count(Count number) const {
  if (is_technical()) return std::to_string(number);
  return Figures({.decimal_mark = words_.values.decimal_mark, .separator = words_.values.separator},
                 1)
      .exact(number);
}

std::string Phrases::item_count(Count number) const {
  return count(number) + " " + (number == 1 ? words_.item.one : words_.item.many);
}

std::string Phrases::player_count(Count number) const {
  return count(number) + " " + (number == 1 ? player_noun_.one : player_noun_.many);
}

std::string Phrases::item_header() const { return or_else(words_.item_header, words_.item.one); }

std::string Phrases::player_header() const {
  return or_else(words_.player_header, player_noun_.one);
}

std::string Phrases::value_header() const { return or_else(words_.value_header, "value"); }
std::string Phrases::share_header() const { return or_else(words_.share_header, "share"); }

std::string Phrases::total_header() const {
  const std::string header = value_header();
  if (is_technical() || capitalised(header) == "Value") return "total";
  return capitalised(header).starts_with("Total") ? header : "total " + header;
}

std::string Phrases::full_name(PlayerId player) const {
  const std::string name(data_.player_names[player]);
  return players_are_numbers_ ? capitalised(player_noun_.one) + " " + name : name;
}

std::string Phrases::player(PlayerId player) const {
  return shortened(printable(full_name(player)), kWidestName);
}

std::string Phrases::item(ItemId item) const {
  return shortened(printable(data_.item_names[item]), kWidestName);
}

std::string Phrases::players(std::span<const PlayerId> players) const {
  if (are_everyone(data_, players)) return "all " + player_count(data_.player_count());
  return some_of(players, [&](PlayerId one) { return player(one); });
}

std::string Phrases::subject(std::span<const PlayerId> group) const {
  return are_everyone(data_, group) ? capitalised(players(group)) : players(group);
}

std::string Phrases::items(std::span<const ItemId> items) const {
  return some_of(items, [&](ItemId one) { return item(one); });
}

std::string Phrases::value_name(Objective objective) const {
  if (objective == Objective::kSpread) return "spread";
  if (objective == Objective::kMoves) return "number of moves";
  return fmt::format("{} {}", low_is_best(objective) ? "highest" : "lowest", measure());
}

std::string Phrases::value(Objective objective, const Number& number, std::string_view mark) const {
  return objective == Objective::kMoves ? number.to_decimal() : level(number, mark);
}

}  // namespace evenhand
