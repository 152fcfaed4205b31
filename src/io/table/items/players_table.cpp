// A table of players: a column for each field in instance/fields.hpp, and two for each limit.
#include <algorithm>
#include <map>

#include "instance/limits.hpp"
#include "instance/nearest.hpp"
#include "io/table/cells/stray_rows.hpp"
#include "io/table/items/players.hpp"
#include "io/table/rules/rule_options.hpp"
#include "io/table/table_io.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kEndLength = 4;  // of "min_" and "max_"

std::vector<std::string_view> single_keys() {
  auto keys = player_keys();
  std::erase(keys, "limits");
  return keys;
}

// "max_km", but not "max_items" in any of its spellings, nor a slip for it.
bool is_limit_header(std::string_view header) {
  const std::string key = folded(header);
  if (key.size() <= kEndLength || !is_one_of(key.substr(0, kEndLength), "min_|max_")) return false;
  const auto meaning = Vocabulary::of_players().meaning(header);
  if (meaning && meaning->role == Role::kMaxItems) return false;
  return std::ranges::none_of(single_keys(),
                              [&](auto own) { return edit_distance(key, own, 1) <= 1; });
}

// The column for "player" or for a field.
std::int32_t column_for(const Table& table, std::string_view key) {
  const Vocabulary vocabulary = Vocabulary::of_players();
  std::int32_t best = kNoColumn;
  std::int32_t rival = kNoColumn;
  Strength strongest = Strength::kVague;
  for (std::int32_t column = 0; column < table.column_count(); ++column) {
    const auto meaning = vocabulary.meaning(table.header(column));
    const bool is_own = bare_words(table.header(column)) == bare_words(key);
    if (!is_own && (!meaning || name_of(meaning->role) != key)) continue;
    if (is_limit_header(table.header(column))) continue;
    const Strength strength = is_own ? Strength::kOwn : meaning->strength;
    if (best == kNoColumn || strength > strongest) {
      best = column;
      rival = kNoColumn;
      strongest = strength;
    } else if (strength == strongest) {
      rival = column;
    }
  }
  if (rival != kNoColumn) {
    table.refuse(table.header_row(), kNoColumn,
                 fmt::format("{} and {} may both be the {} column; name just one of them \"{}\"",
                             table.label(best), table.label(rival), key, key));
  }
  return best;
}

// Players may be called anything, such as "node" or "van". Beside a column that only a table of
// players has, their names are the one column of words.
std::int32_t only_column_of_names(const Table& table) {
  bool has_terms = false;
  std::vector<std::int32_t> worded;
  for (std::int32_t column = 0; column < table.column_count(); ++column) {
    const std::string_view header = table.header(column);
    const auto is_own = [&](auto key) { return bare_words(header) == bare_words(key); };
    if (is_limit_header(header) || Vocabulary::of_players().meaning(header) ||
        std::ranges::any_of(single_keys(), is_own)) {
      has_terms = true;
    } else if (table.profile(column).filled > 0 && !table.profile(column).mostly_numbers()) {
      worded.push_back(column);
    }
  }
  if (!has_terms || worded.size() != 1) return kNoColumn;
  // "task" beside "weight" is a table of items, given by mistake.
  const auto among_items = Vocabulary::of_edition(false).meaning(table.header(worded[0]));
  return among_items && among_items->role == Role::kItem ? kNoColumn : worded[0];
}

void warn_of_unused(const Table& table, const std::vector<std::int32_t>& used) {
  for (std::int32_t column = 0; column < table.column_count(); ++column) {
    const auto header = table.header(column);
    if (std::ranges::count(used, column) > 0 || !table.profile(column).mostly_numbers() ||
        is_usual_extra(header)) {
      continue;
    }
    std::string hint = suggestion(header, single_keys());
    if (is_one_of(bare_words(header), "capacity|cap|size")) {
      hint =
          "; name it share to fill the players in proportion to it, max_total to limit their "
          "totals, or max_items to limit their counts";
    } else if (hint.empty() && is_one_of(folded(header).substr(0, kEndLength), "min |max ")) {
      hint = fmt::format(
          "; to limit each player's total, name it {0}_total; to limit another column of the "
          "items, name it {0}_{1}",
          folded(header).substr(0, kEndLength - 1), folded(header).substr(kEndLength));
    } else if (hint.empty()) {
      hint =
          ", as it is none of share, start and max_items, min_items, min_total and max_total, "
          "nor min_ or max_ before a column of the items";
    }
    table.warn_of_column(column, "is not read" + hint);
  }
}

