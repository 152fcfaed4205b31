#include "io/timings/timing_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "instance/instance_builder.hpp"
#include "io/pins.hpp"
#include "io/plain_options.hpp"
#include "io/selection.hpp"
#include "io/table/cells/number_column.hpp"
#include "io/table/encoding.hpp"
#include "io/table/extra_columns.hpp"
#include "io/table/rules/rule_options.hpp"
#include "io/table/table_io.hpp"
#include "io/table/text.hpp"
#include "io/text/phrases.hpp"
#include "io/timings/listed_names.hpp"
#include "io/timings/timing.hpp"

namespace evenhand {

namespace timings {

namespace {

constexpr std::array<std::string_view, 3> kLevelWords = {"file", "class", "test"};
constexpr const char* kUsualPrecision = "0.001";

// Times are added as whole numbers of this decimal place, so that their order does not matter.
constexpr int kSumDecimals = 18;
constexpr int kLongestDigits = 12;  // of a time's whole seconds

Wide attoseconds(Decimal seconds, std::string_view test) {
  Wide digits = seconds.digits;
  int shift = seconds.exponent + kSumDecimals;
  for (; shift < 0 && digits > 0; ++shift) digits /= 10;
  const Wide longest =
      Wide{Decimal{1, 0}.scaled(kSumDecimals)} * Decimal{1, 0}.scaled(kLongestDigits);
  for (; shift > 0 && digits > 0 && digits < longest; --shift) digits *= 10;
  if (digits >= longest) {
    throw InputError(
        fmt::format("{} takes 10^{} seconds or more", table::shown(test), kLongestDigits),
        ErrorCode::kTooLarge);
  }
  return std::max<Wide>(digits, seconds.digits == 0 ? 0 : 1);
}

bool is_blank(std::string_view bytes) {
  std::string text = opening_of(bytes);
  std::erase_if(text, [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; });
  return text.empty() || text == "{}";
}

bool has_table_options(const ReadOptions& options) {
  return std::ranges::any_of(kReadOptions, [&](const ReadOption& option) {
    return option.scope == ReadOption::Scope::kTables && option.use == ReadOption::Use::kReading &&
           !table::is_one_of(option.name, "repeats|decimal") && !(options.*option.member).empty();
  });
}

class TimingReader {
 public:
  TimingReader(const ReadOptions& options, Source& source) : options_(options), source_(source) {}

  void read(InputFile file) {
    const bool is_report = is_junit(file.bytes);
    if (!is_report && file.is_from_folder) {
      source_.warn(file.name + ": this is no JUnit report, and is not read");
      return;
    }
    if (!is_timing_file(file.bytes, options_) && !is_blank(file.bytes)) {
      throw InputError(
          file.name + ": this is no file of timings, and only those can be read together",
          ErrorCode::kInvalid, {file.name});
    }
    if (is_blank(file.bytes)) return;
    const bool is_map = is_json_map(file.bytes);
    DecodedText decoded = decode_file(std::move(file.bytes), file.name, options_.encoding);
    if (!decoded.warning.empty()) source_.warn(decoded.warning);
    has_reports_ = has_reports_ || is_report;
    const char mark = table::mark_from(options_.decimal);
    if (is_report) {
      read_junit(decoded.text, file.name, mark, timings_);
    } else if (is_map) {
      read_json_map(std::move(decoded.text), file.name, timings_);
    } else if (is_pytest_list(decoded.text)) {
      read_pytest_list(decoded.text, timings_);
      if (options_.only.empty())
        source_.warn(say("{}: pytest lists only its slowest tests; --only takes the names of all",
                         file.name));
    } else {
      read_log(decoded.text, file.name, mark, timings_);
    }
  }

  // The one asked for, or else the usual one, unless only another has any of the listed names.
  Level level(const ListedNames& listed) const {
    const auto asked = std::ranges::find(kLevelWords, options_.by);
    if (asked != kLevelWords.end()) return static_cast<Level>(asked - kLevelWords.begin());
    for (const Level level : {usual_level(), Level::kFile, Level::kClass, Level::kTest}) {
      if (first_without(level) < timings_.size()) continue;
      for (std::int32_t at = 0; at < timings_.size(); ++at) {
        if (!listed.find(timings_[at].name(level)).empty()) return level;
      }
    }
    return usual_level();
  }

