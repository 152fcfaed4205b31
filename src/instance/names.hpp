#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "util/fetch.hpp"
#include "util/rows.hpp"

namespace evenhand {

// Many names in one buffer.
class Names {
 public:
  std::int32_t size() const { return text_.size(); }
  std::string_view operator[](std::size_t index) const {
    return {text_[index].data(), text_[index].size()};
  }
  void add(std::string_view name) { text_.add_row(name); }
  void add_composed(std::string_view name);
  void reserve_like(const Names& other);

  // The indices in byte order of their names. Equal names keep their order.
  std::vector<std::int32_t> byte_order() const;

  // Calls visit(index, name) for each index of `order`, fetching ahead as they are scattered.
  template <class Visit>
  void visit(const std::vector<std::int32_t>& order, const Visit& visit) const {
    constexpr std::size_t kAhead = 16;
    for (std::size_t at = 0; at < order.size(); ++at) {
      if (at + 2 * kAhead < order.size()) {
        fetch_early(&text_.begin[order[at + 2 * kAhead]]);
        fetch_early(text_[order[at + kAhead]].data());
      }
      visit(order[at], (*this)[order[at]]);
    }
  }

 private:
  Rows<char> text_;
};

// The name in composed form (NFC). Throws InputError unless it is valid UTF-8.
std::string composed(std::string_view name);

}  // namespace evenhand
