#include "io/table/output/result_table.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "evenhand/error.hpp"
#include "io/json/words.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

void require_match(const InstanceData& data, const Result& result) {
  const auto is_item = [&](ItemId item) { return item >= 0 && item < data.item_count(); };
  const auto is_grant = [&](const Grant& grant) {
    return is_item(grant.item) && grant.player >= 0 && grant.player < data.player_count() &&
           data.value_to(grant.player, grant.item) != InstanceData::kIneligible;
  };
  const auto is_player = [&](PlayerId player) {
    return player >= 0 && player < data.player_count();
  };
  const auto is_move = [&](const Move& move) {
    return is_item(move.item) && is_player(move.from) && is_player(move.to.value_or(move.from));
  };
  if (!std::ranges::all_of(result.moves, is_move) ||
      std::ssize(result.totals) != data.player_count() ||
      !std::ranges::all_of(result.allocation, is_grant) ||
      !std::ranges::all_of(result.unallocated, is_item, &Leftover::item)) {
    throw InputError("the result is not for this instance");
  }
}

std::string_view reason_for(const Leftover& leftover) {
  constexpr std::array<std::string_view, 3> kReasons = {
      "nobody is eligible", "everyone eligible is at max_items", "it would break a rule"};
  return kReasons.at(static_cast<std::size_t>(leftover.reason));
}

}  // namespace

const ExtraColumns& extras_of(const InstanceData& data) {
  static const ExtraColumns none;
  return data.source.extra_columns ? *data.source.extra_columns : none;
}

std::string_view status_word(Status status) {
  return kStatusWords.at(static_cast<std::size_t>(status));
}

ResultTable::ResultTable(const Instance& instance, const Result& result)
    : data_(instance.data()),
      extras_(extras_of(data_)),
      player_places_(data_.player_count()),
      has_quantities_(std::ranges::any_of(data_.quantity, [](Count count) { return count != 1; })),
      has_holders_(data_.rules.has_current()) {
  require_match(data_, result);
  for (PlayerId place = 0; place < data_.player_count(); ++place) {
    player_places_[data_.player_order[place]] = place;
  }
  lines_ = Rows<Line>::gather(data_.item_count(), [&](auto put) {
    for (const Grant& grant : result.allocation) put(grant.item, Line{grant.player, grant.copies});
    for (const Leftover& leftover : result.unallocated) {
      put(leftover.item, Line{kNobody, leftover.quantity, reason_for(leftover)});
    }
    for (ItemId item = 0; item < data_.item_count(); ++item) {
      if (data_.quantity[item] == 0) put(item, Line{});
    }
  });
  if (has_holders_) split_by_origin(result.moves);
  name_columns(!result.unallocated.empty());
}

// A line's copies were kept, or were moved there, or else are new.
void ResultTable::split_by_origin(const std::vector<Move>& moves) {
  const auto moves_of = Rows<Move>::gather(data_.item_count(), [&](auto put) {
    for (const Move& move : moves) put(move.item, move);
  });
  Rows<Line> split;
  std::multimap<PlayerId, PlayerCopies> origins;  // by who has the copies after
  for (ItemId item = 0; item < data_.item_count(); ++item) {
    origins.clear();
    for (const PlayerCopies& held : data_.rules.current[item]) origins.emplace(held.player, held);
    for (const Move& move : moves_of[item])
      origins.emplace(move.to.value_or(kNobody), PlayerCopies{move.from, move.copies});
    for (Line line : lines_[item]) {
      const auto [first, last] = origins.equal_range(line.player);
      for (auto origin = first; origin != last && line.copies > 0; ++origin) {
        const Count copies = std::min(line.copies, origin->second.copies);
        split.cells.push_back({line.player, copies, line.reason, origin->second.player});
        line.copies -= copies;
      }
      if (line.copies > 0 || first == last) split.cells.push_back(line);
    }
    split.close_row();
  }
  lines_ = std::move(split);
}

void ResultTable::name_columns(bool has_leftovers) {
  std::vector<std::string> own = {"item", "player", "value"};
  if (has_holders_) own.insert(own.begin() + 2, "from");
  if (has_quantities_) own.emplace_back("quantity");
  headers_ = own;
  if (has_leftovers) own.emplace_back("reason");
  for (const std::string& header : extras_.headers) {
    const bool clashes = std::ranges::count(own, folded(header)) > 0;
    headers_.push_back(clashes ? header + " (input)" : header);
  }
  if (has_leftovers) headers_.push_back(own.back());
}

std::int32_t ResultTable::source_row(std::size_t place, PlayerId player) const {
  if (extras_.pair_rows.size() == 0 || player == kNobody) return extras_.item_rows[place];
  const auto pairs = extras_.pair_rows[place];
  return std::ranges::lower_bound(pairs, std::pair(player_places_[player], 0))->second;
}

void ResultTable::for_each_row(const std::function<void(std::span<const Cell>)>& visit) const {
  std::vector<Cell> cells;
  for (std::size_t place = 0; place < data_.item_order.size(); ++place) {
    const ItemId item = data_.item_order[place];
    for (const Line& line : lines_[item]) {
      const bool given = line.player != kNobody;
      std::string value;
      if (given || data_.personal_values(item).empty()) {
        value = data_.amount(given ? data_.value_to(line.player, item) : data_.value[item])
                    .to_decimal();
      }
      const std::string copies = std::to_string(line.copies);
      cells = {{data_.item_names[item]},
               {given ? data_.player_names[line.player] : std::string_view()},
               {value, CellKind::kNumber}};
      if (has_holders_) {
        cells.insert(cells.begin() + 2,
                     {line.from == kNobody ? std::string_view() : data_.player_names[line.from]});
      }
      if (has_quantities_) cells.push_back({copies, CellKind::kNumber});
      if (extras_.sheet) {
        const bool has_row = place < extras_.item_rows.size();  // else --only added the item
        const std::int32_t row = has_row ? source_row(place, line.player) : 0;
        for (const std::int32_t column : extras_.columns)
          cells.push_back(has_row ? extras_.sheet->at(row, column) : Cell());
      }
      if (cells.size() < headers_.size()) cells.push_back({line.reason});
      visit(cells);
    }
  }
}

}  // namespace evenhand::table
