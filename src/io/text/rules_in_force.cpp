#include "io/text/rules_in_force.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "evenhand/io.hpp"
#include "io/json/words.hpp"
#include "io/text/layout.hpp"

namespace evenhand {

namespace {

constexpr int kWidestOption = 80;

// The data say which rules there are, and the options what the user calls them.
class RuleSurvey {
 public:
  explicit RuleSurvey(const Phrases& say)
      : say_(say), data_(say.data()), item_(say.item_noun()), player_(say.player_noun()) {}

  std::vector<std::string> lines() && {
    add_who_may();
    add_lists();
    add_limits();
    if (!option("require_all").empty()) add("Every {} is handed out.", item_.one);
    if (const auto& most = data_.rules.max_moves) {
      add("{}.", *most == 0 ? "Nothing moves" : "At most " + counted(*most, "move"));
    }
    return std::move(lines_);
  }

 private:
  template <class... Parts>
  void add(fmt::format_string<Parts...> sentence, Parts&&... parts) {
    lines_.push_back(capitalised(fmt::format(sentence, std::forward<Parts>(parts)...)));
  }

  // Empty if it is not given, or is a switch that is off.
  std::string option(std::string_view name) const {
    for (const auto& [key, value] : data_.source.options) {
      if (key == name && value != "false") return shortened(printable(value), kWidestOption);
    }
    return {};
  }

  bool any_player(const auto& test) const { return std::ranges::any_of(data_.player_order, test); }

  void add_who_may() {
    if (std::ranges::any_of(data_.item_order, [&](ItemId item) {
          return std::ssize(data_.eligible(item)) < data_.player_count();
        })) {
      add("{} go only to those who may have them.", item_.many);
    }
    if (!data_.rules.fixed.cells.empty())
      add("{} that are fixed to someone go to them.", item_.many);
    if (!option("copies").empty() || !option("distinct").empty()) {
      add("No {} gets the same {} twice.", player_.one, item_.one);
    } else if (option("clash").empty() && !data_.rules.max_per_player.empty()) {
      add("Some {} have a limit on the copies for one {}.", item_.many, player_.one);
    }
  }

  void add_lists() {
    if (const std::string column = option("together_column"); !column.empty()) {
      add("{} with the same \"{}\" stay together.", item_.many, column);
    } else if (data_.rules.together.size() > 0) {
      add("Some {} stay together.", item_.many);
    }
    if (const std::string column = option("apart_column"); !column.empty()) {
      add("{} go to different {} where \"{}\" says so.", item_.many, player_.many, column);
    } else if (option("clash").empty() && data_.rules.apart.size() > 0) {
      add("Some {} go to different {}.", item_.many, player_.many);
    }
    if (!option("clash").empty()) add("No {} has two {} that overlap.", player_.one, item_.many);
    if (const std::string rest = option("rest"); !rest.empty()) {
      const bool is_bare = rest.find_first_not_of("0123456789.") == std::string::npos;
      add("There is at least {}{} of rest between two {}.", rest, is_bare ? " h" : "", item_.many);
    }
  }

  void add_limits() {
    const RuleData& rules = data_.rules;
    if (!option("equal_counts").empty()) {
      add("The numbers of {} are as {} as they can be.", item_.many,
          say_.has_shares() ? "near to the shares" : "equal");
    } else {
      add_limit(
          "at least", [&](PlayerId one) { return rules.min_items_of(one); }, 0, false);
      add_limit(
          "at most", [&](PlayerId one) { return data_.max_items[one]; }, kNoLimit, false);
    }
    add_limit(
        "at least", [&](PlayerId one) { return rules.total_of(one).min; }, Range().min, true);
    add_limit(
        "at most", [&](PlayerId one) { return rules.total_of(one).max; }, Range().max, true);
    const auto& even = say_.words().even;
    for (const std::string& what : even)
      add("Each {} gets their fair part of {}.", player_.one, printable(what));
    if (even.empty() && any_player([&](PlayerId one) { return !rules.limits_of(one).empty(); })) {
      add("The limits on further measures, such as \"{}\", hold.",
          printable(rules.measure_names[0]));
    }
  }

  void add_limit(std::string_view side, const auto& limit_of, std::int64_t none, bool on_total) {
    if (!any_player([&](PlayerId one) { return limit_of(one) != none; })) return;
    const std::int64_t first = limit_of(0);
    if (any_player([&](PlayerId one) { return limit_of(one) != first; })) {
      add("Each {} keeps to their own {} {}.", player_.one,
          side == "at most" ? "maximum" : "minimum",
          on_total ? "total" : "number of " + item_.many);
    } else {
      add("Each {} has {}{} {}.", player_.one, on_total ? "a total of " : "", side,
          on_total ? say_.units(first) : say_.item_count(first));
    }
  }

  const Phrases& say_;
  const InstanceData& data_;
  const Noun& item_;
  const Noun& player_;
  std::vector<std::string> lines_;
};

}  // namespace

std::vector<std::string> rules_in_force(const Phrases& say) { return RuleSurvey(say).lines(); }

std::string options_in_force(const InstanceData& data, Objective objective) {
  std::vector<std::string> flags = {
      fmt::format("--objective {}", kObjectiveWords.at(static_cast<std::size_t>(objective)))};
  for (const auto& given : data.source.options) {
    const auto option = std::ranges::find(kReadOptions, given.first, &ReadOption::name);
    if (option == kReadOptions.end() || (option->argument.empty() && given.second != "true"))
      continue;
    std::string flag = "--" + given.first;
    std::ranges::replace(flag, '_', '-');
    const std::string value = shortened(printable(given.second), kWidestOption);
    const std::string_view quote = value.find(' ') == std::string::npos ? "" : "\"";
    flags.push_back(option->argument.empty() ? flag
                                             : fmt::format("{0} {1}{2}{1}", flag, quote, value));
  }
  return joined(flags);
}

}  // namespace evenhand
