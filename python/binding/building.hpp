#pragma once

#include "binding.hpp"
#include "io/table/sheet.hpp"

// Instances from Python's data, which python/evenhand/_columns.py has laid out in columns.
namespace evenhand::python {

// From that module's Players, Items and Whole.
Instance build(nb::handle players, nb::handle items, nb::handle whole);

// From a tuple of headers and a tuple of columns.
Sheet sheet_of(const std::string& name, nb::handle headers, nb::handle columns);

}  // namespace evenhand::python
