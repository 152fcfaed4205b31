#include <algorithm>
#include <array>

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

void handle_signals() {
  const nb::gil_scoped_acquire gil;
  if (gil.is_valid() && PyErr_CheckSignals() != 0) throw nb::python_error();
}

std::string with_keywords(std::string_view text, std::span<const OptionMention> options) {
  std::string words;
  std::size_t done = 0;
  for (const auto& [begin, length, name, value] : options) {
    words.append(text.substr(done, begin - done)).append(name) += '=';
    const auto known = std::ranges::find(kReadOptions, name, &ReadOption::name);
    if (known != kReadOptions.end() && known->argument.empty()) words += "True";
    words += value.empty() || value[0] <= '9' ? value : '"' + value + '"';
    done = begin + length;
  }
  return printable(words.append(text.substr(done)));
}

namespace {

// What is not known of the place stays None, as the class has it.
void raise_error(nb::handle type, const InputError& error) {
  constexpr std::array kCodes = {"invalid", "unknown_name", "too_large", "option", "file"};
  const nb::object raised = type(with_keywords(error.message().text, error.message().options));
  raised.attr("code") = kCodes.at(static_cast<int>(error.code()));
  const auto& [file, line, column] = error.place();
  if (!file.empty()) raised.attr("file") = lenient_str(file);
  if (line != 0 || column != 0) raised.attr("line") = line;
  if (column != 0) raised.attr("column") = column;
  PyErr_SetObject(type.ptr(), raised.ptr());
}

void bind_error(nb::module_& module) {
  // The translator keeps this reference for as long as the process lives.
  PyObject* const type = PyErr_NewExceptionWithDoc(
      "evenhand.InputError",
      "Bad input or options. The message names the place and the cause.\n\n"
      "`code` tells its kind. `file`, `line` and `column` are None where they are not known.",
      PyExc_ValueError, nullptr);
  if (type == nullptr) throw nb::python_error();
  module.attr("InputError") = nb::handle(type);
  nb::setattr(type, "code", nb::str("invalid"));
  for (const char* part : {"file", "line", "column"}) nb::setattr(type, part, nb::none());
  nb::register_exception_translator(
      [](const std::exception_ptr& thrown, void* error_type) {
        try {
          std::rethrow_exception(thrown);
        } catch (const InputError& error) {
          raise_error(static_cast<PyObject*>(error_type), error);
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
