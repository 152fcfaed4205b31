#pragma once

#include <nanobind/ndarray.h>

#include "binding.hpp"
#include "instance/decimal.hpp"
#include "io/table/sheet.hpp"
#include "util/types.hpp"

namespace evenhand::python {

// A tuple of Python objects, or a flat array of int64, float32 or float64 that is read in place.
// Errors are InputError with the cause alone.
class Column {
 public:
  explicit Column(nb::handle entries);

  std::size_t size() const { return size_; }

  Decimal amount(std::size_t index);
  Number number(std::size_t index);
  Count whole(std::size_t index);
  bool is_none(std::size_t index) const;
  void add_cell(std::size_t index, Sheet& sheet, std::int32_t column);

  // Whether a binary float has been read, whose last digits mean nothing.
  bool gave_floats() const { return gave_floats_; }

 private:
  template <class T>
  const T* array_of() const {
    const bool matches = array_.is_valid() && array_.dtype() == nb::dtype<T>();
    return matches ? static_cast<const T*>(array_.data()) : nullptr;
  }

  // The entry as text that Decimal::parse reads, valid until the next call.
  std::string_view spell(std::size_t index);
  std::string_view spell_number(auto number, auto... format);

  nb::ndarray<nb::ro, nb::ndim<1>, nb::c_contig, nb::device::cpu> array_;
  nb::tuple objects_;
  std::size_t size_ = 0;
  std::string text_;
  bool gave_floats_ = false;
};

}  // namespace evenhand::python
