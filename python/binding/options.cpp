#include "options.hpp"

#include <algorithm>

#include "instance/nearest.hpp"

namespace evenhand::python {

ReadOptions read_options(const nb::dict& given) {
  ReadOptions options;
  std::vector<std::string_view> known(kReadOptions.size());
  std::ranges::transform(kReadOptions, known.begin(), &ReadOption::name);
  for (const auto [key, value] : given) {
    const std::string name = text_of(key);
    const auto option = std::ranges::find(kReadOptions, name, &ReadOption::name);
    if (option == kReadOptions.end()) {
      throw InputError("unknown reading option \"" + name + "\"" + suggestion(name, known),
                       ErrorCode::kOption);
    }
    options.*option->member = text_of(value);
  }
  return options;
}

}  // namespace evenhand::python
