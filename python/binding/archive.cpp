#include "archive.hpp"

#include <cstring>
#include <map>
#include <type_traits>

#include "evenhand/error.hpp"
#include "instance/instance_data.hpp"
#include "io/table/extra_columns.hpp"
#include "proof/proof.hpp"

namespace evenhand::python {

namespace {

template <class T>
concept Flat = std::is_trivially_copyable_v<T>;

// Each `move` both writes and reads, so the two cannot disagree. Structures are taken apart with
// structured bindings, so that one with a new field fails to compile here.
class Archive {
 public:
  Archive() = default;
  explicit Archive(std::string_view bytes) : reading_(true), unread_(bytes) {}

  template <class T>
  void whole(T& value) {
    std::string version = EVENHAND_VERSION;
    move(version);
    if (version != EVENHAND_VERSION) {
      throw InputError("this pickle is from Evenhand " + version + "; use JSON between versions");
    }
    move(value);
  }

  std::string written;

 private:
  void require(std::size_t bytes) const {
    if (reading_ && bytes > unread_.size()) throw InputError("this pickle is cut short");
  }

  void move_bytes(void* data, std::size_t size) {
    require(size);
    if (!reading_) {
      written.append(static_cast<const char*>(data), size);
    } else if (size > 0) {
      std::memcpy(data, unread_.data(), size);
      unread_.remove_prefix(size);
    }
  }

  template <Flat T>
  T moved(T value) {
    move_bytes(&value, sizeof value);
    return value;
  }

  void all(auto&... values) { (move(values), ...); }

  template <Flat T>
  void move(T& value) {
    move_bytes(&value, sizeof value);
  }

  template <class Sequence>
  void move_sequence(Sequence& entries) {
    const std::size_t size = moved(entries.size());
    require(size);
    if (reading_) entries.resize(size);
    if constexpr (Flat<typename Sequence::value_type>) {
      move_bytes(entries.data(), size * sizeof(typename Sequence::value_type));
    } else {
      for (auto& entry : entries) move(entry);
    }
  }

  void move(std::string& text) { move_sequence(text); }
  template <class T>
  void move(std::vector<T>& entries) {
    move_sequence(entries);
  }
  template <class First, class Second>
  void move(std::pair<First, Second>& pair) {
    all(pair.first, pair.second);
  }
  template <class T>
  void move(Rows<T>& rows) {
    all(rows.begin, rows.cells);
  }

  template <class T>
  void move(std::shared_ptr<const T>& pointer) {
    if (!moved(pointer != nullptr)) return;
    if (reading_) pointer = std::make_shared<T>();
    move(const_cast<T&>(*pointer));
  }

  std::string_view moved_text(std::string_view text) {
    const std::size_t size = moved(text.size());
    require(size);
    if (!reading_) {
      written.append(text);
      return text;
    }
    return std::exchange(unread_, unread_.substr(size)).substr(0, size);
  }

  void move(Names& names) {
    for (std::int32_t at = 0, count = moved(names.size()); at < count; ++at) {
      const std::string_view name = moved_text(reading_ ? "" : names[at]);
      if (reading_) names.add(name);
    }
  }

  void move(std::optional<Sheet>& sheet) {
    if (!moved(sheet.has_value())) return;
    const std::string name(moved_text(reading_ ? std::string_view() : sheet->name()));
    const Sheet::Origin origin = moved(reading_ ? Sheet::Origin() : sheet->origin());
    if (reading_) sheet.emplace(name, origin);
    // Each format follows the first cell that has it, and gets a new number when it is read.
    std::map<std::uint8_t, std::uint8_t> formats = {{0, 0}};
    for (std::int32_t row = 0, rows = moved(sheet->row_count()); row < rows; ++row) {
      const std::int32_t cells = moved(reading_ ? 0 : sheet->cell_count(row));
      for (std::int32_t at = 0; at < cells; ++at) {
        Cell cell = reading_ ? Cell() : sheet->nth(row, at);
        all(cell.kind, cell.column, cell.format);
        cell.text = moved_text(cell.text);
        if (!formats.contains(cell.format)) {
          NumberStyle style = reading_ ? NumberStyle() : sheet->format_of(cell);
          move(style);
          formats[cell.format] = reading_ ? sheet->store_format(std::move(style)) : cell.format;
        }
        if (!reading_) continue;
        sheet->add(cell.column, cell.text, cell.kind);
        sheet->set_format(formats[cell.format]);
      }
      const std::int64_t number = moved(reading_ ? 0 : sheet->row_number(row));
      if (reading_) sheet->end_row(number);
    }
  }

  void move(Noun& noun) { all(noun.one, noun.many); }

  void move(NumberStyle& style) {
    auto& [prefix, suffix, mark, separator, percent, per_hour, in_words] = style;
    all(prefix, suffix, mark, separator, percent, per_hour, in_words);
  }

  void move(LeftBehind& left) { all(left.place, left.holder, left.copies); }

