#pragma once

#include <string>
#include <string_view>

// What follows a flag. Each function throws an InputError that names the flag.
namespace evenhand::cli {

template <class T>
T number_in(const std::string& text, const std::string& flag);

// As 0.01 or 1%.
double fraction_in(const std::string& text, const std::string& flag);

// The position of the text among `words`, which are separated by bars.
int choice_in(const std::string& text, const std::string& flag, std::string_view words);

}  // namespace evenhand::cli
