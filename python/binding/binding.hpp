#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "evenhand/error.hpp"
#include "evenhand/instance.hpp"
#include "evenhand/result.hpp"
#include "util/interruption.hpp"

// evenhand._core, which python/evenhand/_core.pyi describes. Players and items cross it by their
// position in the caller's order.
namespace evenhand::python {

namespace nb = nanobind;

void bind_instance(nb::module_& module);
void bind_result(nb::module_& module);
void bind_solving(nb::module_& module);

// An int when whole, else a Decimal when its decimals end, else a Fraction.
nb::object exact(const Number& number);

// The text of a str, valid as long as that lives.
std::string_view view_of(nb::handle text);
// The text of str(object).
std::string text_of(nb::handle object);

// A message made printable, with `layout="list"` where it says "--layout list".
std::string with_keywords(std::string_view text, std::span<const OptionMention> options);

// For text that may hold a path, which need not be UTF-8.
nb::str lenient_str(std::string_view text);

// Runs Python's handlers of the signals that have come, and throws what they raise.
void handle_signals();

// Other threads run meanwhile, and Ctrl-C ends the work.
template <class Work>
auto without_gil(Work work) {
  const Interruptible interruptible(handle_signals);
  const nb::gil_scoped_release released;
  return work();
}

// The caller's names for players or items, by id.
class Labels {
 public:
  Labels(nb::handle labels, std::span<const std::int32_t> order)
      : labels_(labels), positions_(order.size()) {
    for (std::size_t at = 0; at < order.size(); ++at) positions_[order[at]] = at;
  }

  std::size_t position(std::int32_t id) const { return positions_[id]; }
  nb::object operator[](std::int32_t id) const { return labels_[positions_[id]]; }

 private:
  nb::handle labels_;
  std::vector<std::size_t> positions_;
};

}  // namespace evenhand::python
