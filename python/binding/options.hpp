#pragma once

#include <limits>
#include <type_traits>

#include "binding.hpp"
#include "evenhand/options.hpp"
#include "evenhand/read_options.hpp"

// The tables of options, for python/evenhand/_options.py.
namespace evenhand::python {

ReadOptions read_options(const nb::dict& given);

// What each option takes: its words, the greatest whole number, or None for any real number.
template <class Owner, std::size_t kCount>
nb::dict described(const std::array<RunOption<Owner>, kCount>& table) {
  nb::dict takes;
  for (const RunOption<Owner>& option : table) {
    const auto describe = [&]<class T>(T Owner::*) -> nb::object {
      if constexpr (std::is_enum_v<T>) {
        return nb::tuple(nb::cast(option.argument).attr("split")("|"));
      } else if constexpr (std::is_integral_v<T>) {
        return nb::int_(std::numeric_limits<T>::max());
      } else {
        return nb::none();
      }
    };
    takes[nb::cast(option.name)] = std::visit(describe, option.member);
  }
  return takes;
}

// From numbers that fit what described() says, with a word as its position.
template <class Owner, std::size_t kCount>
Owner run_options(const std::array<RunOption<Owner>, kCount>& table, const nb::dict& given) {
  Owner options;
  for (const RunOption<Owner>& option : table) {
    const nb::object name = nb::cast(option.name);
    if (!given.contains(name)) continue;
    const auto set = [&]<class T>(T Owner::*member) {
      using Plain = std::conditional_t<std::is_enum_v<T>, int, T>;
      options.*member = static_cast<T>(nb::cast<Plain>(given[name]));
    };
    std::visit(set, option.member);
  }
  return options;
}

}  // namespace evenhand::python
