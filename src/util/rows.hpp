#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace evenhand {

// Rows of unequal length in one flat array.
template <class T>
struct Rows {
  std::vector<std::int64_t> begin = {0};  // one entry more than there are rows
  std::vector<T> cells;

  std::int32_t size() const { return static_cast<std::int32_t>(begin.size() - 1); }

  std::span<const T> operator[](std::size_t row) const {
    return {cells.data() + begin[row], cells.data() + begin[row + 1]};
  }
  std::span<T> operator[](std::size_t row) {
    return {cells.data() + begin[row], cells.data() + begin[row + 1]};
  }

  // For a table that has no rows at all when every row would be empty.
  std::span<const T> row_or_none(std::size_t row) const {
    return size() == 0 ? std::span<const T>() : (*this)[row];
  }

  // Makes a row of the cells pushed since the last one.
  void close_row() { begin.push_back(static_cast<std::int64_t>(cells.size())); }

  void add_row(std::span<const T> row) {
    cells.insert(cells.end(), row.begin(), row.end());
    close_row();
  }

  void clear() {
    begin.resize(1);
    cells.clear();
  }

  // A stable counting sort. `visit(put)` calls put(row, cell) for every cell, and is run twice.
  template <class Visit>
  static Rows gather(std::size_t row_count, Visit visit) {
    Rows rows;
    rows.begin.assign(row_count + 2, 0);
    visit([&](std::size_t row, const T&) { ++rows.begin[row + 2]; });
    for (std::size_t row = 2; row < rows.begin.size(); ++row)
      rows.begin[row] += rows.begin[row - 1];
    rows.cells.resize(rows.begin.back());
    visit([&](std::size_t row, const T& cell) { rows.cells[rows.begin[row + 1]++] = cell; });
    rows.begin.pop_back();
    return rows;
  }
};

}  // namespace evenhand
