// A header is shown as it is, but stands in a sentence only if it is a noun whose plural is known.
#include "io/table/items/presentation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "io/table/encoding.hpp"
#include "io/table/text.hpp"
#include "io/text/phrases.hpp"

namespace evenhand::table {

namespace {

// Each is a singular, and after a colon its plural if that takes more than an "s".
constexpr std::string_view kItemNouns =
    "item|account|task|job|shift|gift|good|asset|object|customer|client|company:companies|lead|"
    "project|product|chore|ticket|paper|donation|heirloom|test|suite|spec|file|case|trip|route|"
    "order|delivery:deliveries|stop|visit|call|deal|contract|territory:territories|store|site|"
    "property:properties|proposal|application|submission|essay|exam|course|class:classes|lesson|"
    "session|slot|duty:duties|date|day|night|week|shard|partition|replica|table|service|vm|"
    "container|package|parcel|box:boxes|book|room|prize|issue|bug|story:stories|feature|invoice|"
    "patient|student|pupil|child:children|kid|guest|player|athlete|participant|person:people|"
    "employee|member|mouse:mice|animal|sample|household|family:families|school|loan|claim";
constexpr std::string_view kPlayerNouns =
    "person:people|agent|rep|representative|salesperson:salespeople|employee|worker|member|heir|"
    "assignee|owner|manager|reviewer|nurse|doctor|recipient|participant|machine|driver|courier|"
    "teacher|tutor|grader|marker|judge|referee|volunteer|technician|engineer|developer|analyst|"
    "adviser|advisor|consultant|lawyer|caseworker|cleaner|child:children|sibling|partner|team|"
    "group|crew|class:classes|office|branch:branches|department|charity:charities|truck|van|"
    "vehicle|node|host|server|broker|runner|shard|disk|processor|bin|cage|room";
constexpr std::string_view kCurrencyCodes =
    "USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|SGD|HKD";
// The first spelling is the one shown.
constexpr auto kHeaderUnits = std::to_array<std::string_view>(
    {"h|hr|hrs|hours", "min|mins|minutes", "s|sec|secs|seconds", "ms|milliseconds", "km", "kg",
     "MB|mb", "GB|gb", "TB|tb", "MiB|mib", "GiB|gib"});

std::optional<Noun> noun_for(std::string_view word, std::string_view nouns) {
  for (const std::string_view entry : split(nouns, "|")) {
    const std::size_t colon = entry.find(':');
    Noun noun{std::string(entry.substr(0, colon)),
              colon == kNowhere ? std::string(entry) + "s" : std::string(entry.substr(colon + 1))};
    if (word == noun.one || word == noun.many) return noun;
  }
  return std::nullopt;
}

// The last known word, as English puts the noun last: "Sales rep", "Account name".
std::optional<Noun> noun_in(std::string_view text, std::string_view nouns) {
  const std::string key = bare_words(text.substr(0, text.find_first_of("([")));
  auto words = split(key, " ");
  while (!words.empty() && (is_one_of(words.back(), "name|names|id|no|number|code|title") ||
                            all_digits(words.back())))
    words.pop_back();
  return words.empty() ? std::nullopt : noun_for(words.back(), nouns);
}

// As in "Worker 1" and "Worker 2".
std::optional<Noun> noun_of_names(const Roster& roster) {
  const auto first_word = [&](PlayerId player) {
    const std::string words = bare_words(roster[player]);
    return words.substr(0, words.find_first_of(" 0123456789"));
  };
  const std::string word = first_word(0);
  if (word != first_word(roster.size() - 1)) return std::nullopt;
  return noun_for(word, kPlayerNouns);
}

void name_players(const RowReader& reader, const GivenPlayers& players, Presentation& words) {
  const Table& table = reader.table;
  const Columns& columns = reader.columns;
  words.player_header = table.header(columns.player);
  if (folded(words.player_header) == "player") return;
  // A table of players is asked to have the header "player", so that is not the user's own word.
  if (words.player_header.empty() && !is_one_of(folded(players.name_header), "player|name|who"))
    words.player_header = players.name_header;
  const std::string file = std::filesystem::path(players.origin).stem().string();
  for (const auto& noun :
       {noun_in(words.player_header, kPlayerNouns),
        noun_in(table.header(columns.eligible), kPlayerNouns), noun_of_names(players.roster),
        noun_in(table.header(columns.rules.current), kPlayerNouns),
        noun_in(table.header(columns.rules.fixed), kPlayerNouns),
        noun_in(is_utf8(file) ? file : "", kPlayerNouns)}) {
    if (!noun || noun->one == words.item.one) continue;
    words.player = *noun;
    return;
  }
  words.player = guess_player_noun(players.roster[0]);
  if (words.is_schedule && words.player.one == "group") words.player = {"person", "people"};
  if (words.player.one == words.item.one) words.player = {"group", "groups"};
  words.player_is_guessed = true;
  // Names with a score, in numbered groups, are people in teams.
  if (words.player.one == "group" && folded(words.item_header) == "name" &&
      !speaks_of_costs(words.value_header)) {
    words.item = {"member", "members"};
  }
}

// As in "Revenue (EUR)", "Price $" or "hours".
void take_unit_from(std::string_view header, NumberStyle& style) {
  if (!style.prefix.empty() || !style.suffix.empty() || style.percent || style.per_hour > 0) return;
  const auto words = split(header, " _,()[]");
  if (words.empty()) return;
  // "Revenue (1000 EUR)" is not in euros.
  const std::size_t bracket = header.find_first_of("([");
  if (bracket != kNowhere && split(header.substr(bracket), " ,()[]").size() > 1) return;
  if (words.size() > 1 && (is_digit(words[words.size() - 2][0]) ||
                           is_one_of(folded(words[words.size() - 2]),
                                     "per|k|m|mio|thousand|thousands|million|millions"))) {
    return;
  }
  const std::string unit(words.back());
  if (is_one_of(unit, "$|£|¥|₹") || (unit == "€" && style.decimal_mark != ',')) {
    style.prefix = unit;
  } else if (unit == "€" || is_one_of(unit, kCurrencyCodes)) {
    style.suffix = " " + unit;
  }
  for (const std::string_view spellings : kHeaderUnits) {
    if (is_one_of(folded(unit), spellings))
      style.suffix = " " + std::string(spellings.substr(0, spellings.find('|')));
  }
}

std::string even_words(const Table& table, const EvenRule& rule) {
  std::vector<std::string> headers;
  for (const std::int32_t column : rule.columns)
    headers.push_back(fmt::format("\"{}\"", table.header(column)));
  if (rule.tolerance)
    return fmt::format("{}, to within {}%", headers[0], (*rule.tolerance * 100).to_decimal());
  return (headers.size() > 1 ? "each combination of " : "each ") + listed(headers);
}

bool has_dates(const Table& table, const Columns& columns) {
  if (columns.rules.has_times()) return true;
  return std::ranges::any_of(table.headers(), [](std::string_view header) {
    return is_one_of(bare_words(header), "date|day|weekday|shift date|datum|tag|jour|fecha");
  });
}

}  // namespace

Presentation present(const RowReader& reader, const GivenPlayers& players) {
  const Table& table = reader.table;
  const Columns& columns = reader.columns;
  Presentation words;
  if (columns.item != columns.value) words.item_header = table.header(columns.item);
  words.item = noun_in(words.item_header, kItemNouns).value_or(words.item);
  words.value_header = reader.values_are_lengths() ? "hours" : table.header(columns.value);
  words.quantity_header = table.header(columns.quantity);
  words.share_header = players.share_header;
  words.holder_header = table.header(columns.rules.current);
  words.is_schedule = has_dates(table, columns);
  for (const EvenRule& rule : columns.rules.even) words.even.push_back(even_words(table, rule));
  name_players(reader, players, words);

  words.values = reader.values.style();
  // Cells such as "45 min" keep the unit that they name; the reader's is for those such as "7:30".
  if (reader.values.has_durations() || reader.values_are_lengths() ||
      reader.unit != TimeUnit::kHours) {
    words.values.per_hour = static_cast<std::int32_t>(reader.unit);
  }
  if (table.page().delimiter == ';' && reader.values.mark() == '\0')
    words.values.decimal_mark = ',';
  take_unit_from(words.value_header, words.values);
  words.shares = players.share_style;
  return words;
}

}  // namespace evenhand::table
