// Periods that overlap in pairs all share one moment. So a sweep through time finds each maximal
// set: it is what is running just before the first end that follows a begin.
#include "io/table/rules/clashes.hpp"

#include <algorithm>

#include "instance/limits.hpp"
#include "io/table/rules/rule_options.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

struct Event {
  // At one moment, in this order. A period of no length clashes only with those around it.
  enum class Stage : std::uint8_t { kEnd, kInstant, kBegin };

  std::int64_t time = 0;
  Stage stage = Stage::kEnd;
  ItemId item = 0;
  bool closes = false;
  std::int32_t row = kNoRow;

  friend auto operator<=>(const Event&, const Event&) = default;
};

std::vector<Event> events_of(const ItemCells& items, const RuleColumns& columns,
                             const Timetable& timetable, std::int64_t rest) {
  using enum Event::Stage;
  std::vector<Event> events;
  for (ItemId item = 0; item < items.count(); ++item) {
    const std::int32_t row = items.row(item, columns.begin);
    // The rows of a table of pairs must agree in these too.
    items.row(item, columns.end);
    if (columns.date != kNoColumn) items.row(item, columns.date);
    const auto& period = timetable.periods[row];
    if (!period) continue;
    const bool is_instant = period->end + rest == period->begin;
    events.push_back({period->begin, is_instant ? kInstant : kBegin, item, false, row});
    events.push_back({period->end + rest, is_instant ? kInstant : kEnd, item, true, row});
  }
  std::ranges::sort(events);
  return events;
}

// Calls visit(items, last begin, first end) for each maximal set of two or more.
void sweep(const std::vector<Event>& events, ItemId item_count, const auto& visit) {
  std::vector<ItemId> running;
  std::vector<std::size_t> place(item_count);
  const Event* previous = nullptr;
  for (const Event& event : events) {
    if (event.closes) {
      if (!previous->closes && running.size() > 1) visit(running, *previous, event);
      place[running.back()] = place[event.item];
      running[place[event.item]] = running.back();
      running.pop_back();
    } else {
      place[event.item] = running.size();
      running.push_back(event.item);
    }
    previous = &event;
  }
}

}  // namespace

void add_clashes(const ItemCells& items, const RuleColumns& columns, const Timetable& timetable,
                 const ReadOptions& options, InstanceBuilder& builder) {
  const std::int64_t rest = rest_in(options);
  const auto events = events_of(items, columns, timetable, rest);
  std::int64_t entries = 0;
  sweep(events, items.count(),
        [&](const auto& running, const Event&, const Event&) { entries += std::ssize(running); });
  if (entries > limits::kListEntries) {
    items.table.refuse(kNoRow, kNoColumn,
                       say("--clash: the sets of rows that overlap have {} entries in all, and at "
                           "most {} are allowed",
                           entries, limits::kListEntries),
                       ErrorCode::kTooLarge);
  }
  const Sheet& sheet = items.table.sheet();
  const std::string rest_phrase = options.rest + (all_digits(options.rest) ? " h" : "");
  sweep(events, items.count(), [&](const auto& running, const Event& begin, const Event& end) {
    std::string when(sheet.at(begin.row, columns.begin).text);
    if (const Cell date = sheet.at(begin.row, columns.date); !date.empty()) {
      when.append(" on ").append(date.text);
    }
    const bool overlap = rest == 0 || end.time - rest > begin.time;
    builder.add_apart(running,
                      overlap ? "overlap at " + when
                              : fmt::format("leave less than {} of rest by {}", rest_phrase, when));
  });
}

}  // namespace evenhand::table