// Among shares such as 100 and 80, the default of 1 is hardly what was meant.
void warn_of_missing_share(const Table& table, std::int32_t column, const GivenPlayers& players) {
  std::int32_t missing = kNoRow;
  for (std::size_t at = 0; at < players.terms.size(); ++at) {
    const std::int32_t row = table.rows()[at];
    if (table.sheet().at(row, column).empty()) {
      missing = row;
    } else if (players.terms[at].share < 5) {
      return;
    }
  }
  if (missing != kNoRow && column != kNoColumn && table.profile(column).filled > 0) {
    table.warn(missing, column, "an empty share counts as 1, far below the others");
  }
}

std::string csv_quoted(std::string_view text) {
  std::string field = "\"";
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return field + '"';
}

// One column of numbers. Each read() gives the cell for the table's copy. There, numbers have no
// decimal mark, which could be taken for a thousands separator.
struct FieldColumn {
  const Table& table;
  std::int32_t column;
  NumberColumn numbers;

  Cell cell(std::int32_t row) const { return table.sheet().at(row, column); }
  bool is_absent(std::int32_t row) const { return numbers.is_absent(cell(row)); }

  static std::string as_fraction(const Number& number) {
    const std::string whole = fmt::format("{}", number.numerator());
    return number.denominator() == 1 ? whole : fmt::format("{}/{}", whole, number.denominator());
  }

  std::string read(std::int32_t row, Number& share) const {
    if (!is_absent(row)) share = numbers.fraction(row, cell(row));
    if (share == 0) table.refuse(row, column, "a share must be above 0");
    return as_fraction(share);
  }

  // A duration stays one, as it decides what the values are counted in.
  std::string read(std::int32_t row, Decimal& start) const {
    if (is_absent(row)) return "0";
    start = numbers.amount(row, cell(row), numbers.time_unit());
    if (cell(row).text.find(':') != kNowhere) return csv_quoted(cell(row).text);
    const auto [digits, exponent] = numbers.amount(row, cell(row));
    return exponent == 0 ? std::to_string(digits) : fmt::format("{}e{}", digits, exponent);
  }

  std::string read(std::int32_t row, Count& count) const {
    return is_absent(row) ? "" : std::to_string(count = numbers.whole(row, cell(row)));
  }
  std::string read(std::int32_t row, std::optional<Count>& limit) const {
    return is_absent(row) ? "" : read(row, limit.emplace());
  }
  std::string read(std::int32_t row, std::optional<Number>& limit) const {
    return is_absent(row) ? "" : as_fraction(limit.emplace(numbers.fraction(row, cell(row))));
  }
};

class PlayersReader {
 public:
  PlayersReader(const Table& table, std::int32_t name_column, const ReadOptions& options)
      : table_(table),
        name_column_(name_column),
        usual_(common_rules(options).player),
        mark_(mark_from(options.decimal)),
        used_({name_column}) {
    players_.copy = "player";
    visit_player_fields([&](std::string_view key, auto& field) { find_columns(key, field); },
                        usual_);
    players_.copy += '\n';
  }

  GivenPlayers read() && {
    if (std::ssize(table_.rows()) * std::ssize(players_.limits) > limits::kMeasureSums) {
      table_.refuse(kNoRow, kNoColumn,
                    say("players times measures may be at most {}", limits::kMeasureSums),
                    ErrorCode::kTooLarge);
    }
    warn_of_unused(table_, used_);
    table_.warn_of_formatting(used_);
    const NumberColumn& starts = fields_.at("start").numbers;
    players_.origin = table_.sheet().name();
    players_.name_header = table_.header(name_column_);
    players_.share_header = table_.header(fields_.at("share").column);
    players_.share_style = fields_.at("share").numbers.style();
    players_.start_unit = starts.time_unit();
    players_.has_duration_starts = starts.has_durations();
    players_.has_plain_starts = starts.has_plain_numbers();
    note_units();
    for (const std::int32_t row : table_.rows()) read_row(row);
    warn_of_missing_share(table_, fields_.at("share").column, players_);
    return std::move(players_);
  }

 private:
  struct LimitColumn {
    std::size_t measure;  // in GivenPlayers::limits
    std::optional<Number> Limit::*end;
    FieldColumn field;
  };

  void note_units() {
    const auto note = [&](const FieldColumn& field, const std::string& measure) {
      if (field.column == kNoColumn) return;
      const Message origin =
          say("{}: column {}", table_.sheet().name(), table_.label(field.column));
      players_.units.push_back(unit_of(field.numbers, origin, measure));
    };
    for (const auto& [key, field] : fields_) {
      if (is_one_of(key, "start|min_total|max_total")) note(field, "");
    }
    for (const LimitColumn& limit : limits_) note(limit.field, players_.limits[limit.measure].name);
  }

