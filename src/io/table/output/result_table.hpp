#pragma once

#include <array>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "evenhand/instance.hpp"
#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"
#include "io/table/output/carried_columns.hpp"
#include "io/table/sheet.hpp"
#include "io/text/transfers.hpp"

namespace evenhand::table {

std::string_view status_word(Status status);

// The header of one of the user's columns, marked if it would repeat one of our own.
std::string carried_header(const std::string& header, std::span<const std::string> own);

// The defaults are the CSV file's, which programs read.
struct TableWords {
  std::string item = "item";
  std::string player = "player";
  std::string from = "from";
  std::string value = "value";
  std::string quantity = "quantity";
  std::string reason = "reason";
  std::array<std::string_view, 3> reasons = {  // by LeftoverReason
      "nobody is eligible", "everyone eligible is at max_items", "it would break a rule"};
  NumberStyle values = {};        // for cell_number()
  bool from_marks_moves = false;  // is empty for copies that stay, and names leavers
};

// The result as the rows that both writers show: one for each item and player who gets it, and one
// for what is left over, in the user's order. With today's holders, a row is split by where its
// copies come from.
class ResultTable {
 public:
  // Throws InputError unless the result's numbers are within the instance.
  ResultTable(const Instance& instance, const Result& result, TableWords words = {});

  const std::vector<std::string>& headers() const { return headers_; }
  std::size_t value_column() const { return has_holders_ ? 3 : 2; }
  // The user's columns stand at these places among the headers.
  std::size_t first_extra() const { return value_column() + (has_quantities_ ? 2 : 1); }

  // The cells are parallel to the headers, and last until the next call.
  void for_each_row(const std::function<void(std::span<const Cell>)>& visit) const;

 private:
  struct Line {
    PlayerId player = kNobody;
    Count copies = 0;
    std::string_view reason = {};
    PlayerId from = kNobody;
    std::string_view leaver = {};
  };

  void split_by_origin(const std::vector<Transfer>& moves);
  void name_columns(bool has_leftovers);

  const InstanceData& data_;
  TableWords words_;
  CarriedColumns carried_;
  Rows<Line> lines_;  // by item
  bool has_quantities_;
  bool has_holders_;
  std::vector<std::string> headers_;
};

}  // namespace evenhand::table
