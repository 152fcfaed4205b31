#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "evenhand/instance.hpp"
#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"
#include "io/table/extra_columns.hpp"
#include "io/table/sheet.hpp"

namespace evenhand::table {

const ExtraColumns& extras_of(const InstanceData& data);
std::string_view status_word(Status status);

// The result as the rows that both writers show: one for each item and player who gets it, and one
// for what is left over, in the user's order. With today's holders, a row is split by where its
// copies come from.
class ResultTable {
 public:
  // Throws InputError unless the result's numbers are within the instance.
  ResultTable(const Instance& instance, const Result& result);

  const std::vector<std::string>& headers() const { return headers_; }
  // The user's columns stand at these places among the headers.
  std::size_t first_extra() const { return 3 + (has_holders_ ? 1 : 0) + (has_quantities_ ? 1 : 0); }
  const ExtraColumns& extras() const { return extras_; }

  // The cells are parallel to the headers, and last until the next call.
  void for_each_row(const std::function<void(std::span<const Cell>)>& visit) const;

 private:
  struct Line {
    PlayerId player = kNobody;
    Count copies = 0;
    std::string_view reason = {};
    PlayerId from = kNobody;
  };

  void split_by_origin(const std::vector<Move>& moves);
  void name_columns(bool has_leftovers);
  std::int32_t source_row(std::size_t place, PlayerId player) const;

  const InstanceData& data_;
  const ExtraColumns& extras_;
  Rows<Line> lines_;                     // by item
  std::vector<PlayerId> player_places_;  // in the user's order, by player
  bool has_quantities_;
  bool has_holders_;
  std::vector<std::string> headers_;
};

}  // namespace evenhand::table