  FieldColumn open(std::string_view header, std::int32_t column, NumberRules rules) {
    rules.mark = mark_;
    rules.mark_binds = false;
    rules.may_mix_times = false;
    FieldColumn field = {table_, column, NumberColumn(table_, {column}, rules)};
    if (used_.size() == 1 && field.numbers.mark() != '\0') mark_ = field.numbers.mark();
    used_.push_back(column);
    (players_.copy += ',') += header;
    return field;
  }

  // The copy always has the fields of kPlayersTableHeader, and the others if the table has them.
  template <class Field>
  void find_columns(std::string_view key, const Field& /*field*/) {
    const std::int32_t column = column_for(table_, key);
    if (column == kNoColumn && kPlayersTableHeader.find(key) == kNowhere) return;
    constexpr bool kIsShare = std::is_same_v<Field, Number>;
    const NumberRules rules = {
        .may_be_absent = !kIsShare,
        .may_be_fraction = kIsShare || std::is_same_v<Field, std::optional<Number>>};
    fields_.emplace(key, open(key, column, rules));
  }

  void find_columns(std::string_view /*key*/, const NamedLimits& /*limits*/) {
    Texts measures;
    Texts headers;
    for (std::int32_t column = 0; column < table_.column_count(); ++column) {
      const std::string_view header = table_.header(column);
      if (!is_limit_header(header)) continue;
      if (headers.intern(folded(header)) < std::ssize(limits_)) {
        table_.refuse(table_.header_row(), column, "two columns are named " + shown(header));
      }
      const std::string name(trimmed(header.substr(header.find('_') + 1)));
      const std::size_t measure = measures.intern(folded(name));
      if (measure == players_.limits.size()) {
        players_.limits.push_back(
            {name, say("{}: column {}", table_.sheet().place(table_.header_row()), shown(header))});
      }
      limits_.push_back(
          {measure, folded(header).starts_with("min") ? &Limit::min : &Limit::max,
           open(csv_quoted(header), column, {.may_be_absent = true, .may_be_fraction = true})});
    }
  }

  template <class Field>
  void read_field(std::int32_t row, std::string_view key, Field& field) {
    const auto found = fields_.find(key);
    if (found != fields_.end()) (players_.copy += ',') += found->second.read(row, field);
  }

  void read_field(std::int32_t row, std::string_view /*key*/, NamedLimits& limits) {
    for (const LimitName& limit : players_.limits) limits.emplace_back(limit.name, Limit{});
    for (const auto& [measure, end, field] : limits_) {
      (players_.copy += ',') += field.read(row, limits[measure].second.*end);
    }
    std::erase_if(limits, [](const auto& named) { return named.second == Limit{}; });
    limits.shrink_to_fit();
  }

  void read_row(std::int32_t row) {
    const auto name = table_.sound_cell(row, name_column_).text;
    if (name.empty()) table_.refuse(row, name_column_, "the player's name is empty");
    if (!players_.roster.add(name)) {
      table_.refuse(row, name_column_, fmt::format("two players are named {}", shown(name)));
    }
    players_.copy += csv_quoted(name);
    visit_player_fields([&](std::string_view key, auto& field) { read_field(row, key, field); },
                        players_.terms.emplace_back(usual_));
    players_.copy += '\n';
  }

  const Table& table_;
  std::int32_t name_column_;
  PlayerTerms usual_;
  char mark_;  // as the shares show it, or else as the option says
  std::vector<std::int32_t> used_;
  std::map<std::string_view, FieldColumn> fields_;
  std::vector<LimitColumn> limits_;
  GivenPlayers players_;
};

}  // namespace

GivenPlayers players_from_table(Page page, const ReadOptions& options, Warnings& warnings) {
  const Vocabulary vocabulary = Vocabulary::of_players(options);
  Table table(std::move(page), vocabulary, warnings);
  std::int32_t names = column_for(table, name_of(Role::kPlayer));
  if (names == kNoColumn) names = only_column_of_names(table);
  if (names == kNoColumn)
    table.refuse(table.header_row(), kNoColumn, vocabulary.missing_header(table.sheet()));
  leave_out_totals(table, {.name = names, .holds_players = true}, options.total_row);
  if (table.rows().empty()) table.refuse(kNoRow, kNoColumn, "the table names no player");
  return PlayersReader(table, names, options).read();
}

}  // namespace evenhand::table
