#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "instance/name_index.hpp"

namespace evenhand::timings {

// Finds a timing's name in the list of --only, which another program wrote in its own way:
//
//   spec/a.rb                 ./spec/a.rb, spec\a.rb, /home/ci/spec/a.rb
//   com.shop.CartTest         src/test/java/com/shop/CartTest.java
//   tests.cart.TestAdd        tests/cart.py
//   tests.cart.TestAdd::one   tests/cart.py::TestAdd::one
//
// A wrong match would cost balance only, as each listed name is an item whatever its time.
class ListedNames {
 public:
  explicit ListedNames(const Names& listed);

  // The one listed name that means the same, or nothing.
  std::string_view find(std::string_view name) const;

 private:
  class Keys {
   public:
    void add(std::string_view key, std::int32_t listed);
    // NameIndex::kAbsent also where several listed names have the key.
    std::int32_t find(std::string_view key) const;

   private:
    NameIndex keys_;
    std::vector<std::int32_t> listed_;  // by key
  };

  std::int32_t find_path(std::string_view name) const;
  std::int32_t find_class(std::string_view name) const;

  const Names& listed_;
  Keys exact_, paths_, tails_, classes_;
};

}  // namespace evenhand::timings
