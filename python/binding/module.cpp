#include "binding.hpp"
#include "evenhand/error.hpp"
#include "evenhand/io.hpp"

namespace evenhand::python {

nb::object exact(const Number& number) {
  if (number.denominator() == 1 && number.numerator() >> 63 == 0) {
    return nb::int_(static_cast<std::int64_t>(number.numerator()));
  }
  const std::string text = number.to_string();
  if (number.denominator() == 1) return nb::int_(nb::cast(text));
  if (text.find('/') != std::string::npos) {
    return nb::module_::import_("fractions").attr("Fraction")(text);
  }
  return nb::module_::import_("decimal").attr("Decimal")(text);
}

std::string_view view_of(nb::handle text) {
  std::string_view view;
  if (!nb::try_cast(text, view)) throw InputError("a text is not valid Unicode");
  return view;
}

std::string text_of(nb::handle object) { return std::string(view_of(nb::str(object))); }

nb::str lenient_str(std::string_view text) {
  PyObject* const decoded = PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "backslashreplace");
  if (decoded == nullptr) throw nb::python_error();
  return nb::steal<nb::str>(decoded);
}

namespace {

void bind_error(nb::module_& module) {
  // The translator keeps this reference for as long as the process lives.
  PyObject* const type = PyErr_NewExceptionWithDoc(
      "evenhand.InputError", "Bad input or options. The message names the place and the cause.",
      PyExc_ValueError, nullptr);
  if (type == nullptr) throw nb::python_error();
  module.attr("InputError") = nb::handle(type);
  nb::register_exception_translator(
      [](const std::exception_ptr& thrown, void* error_type) {
        try {
          std::rethrow_exception(thrown);
        } catch (const InputError& error) {
          PyErr_SetString(static_cast<PyObject*>(error_type), printable(error.what()).c_str());
        }
      },
      type);
}

}  // namespace

}  // namespace evenhand::python

NB_MODULE(_core, module) {
  using namespace evenhand::python;
  // Objects that a notebook or a daemon thread still holds at exit are no fault of ours.
  nb::set_leak_warnings(false);
  module.attr("version") = EVENHAND_VERSION;
  bind_error(module);
  bind_instance(module);
  bind_result(module);
  bind_solving(module);
}