  // Gives the number of items found, listed or not.
  std::int32_t add_items(Level level, const ListedNames& listed, Selection& selection,
                         InstanceBuilder& builder) {
    require_names(level);
    add_up(level, listed);
    std::vector<Decimal> known;
    for (std::int32_t item = 0; item < items_.names().size(); ++item) {
      if (!sums_[item] || !selection.is_listed(items_.names()[item])) continue;
      known.push_back(table::cut_to_decimal(sums_[item].value_or(0), -kSumDecimals));
    }
    const Decimal usual = selection.default_among(std::move(known));
    std::vector<std::string_view> untimed;
    for (std::int32_t item = 0; item < items_.names().size(); ++item) {
      const std::string_view name = items_.names()[item];
      if (!selection.keeps(name)) continue;
      const auto& sum = sums_[item];
      if (!sum) untimed.push_back(name);
      builder.add_item(name,
                       selection.rounded(sum ? table::cut_to_decimal(*sum, -kSumDecimals) : usual));
    }
    selection.note_defaults(std::ssize(untimed), usual);
    selection.add_missing(builder, usual);
    if (!untimed.empty() && !selection.has_default()) {
      source_.warn(
          say("{}: {} has no time{}, and gets the median; --default-value=median confirms this",
              source_.name, table::shown(untimed[0]), table::and_more(std::ssize(untimed))));
    }
    if (items_.names().size() == 0 && !selection.has_list()) {
      throw InputError(say("there is no test; --only takes a list of those to share out"));
    }
    return items_.names().size();
  }

 private:
  // A list's own names, or the coarsest that reports give for every test.
  Level usual_level() const {
    for (const Level level : {Level::kFile, Level::kClass}) {
      if (has_reports_ && first_without(level) == timings_.size()) return level;
    }
    return Level::kTest;
  }

  std::int32_t first_without(Level level) const {
    std::int32_t at = 0;
    while (at < timings_.size() && (timings_[at].test.empty() || !timings_[at].name(level).empty()))
      ++at;
    return at;
  }

  void require_names(Level level) const {
    const std::int32_t at = first_without(level);
    if (at == timings_.size()) return;
    const bool has_classes = first_without(Level::kClass) == timings_.size();
    throw InputError(say("no {} is named for {}; give --by={}{}",
                         kLevelWords[static_cast<int>(level)], table::shown(timings_[at].test),
                         has_classes ? "class" : "test",
                         level == Level::kFile ? ", or have the runner name files, as pytest does "
                                                 "with -o junit_family=xunit1"
                                               : ""));
  }

  // In a report, a test that stands twice ran twice. In a list, it was measured twice.
  std::vector<std::optional<Wide>> times_counted() {
    std::vector<std::optional<Wide>> times(timings_.size());
    NameIndex tests;
    std::vector<std::int32_t> firsts;
    std::vector<std::string_view> repeated;
    for (std::int32_t at = 0; at < timings_.size(); ++at) {
      const Timing timing = timings_[at];
      if (timing.seconds) times[at] = attoseconds(*timing.seconds, timing.test);
      if (has_reports_ || options_.repeats == "sum") continue;
      if (tests.add(timing.test)) {
        firsts.push_back(at);
        continue;
      }
      auto& first = times[firsts[tests.find(timing.test)]];
      if (first != times[at]) repeated.push_back(timing.test);
      first = std::max(first, std::exchange(times[at], std::nullopt));
    }
    if (!repeated.empty()) {
      source_.warn(
          say("{}: {} has several times{}, and the longest counts; --repeats=sum adds them up",
              source_.name, table::shown(repeated[0]), table::and_more(std::ssize(repeated))));
    }
    return times;
  }

