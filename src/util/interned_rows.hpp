#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "util/fetch.hpp"
#include "util/random.hpp"
#include "util/rows.hpp"

namespace evenhand {

// Rows of integers, each distinct one stored once and numbered in order of first sight.
template <class T>
class InternedRows {
 public:
  std::int32_t intern(std::span<const T> row) { return intern(row, hash_of(row)); }

  // The row's number, or -1.
  std::int32_t find(std::span<const T> row) const {
    return slots_.empty() ? -1 : slots_[locate(row, hash_of(row))].row;
  }

  // Interns many rows, and gives their numbers. A large table is thus made once, and fetched ahead.
  std::vector<std::int32_t> intern_all(const Rows<T>& many) {
    constexpr std::int32_t kAhead = 8;
    grow(std::max(slots_.size(), std::bit_ceil(2 * std::size_t(rows_.size() + many.size()))));
    rows_.begin.reserve(rows_.begin.size() + many.size());
    rows_.cells.reserve(rows_.cells.size() + many.cells.size());
    std::vector<std::uint32_t> hashes(many.size());
    for (std::int32_t at = 0; at < many.size(); ++at) hashes[at] = hash_of(many[at]);
    std::vector<std::int32_t> numbers(many.size());
    for (std::int32_t at = 0; at < many.size(); ++at) {
      // A slot leads to a row's start and that to its cells, so each is fetched a stage earlier.
      if (at + 3 * kAhead < many.size()) {
        fetch_early(&home_of(hashes[at + 3 * kAhead]));
        if (const auto row = home_of(hashes[at + 2 * kAhead]).row; row >= 0) {
          fetch_early(&rows_.begin[row]);
        }
        if (const auto row = home_of(hashes[at + kAhead]).row; row >= 0) {
          fetch_early(rows_[row].data());
        }
      }
      numbers[at] = intern(many[at], hashes[at]);
    }
    return numbers;
  }

  const Rows<T>& rows() const { return rows_; }
  Rows<T> release() && { return std::move(rows_); }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::int32_t row = -1;
  };

  static std::uint32_t hash_of(std::span<const T> row) {
    std::uint64_t hash = row.size();
    for (const T cell : row) {
      hash = (hash + (hash >> 29) + static_cast<std::uint64_t>(cell)) * 0x9e3779b97f4a7c15;
    }
    return static_cast<std::uint32_t>(Random::mix(hash));
  }

  std::int32_t intern(std::span<const T> row, std::uint32_t hash) {
    if (2 * static_cast<std::size_t>(rows_.size()) >= slots_.size()) grow(2 * slots_.size());
    Slot& slot = slots_[locate(row, hash)];
    if (slot.row < 0) {
      slot = {hash, rows_.size()};
      rows_.add_row(row);
    }
    return slot.row;
  }

  const Slot& home_of(std::uint32_t hash) const { return slots_[hash & (slots_.size() - 1)]; }

  std::size_t locate(std::span<const T> row, std::uint32_t hash) const {
    for (std::size_t at = hash;; ++at) {
      at &= slots_.size() - 1;
      const Slot slot = slots_[at];
      if (slot.row < 0 || (slot.hash == hash && std::ranges::equal(rows_[slot.row], row)))
        return at;
    }
  }

  void grow(std::size_t size) {
    const auto old = std::exchange(slots_, std::vector<Slot>(std::max<std::size_t>(16, size)));
    const std::size_t mask = slots_.size() - 1;
    for (const Slot slot : old) {
      if (slot.row < 0) continue;
      std::size_t at = slot.hash & mask;
      while (slots_[at].row >= 0) at = (at + 1) & mask;
      slots_[at] = slot;
    }
  }

  Rows<T> rows_;
  std::vector<Slot> slots_;
};

}  // namespace evenhand
