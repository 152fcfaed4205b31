#include "io/table/output/result_table.hpp"

#include <algorithm>
#include <map>

#include "evenhand/error.hpp"
#include "io/json/words.hpp"
#include "io/table/output/sheet_figures.hpp"
#include "io/table/text.hpp"
#include "util/interruption.hpp"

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

}  // namespace

std::string_view status_word(Status status) {
  return kStatusWords.at(static_cast<std::size_t>(status));
}

std::string carried_header(const std::string& header, std::span<const std::string> own) {
  return std::ranges::count(own, folded(header), [](auto& one) { return folded(one); }) > 0
             ? header + " (input)"
             : header;
}

ResultTable::ResultTable(const Instance& instance, const Result& result, TableWords words)
    : data_(instance.data()),
      words_(std::move(words)),
      carried_(data_),
      has_quantities_(std::ranges::any_of(data_.quantity, [](Count count) { return count != 1; })),
      has_holders_(data_.rules.has_current()) {
  require_match(data_, result);
  lines_ = Rows<Line>::gather(data_.item_count(), [&](auto put) {
    for (const Grant& grant : result.allocation) put(grant.item, Line{grant.player, grant.copies});
    for (const Leftover& leftover : result.unallocated) {
      put(leftover.item, Line{kNobody, leftover.quantity,
                              words_.reasons.at(static_cast<std::size_t>(leftover.reason))});
    }
    for (ItemId item = 0; item < data_.item_count(); ++item) {
      if (data_.quantity[item] == 0) put(item, Line{});
    }
  });
  if (has_holders_) split_by_origin(transfers(Phrases(data_), result));
  name_columns(!result.unallocated.empty());
}

// A line's copies were kept, or were moved there, or else are new.
void ResultTable::split_by_origin(const std::vector<Transfer>& moves) {
  const auto moves_of = Rows<Transfer>::gather(data_.item_count(), [&](auto put) {
    for (const Transfer& move : moves) {
      if (move.from != kNobody || words_.from_marks_moves) put(move.item, move);
    }
  });
  Rows<Line> split;
  std::multimap<PlayerId, Transfer> origins;  // by who has the copies after
  for (ItemId item = 0; item < data_.item_count(); ++item) {
    origins.clear();
    for (const auto [player, copies] : data_.rules.current[item])
      origins.emplace(player, Transfer{item, player, {}, player, copies});
    for (const Transfer& move : moves_of[item]) origins.emplace(move.to.value_or(kNobody), move);
    for (Line line : lines_[item]) {
      const auto [first, last] = origins.equal_range(line.player);
      for (auto origin = first; origin != last && line.copies > 0; ++origin) {
        const Transfer& source = origin->second;
        const Count copies = std::min(line.copies, source.copies);
        split.cells.push_back({line.player, copies, line.reason, source.from, source.leaver});
        line.copies -= copies;
      }
      if (line.copies > 0 || first == last) split.cells.push_back(line);
    }
    split.close_row();
  }
  lines_ = std::move(split);
}

void ResultTable::name_columns(bool has_leftovers) {
  headers_ = {words_.item, words_.player, words_.value};
  if (has_holders_) headers_.insert(headers_.begin() + 2, words_.from);
  if (has_quantities_) headers_.push_back(words_.quantity);
  std::vector<std::string> own = headers_;
  if (has_leftovers) own.push_back(words_.reason);
  for (const std::string& header : carried_.headers())
    headers_.push_back(carried_header(header, own));
  if (has_leftovers) headers_.push_back(words_.reason);
}

void ResultTable::for_each_row(const std::function<void(std::span<const Cell>)>& visit) const {
  std::vector<Cell> cells;
  for (const ItemId item : data_.item_order) {
    for (const Line& line : lines_[item]) {
      const bool given = line.player != kNobody;
      std::string value;
      if (given || data_.personal_values(item).empty()) {
        value =
            cell_number(data_.amount(given ? data_.value_to(line.player, item) : data_.value[item]),
                        words_.values);
      }
      const std::string copies = std::to_string(line.copies);
      cells = {{data_.item_names[item]},
               {given ? data_.player_names[line.player] : std::string_view()},
               {value, CellKind::kNumber}};
      if (has_holders_) {
        const bool is_blank =
            line.from == kNobody || (words_.from_marks_moves && line.from == line.player);
        cells.insert(cells.begin() + 2, {is_blank ? line.leaver : data_.player_names[line.from]});
      }
      if (has_quantities_) cells.push_back({copies, CellKind::kNumber});
      for (std::size_t at = 0; at < carried_.headers().size(); ++at)
        cells.push_back(carried_.at(item, line.player, at));
      if (cells.size() < headers_.size()) cells.push_back({line.reason});
      visit(cells);
      allow_interruption_after(200 * std::ssize(cells));
    }
  }
}

}  // namespace evenhand::table