  // An item is named as the list of --only spells it.
  void add_up(Level level, const ListedNames& listed) {
    const auto times = times_counted();
    for (std::int32_t at = 0; at < timings_.size(); ++at) {
      std::string_view name = timings_[at].name(level);
      if (name.empty()) continue;
      if (const std::string_view same = listed.find(name); !same.empty()) name = same;
      if (items_.add(name)) sums_.emplace_back();
      auto& sum = sums_[items_.find(name)];
      if (times[at]) sum = sum.value_or(0) + times[at].value_or(0);
    }
  }

  const ReadOptions& options_;
  Source& source_;
  Timings timings_;
  bool has_reports_ = false;
  NameIndex items_;
  std::vector<std::optional<Wide>> sums_;  // by item
};

// Records the options, with those that only tables take otherwise.
void apply_timing_options(const ReadOptions& options, InstanceBuilder& builder, Source& source) {
  if (options.players.empty()) {
    throw InputError(
        say("{}: give the number of nodes that share these tests, as in --players=4", source.name));
  }
  if (options.repeats == "separate") {
    throw InputError(say("--repeats=separate would put a test on two nodes"), ErrorCode::kOption);
  }
  if ((options.min_total + options.max_total).find(':') != std::string::npos) {
    throw InputError(say("for timings, --min-total and --max-total take seconds"),
                     ErrorCode::kOption);
  }
  table::require_totals_in(table::unit_named("s"), options);
  ReadOptions plain = options;
  plain.repeats = plain.decimal = {};
  apply_plain_options(plain, "a file of timings has no columns", builder, source);
  if (!options.decimal.empty()) source.options.emplace_back("decimal", options.decimal);
  if (!options.repeats.empty()) source.options.emplace_back("repeats", options.repeats);
}

}  // namespace

Presentation presentation_for(const std::string& word) {
  Presentation words;
  words.item = {word, word + (word == "class" ? "es" : "s")};
  words.player = {"shard", "shards"};
  words.player_is_guessed = true;
  words.value_header = "time";
  words.values.suffix = " s";
  return words;
}

}  // namespace timings

bool is_timing_file(std::string_view bytes, const ReadOptions& options) {
  using namespace timings;
  if (table::is_first_reading(options) || is_workbook(bytes)) return false;
  if (is_junit(bytes) || is_json_map(bytes)) return true;
  if (has_table_options(options)) return false;
  // Before the first run, there are no timings yet.
  return is_blank(bytes)
             ? !options.only.empty()
             : !opening_of(bytes).starts_with('{') && (is_log(bytes) || is_pytest_list(bytes));
}

Instance read_timing_files(std::vector<InputFile> files, const std::string& name,
                           const ReadOptions& given) {
  using namespace timings;
  validate(given);
  ReadOptions options = given;
  if (options.precision.empty()) options.precision = kUsualPrecision;
  Source source;
  source.name = name;
  const auto extras = std::make_shared<ExtraColumns>();
  if (files.empty()) extras->timing_files.push_back(name);
  TimingReader reader(options, source);
  for (InputFile& file : files) {
    extras->timing_files.push_back(file.name);
    reader.read(std::move(file));
  }
  InstanceBuilder builder(table::common_rules(options));
  apply_timing_options(options, builder, source);
  Selection selection(options);
  selection.count_in(table::unit_named("s"));
  const ListedNames listed(selection.listed());
  const Level level = reader.level(listed);
  const std::string word(kLevelWords[static_cast<int>(level)]);
  try {
    const std::int32_t items = reader.add_items(level, listed, selection, builder);
    extras->presentation = presentation_for(word);
    source.understood = fmt::format("Read {} as the timings of {} {}, in seconds.", name, items,
                                    items == 1 ? word : extras->presentation.item.many);
    selection.describe(source);
    extras->reading.item_word = word;
    extras->reading.value_unit = "s";
    extras->reading.settled = {{"edition", std::string(table::kEdition)}, {"by", word}};
    source.extra_columns = extras;
    return with_pins(std::move(builder).build(std::move(source), Overflow::kRound), options);
  } catch (const InputError& error) {
    throw in_context(name, error, {name});
  }
}

}  // namespace evenhand
