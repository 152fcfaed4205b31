#include "io/table/cells/vocabulary.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kLongestHeader = 200;
constexpr std::size_t kLongestTick = 9;

struct Words {
  Role role;
  std::string_view usual;
  std::string_view vague = {};
};

constexpr std::string_view kPlayerWords =
    "player|person|agent|rep|representative|salesperson|salesrep|employee|worker|member|heir|"
    "assignee|owner|manager|reviewer|nurse|recipient|participant|machine|mitarbeiter|personne|"
    "persona";

constexpr std::array<Words, 5> kItemTable = {{
    {Role::kItem,
     "item|account|task|job|shift|gift|good|asset|object|customer|client|company|lead|project|"
     "product|chore|ticket|paper|donation|heirloom|artikel|aufgabe|kunde|article|tache|compte|"
     "articulo|tarea|cuenta",
     "name|title|description|id|label|nom|nombre"},
    {Role::kValue,
     "value|amount|hour|weight|revenue|worth|price|cost|point|minute|duration|effort|sales|score|"
     "utility|valuation|size|hrs|arr|wert|betrag|umsatz|stunden|valeur|montant|heures|valor|"
     "importe|horas"},
    {Role::kEligible,
     "eligible|eligibility|qualified|allowed|candidate|people|staff|who|players|persons|agents|"
     "reps|representatives|salespeople|employees|workers|members|heirs|assignees|reviewers|nurses|"
     "recipients|machines"},
    {Role::kPlayer, kPlayerWords},
    {Role::kQuantity, "quantity|qty|copies|count|anzahl|quantite|cantidad"},
}};

constexpr std::array<Words, 4> kPlayerTable = {{
    {Role::kPlayer, kPlayerWords, "name|people|staff|who|nom|nombre"},
    {Role::kShare, "share|fte|weight|entitlement|anteil"},
    {Role::kStart, "start|head start|starting value|starting total|start value"},
    {Role::kMaxItems, "max items|maxitems|maximum items|item limit|max|maximum|limit"},
}};

constexpr std::string_view kUsualExtras =
    "note|comment|remark|description|detail|id|no|nr|number|index|unnamed|row|code|sku|ref|"
    "reference|year|month|week|date|day|zip|postcode|phone|region|city|country|category|type|"
    "status|priority|rank|tier|age|total|sum|average|mean|active|done|urgent|new|paid|renewal|"
    "renewed|checked|approved|important|vip|flag|key account|fragile|insured|estimate|appraisal";

bool is_word_in(std::string_view word, std::string_view words) {
  return is_one_of(word, words) ||
         (word.ends_with('s') && is_one_of(word.substr(0, word.size() - 1), words));
}

// "EligibleReps (2024)" gives "eligible reps".
std::string key_of(std::string_view header) {
  if (const auto unit = header.find_first_of("(["); unit > 0) header = header.substr(0, unit);
  std::string spaced;
  for (const char c : header) {
    const bool after_lower = !spaced.empty() && spaced.back() >= 'a' && spaced.back() <= 'z';
    if (after_lower && c >= 'A' && c <= 'Z') spaced += ' ';
    spaced += c;
  }
  return bare_words(spaced);
}

// The noun that a phrase is about: "revenue" in "annual revenue in EUR".
std::string_view head_word(std::string_view key) {
  auto words = split(key, " ");
  const auto link =
      std::ranges::find_if(words, [](auto word) { return is_one_of(word, "in|per"); });
  words.erase(link, words.end());
  const auto is_tail = [](std::string_view word) {
    return is_one_of(word, "name|names|id|no|number|code|title|each|eur|usd|gbp|chf|€|£|¥") ||
           (word.size() == 4 && all_digits(word));
  };
  while (!words.empty() && is_tail(words.back())) words.pop_back();
  return words.empty() ? std::string_view() : words.back();
}

std::optional<Meaning> look_up(std::string_view key, std::span<const Words> table) {
  for (const Words& words : table) {
    if (key == bare_words(name_of(words.role))) return Meaning{words.role, Strength::kOwn};
  }
  for (const Words& words : table) {
    if (is_word_in(key, words.usual)) return Meaning{words.role, Strength::kUsual};
    if (is_word_in(key, words.vague)) return Meaning{words.role, Strength::kVague};
  }
  return std::nullopt;
}

// As in "max accounts".
bool limits_items(std::string_view key) {
  const auto words = split(key, " ");
  return words.size() == 2 && is_one_of(words[0], "max|maximum") && words[1].ends_with('s') &&
         is_word_in(words[1], kItemTable.front().usual);
}

std::optional<Meaning> phrase_meaning(std::string_view key, std::span<const Words> table) {
  const auto words = split(key, " ");
  const auto has = [&](std::string_view some) {
    return std::ranges::any_of(words, [&](auto word) { return is_one_of(word, some); });
  };
  // These turn the sense of the noun: "not eligible", "current owner", "number of reps".
  if (has("not|non|excluded|ineligible|except|current|previous|former|old|of")) return {};
  const bool opens_eligible =
      !words.empty() && is_one_of(words[0], "eligible|qualified|allowed|who");
  const auto meaning = look_up(opens_eligible ? words[0] : head_word(key), table);
  // "Employee count" is no number of copies, nor is "max hours" a number of items.
  if (!meaning || meaning->strength == Strength::kVague || meaning->role == Role::kQuantity ||
      meaning->role == Role::kMaxItems) {
    return std::nullopt;
  }
  return Meaning{meaning->role, Strength::kPhrase};
}

