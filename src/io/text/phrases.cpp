#include "io/text/phrases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "evenhand/io.hpp"
#include "io/text/layout.hpp"

namespace evenhand {

namespace {

constexpr int kWidestName = 48;
constexpr std::size_t kMostNames = 6;

std::size_t decimals_in(std::string_view figure) {
  const std::size_t point = figure.find('.');
  return point == std::string_view::npos ? 0 : figure.size() - point - 1;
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

Phrases::Phrases(const InstanceData& data)
    : data_(data),
      has_shares_(data.has_shares()),
      has_starts_(std::ranges::any_of(data.start, [](Units start) { return start > 0; })),
      decimals_(decimals_in(data.unit.to_decimal())) {}

std::string Phrases::amount(const Number& number) const {
  std::string figure = number.to_decimal();
  const std::size_t written = decimals_in(figure);
  if (written >= decimals_) return figure;
  if (written == 0) figure += '.';
  return figure.append(decimals_ - written, '0');
}

std::string Phrases::level(const Number& number, std::string_view mark) const {
  const std::string figure = amount(number);
  const std::size_t zeros = figure.starts_with("0.") ? figure.find_first_not_of("0.") - 2 : 0;
  const std::size_t kept = std::max(decimals_, number == 0 ? 0 : zeros) + 2;
  const bool ends = number.to_string().find('/') == std::string::npos;
  if (ends && decimals_in(figure) <= kept + 2) return figure;
  // Cut rather than rounded, so that every digit shown is one of the number's own.
  const std::string digits = number.to_decimal();
  return std::string(mark) + digits.substr(0, digits.find('.') + 1 + kept);
}

std::string Phrases::share(PlayerId player) const {
  return (Number(data_.share[player]) * data_.share_unit).to_string();
}

std::string Phrases::player(PlayerId player) const {
  return shortened(printable(data_.player_names[player]), kWidestName);
}

std::string Phrases::item(ItemId item) const {
  return shortened(printable(data_.item_names[item]), kWidestName);
}

std::string Phrases::players(std::span<const PlayerId> players) const {
  return some_of(players, [&](PlayerId one) { return player(one); });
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
