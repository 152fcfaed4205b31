#pragma once

#include <string>
#include <string_view>
#include <type_traits>
#include <variant>

#include "evenhand/options.hpp"

// What follows a flag. Each function throws an InputError that names the flag.
namespace evenhand::cli {

template <class T>
T number_in(const std::string& text, const std::string& flag);

// As 0.01 or 1%.
double fraction_in(const std::string& text, const std::string& flag);

// The position of the text among `words`, which are separated by bars.
int choice_in(const std::string& text, const std::string& flag, std::string_view words);

template <class Owner>
void set_option(const RunOption<Owner>& option, const std::string& text, const std::string& flag,
                Owner& options) {
  const auto set = [&]<class T>(T Owner::*member) {
    T& value = options.*member;
    if constexpr (std::is_enum_v<T>) {
      value = static_cast<T>(choice_in(text, flag, option.argument));
    } else if constexpr (std::is_floating_point_v<T>) {
      value = option.argument == "FRACTION" ? fraction_in(text, flag) : number_in<T>(text, flag);
    } else {
      value = number_in<T>(text, flag);
    }
  };
  std::visit(set, option.member);
}

}  // namespace evenhand::cli