  void move(Presentation& words) {
    auto& [item, player, guessed, item_header, player_header, value_header, quantity_header,
           share_header, holder_header, is_schedule, even, left_behind, values, shares, measures] =
        words;
    all(item, player, guessed, item_header, player_header, value_header, quantity_header,
        share_header, holder_header, is_schedule, even, left_behind, values, shares, measures);
  }

  void move(ExtraColumns& extra) {
    auto& [delimiter, mark, words, headers, columns, sheet, item_rows, pair_rows, reading,
           timings] = extra;
    all(delimiter, mark, words, headers, columns, sheet, item_rows, pair_rows, reading, timings);
  }

  void move(ColumnReading& column) { all(column.header, column.role, column.option); }
  void move(TableReading& reading) {
    auto& [columns, item, player, value, unit, settled] = reading;
    all(columns, item, player, value, unit, settled);
  }

  void move(OptionMention& mention) {
    all(mention.begin, mention.length, mention.name, mention.value);
  }

  void move(std::optional<std::string>& text) {
    if (!moved(text.has_value())) return;
    if (!text) text.emplace();
    move(*text);
  }

  void move(Source& source) {
    auto& [name, understood, warnings, mentions, options, rounding, extra, reasons, costs] = source;
    all(name, understood, warnings, mentions, options, rounding, extra, reasons, costs);
  }

  void move(RuleData& rules) {
    auto& [min_items, total, limit_set, limit_sets, names, units, uses, caps, required, fixed,
           current, together, apart, max_moves] = rules;
    all(min_items, total, limit_set, limit_sets, names, units, uses, caps, required, fixed, current,
        together, apart, max_moves);
  }

  void move(InstanceData& data) {
    auto& [unit, share_unit, players, share, start, max_items, items, quantity, value, list, lists,
           personal, rules, player_order, item_order, source] = data;
    all(unit, share_unit, players, share, start, max_items, items, quantity, value, list, lists,
        personal, rules, player_order, item_order, source);
  }

  void move(GroupStep& step) { all(step.players, step.weights); }
  void move(CapacityStep& step) { all(step.players, step.weights, step.tolls); }
  void move(PricesStep& step) { all(step.budgets, step.prices); }
  void move(SplitStep& step) { all(step.item, step.players); }
  void move(MergeStep& step) { all(step.items); }
  void move(TakeStep& step) { all(step.item, step.players, step.copies); }
  void move(FatStep& step) { all(step.player); }

  void move(v2::Multipliers& group) { all(group.players, group.rows); }
  void move(v2::LinearStep& step) { all(step.groups, step.moves); }
  void move(v2::PricesStep& step) {
    auto& [budgets, prices, moves, hints] = step;
    all(budgets, prices, moves, hints);
  }
  void move(v2::MergeStep& step) { all(step.items); }
  void move(v2::SplitStep& step) { all(step.item, step.players); }
  void move(v2::TakeStep& step) { all(step.item, step.players, step.copies); }

  template <class... Steps>
  void move(std::variant<Steps...>& step) {
    static const std::variant<Steps...> kEmptySteps[] = {Steps()...};
    const std::size_t rule = moved(step.index());
    if (reading_) step = kEmptySteps[rule % sizeof...(Steps)];
    std::visit([this](auto& alternative) { this->move(alternative); }, step);
  }

  void move(Proof& proof) {
    auto& [steps, steps_v2] = proof;
    all(steps, steps_v2);
  }

  void move(MeasureSums& measure) { all(measure.name, measure.sums); }
  void move(CitedRule& cited) {
    all(cited.rule, cited.measure, cited.players, cited.items, cited.enough, cited.is_minimum);
  }
  void move(Certificate& certificate) {
    auto& [bound, proof, objective, infeasible] = certificate;
    all(bound, proof, objective, infeasible);
  }
  void move(TradeOffPoint& point) {
    auto& [max_moves, value, moves, bound, certificate] = point;
    all(max_moves, value, moves, bound, certificate);
  }

  void move(Result& result) {
    auto& [status, stopped, value, bound, gap, exact, ratio, allocation, totals, unallocated,
           certificate, statistics, objective, leximax_exact, moves, measures, conflict,
           broken_today, trade_off] = result;
    auto& [seconds, history, counters] = statistics;
    all(status, stopped, value, bound, gap, exact, ratio, allocation, totals, unallocated,
        certificate, seconds, history, counters, objective, leximax_exact, moves, measures,
        conflict, broken_today, trade_off);
  }

  bool reading_ = false;
  std::string_view unread_;
};

// Writing changes nothing.
template <class T>
std::string packed(const T& value) {
  Archive archive;
  archive.whole(const_cast<T&>(value));
  return std::move(archive.written);
}

}  // namespace

std::string pack(const Instance& instance) { return packed(instance.data()); }
std::string pack(const Result& result) { return packed(result); }

Instance unpack_instance(std::string_view bytes) {
  auto data = std::make_shared<InstanceData>();
  Archive(bytes).whole(*data);
  return Instance(std::move(data));
}

Result unpack_result(std::string_view bytes) {
  Result result;
  Archive(bytes).whole(result);
  return result;
}

}  // namespace evenhand::python