bool has_word(std::string_view text, std::string_view words) {
  if (text.size() > kLongestHeader) return false;
  const std::string key = bare_words(text);
  return std::ranges::any_of(split(key, " "), [&](auto word) { return is_word_in(word, words); });
}

}  // namespace

std::string_view name_of(Role role) {
  constexpr std::array<std::string_view, kRoleCount> kNames = {
      "item", "value", "eligible", "player", "quantity", "share", "start", "max_items"};
  return kNames[static_cast<int>(role)];
}

Message flag_of(Role role) { return flag_for(std::string(name_of(role)) + "_column"); }

const std::string& option_for(Role role, const ReadOptions& options) {
  constexpr std::array kMembers = {&ReadOptions::item_column, &ReadOptions::value_column,
                                   &ReadOptions::eligible_column, &ReadOptions::player_column,
                                   &ReadOptions::quantity_column};
  return options.*kMembers.at(static_cast<int>(role));
}

Vocabulary Vocabulary::of_items(const ReadOptions& options) {
  Vocabulary vocabulary;
  vocabulary.is_first_reading_ = table::is_first_reading(options);
  for (const Words& words : kItemTable) {
    const std::string& header = option_for(words.role, options);
    // One or two characters may be a column's number or letter, and so match any cell.
    if (header.size() > 2) vocabulary.flagged_.emplace_back(folded(header), words.role);
  }
  return vocabulary;
}

Vocabulary Vocabulary::of_players(const ReadOptions& options) {
  Vocabulary vocabulary;
  vocabulary.is_first_reading_ = table::is_first_reading(options);
  vocabulary.for_players_ = true;
  return vocabulary;
}

std::optional<Meaning> Vocabulary::meaning(std::string_view header) const {
  if (header.size() > kLongestHeader) return std::nullopt;
  for (const auto& [name, role] : flagged_) {
    if (name == folded(header)) return Meaning{role, Strength::kFlag};
  }
  const auto table = for_players_ ? std::span<const Words>(kPlayerTable) : kItemTable;
  if (const auto meaning = look_up(bare_words(header), table)) return meaning;
  const std::string key = key_of(header);
  if (auto meaning = look_up(key, table)) {
    meaning->strength = std::min(meaning->strength, Strength::kUsual);
    return meaning;
  }
  if (for_players_ && limits_items(key)) return Meaning{Role::kMaxItems, Strength::kPhrase};
  return phrase_meaning(key, table);
}

Message Vocabulary::missing_header() const {
  if (for_players_) return "a table of players needs a header with a column \"player\"";
  return say(
      "there is no header such as \"item,value,eligible\"; add one, point to it with "
      "--header-row, or give --header-row=0 and number the columns, as in --item-column=1 "
      "--value-column=2");
}

bool is_usual_extra(std::string_view header) {
  if (header == "#") return true;
  if (header.size() > kLongestHeader) return false;
  const std::string key = key_of(header);
  const auto words = split(key, " ");
  return is_word_in(key, kUsualExtras) || header.ends_with('?') ||
         (words.size() > 1 && (is_one_of(words.front(), "is|has|unnamed|total") ||
                               is_one_of(words.back(), "id|no|number|code|date|year|notes")));
}

bool speaks_of_costs(std::string_view text) {
  return has_word(text,
                  "time|timing|runtime|duration|hour|hrs|minute|mins|second|secs|cost|effort|"
                  "distance|workload|makespan|dauer|zeit|stunden|kosten|duree|heures|cout|tiempo|"
                  "horas|costo");
}

bool speaks_of_work(std::string_view text) { return has_word(text, "job|operation|chore"); }

bool speaks_of_gains(std::string_view text) {
  return has_word(text,
                  "score|preference|rating|bid|utility|valuation|affinity|revenue|profit|pay");
}

std::optional<Tick> tick_in(const Cell& cell) {
  using enum Tick::Style;
  if (cell.empty() || cell.text.size() > kLongestTick) return std::nullopt;
  if (is_digit(cell.text[0])) {
    const auto rest = cell.text.substr(1);
    if (cell.text[0] > '1' || !(rest.empty() || is_one_of(rest, ".0|,0|.00|,00"))) return {};
    return Tick{cell.text[0] == '1', kDigit};
  }
  if (std::ranges::any_of(cell.text, is_digit)) return std::nullopt;
  const std::string word = folded(cell.text);
  if (is_one_of(word, "x|×|✓|✔|☑|✅|√")) return Tick{true, kMark};
  if (is_one_of(word, "-|–|—|☐")) return Tick{false, kMark};
  if (is_one_of(word, "yes|y|ja|oui|si|sí")) return Tick{true, kYesNo};
  if (is_one_of(word, "no|n|nein|non")) return Tick{false, kYesNo};
  if (is_one_of(word, "true|wahr|vrai|verdadero")) return Tick{true, kTrueFalse};
  if (is_one_of(word, "false|falsch|faux|falso")) return Tick{false, kTrueFalse};
  return std::nullopt;
}

bool is_placeholder(std::string_view text) {
  return is_one_of(text, "-|--|–|—|?|n/a|N/A|n.a.|NA|NaN|nan|NULL|null|<NA>|TBD|tbd|#N/A");
}

}  // namespace evenhand::table
