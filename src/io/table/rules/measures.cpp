#include "io/table/rules/measures.hpp"

#include "io/table/rules/labels.hpp"

namespace evenhand::table {

Measures::Measures(const ItemCells& items, const RuleColumns& columns, char mark)
    : items_(items), columns_(columns), limited_(columns.limited.begin(), columns.limited.end()) {
  for (const auto& [name, column] : columns.limited) read_amounts(column, mark);
  for (const EvenRule& rule : columns.even) {
    if (rule.tolerance) read_amounts(rule.columns[0], mark);
  }
}

void Measures::read_amounts(std::int32_t column, char mark) {
  const auto [entry, is_new] = amounts_.try_emplace(column);
  if (!is_new || items_.table.profile(column).all_ticks()) return;
  entry->second.numbers.emplace(
      items_.table, std::vector{column},
      NumberRules{.mark = mark, .mark_binds = false, .may_be_absent = true});
}

const NumberColumn* Measures::numbers_for(const std::string& limit) const {
  const auto& numbers = amounts_.at(limited_.at(limit)).numbers;
  return numbers ? &*numbers : nullptr;
}

void Measures::translate(NamedLimits& limits) const {
  for (auto& [name, limit] : limits) {
    const std::int32_t column = limited_.at(name);
    name = items_.title(column);
    if (const auto& numbers = amounts_.at(column).numbers) {
      limit.min = recounted(limit.min, numbers->time_unit());
      limit.max = recounted(limit.max, numbers->time_unit());
    }
  }
}

void Measures::declare_labels(const std::vector<std::int32_t>& columns, InstanceBuilder& builder) {
  const auto [entry, is_new] = labels_.try_emplace(columns, items_.count(), -1);
  if (!is_new) return;
  const auto joined = [&](const auto& part_of) {
    std::string text(part_of(columns[0]));
    for (std::size_t at = 1; at < columns.size(); ++at)
      text.append("+").append(part_of(columns[at]));
    return text;
  };
  Labels labels;
  std::vector<MeasureId>& by_item = entry->second;
  for (ItemId item = 0; item < items_.count(); ++item) {
    const std::string label = joined([&](std::int32_t column) {
      const std::string_view text = items_.cell(item, column).text;
      return is_no_label(text) ? std::string_view() : text;
    });
    if (label.size() >= columns.size()) by_item[item] = labels.number(label);
  }
  labels.warn_of_twins(items_.table, columns[0]);
  const std::string title = joined([&](std::int32_t column) { return items_.title(column); });
  std::vector<MeasureId> measures;
  for (std::int32_t label = 0; label < labels.size(); ++label) {
    measures.push_back(builder.measure(title + "=" + labels[label]));
    builder.make_even(measures.back(), std::nullopt);
  }
  for (MeasureId& own : by_item) own = own < 0 ? own : measures[own];
}

void Measures::declare(InstanceBuilder& builder) {
  for (auto& [column, amounts] : amounts_) amounts.measure = builder.measure(items_.title(column));
  for (const EvenRule& rule : columns_.even) {
    if (rule.tolerance) {
      builder.make_even(amounts_.at(rule.columns[0]).measure, rule.tolerance);
    } else {
      within(say("--even"), [&] { declare_labels(rule.columns, builder); });
    }
  }
}

MeasureStyles Measures::styles() const {
  MeasureStyles styles;
  for (const auto& [column, amounts] : amounts_) {
    styles.emplace_back(items_.title(column),
                        amounts.numbers ? amounts.numbers->style() : NumberStyle());
  }
  return styles;
}

void Measures::add_uses(ItemId item, WrittenUses& uses) const {
  for (const auto& [column, amounts] : amounts_) {
    const std::int32_t row = items_.row(item, column);
    const Cell cell = items_.table.sheet().at(row, column);
    if (const auto& numbers = amounts.numbers; numbers && !numbers->is_absent(cell)) {
      uses.emplace_back(amounts.measure, numbers->amount(row, cell, numbers->time_unit()));
    } else if (const auto tick = tick_in(cell); tick && tick->ticked) {
      uses.emplace_back(amounts.measure, Decimal{1, 0});
    }
  }
  for (const auto& [columns, by_item] : labels_) {
    if (by_item[item] >= 0) uses.emplace_back(by_item[item], Decimal{1, 0});
  }
}

}  // namespace evenhand::table
