#include <algorithm>
#include <charconv>

#include "archive.hpp"
#include "binding.hpp"
#include "building.hpp"
#include "evenhand/error.hpp"
#include "evenhand/generate.hpp"
#include "evenhand/io.hpp"
#include "instance/instance_data.hpp"
#include "instance/nearest.hpp"
#include "io/table/table_io.hpp"
#include "options.hpp"

namespace evenhand::python {

namespace {

Instance read_paths(const std::vector<std::filesystem::path>& paths, const nb::dict& given) {
  const ReadOptions options = read_options(given);
  return without_gil([&] { return read_together(paths, options); });
}

Instance read_frame(const nb::tuple& frame, const nb::dict& given,
                    const std::optional<nb::tuple>& players) {
  const ReadOptions options = read_options(given);
  Sheet items = sheet_of("the frame", frame[0], frame[1]);
  std::optional<Sheet> roster;
  if (players) roster = sheet_of("the players", (*players)[0], (*players)[1]);
  return without_gil(
      [&] { return read_cells(std::move(items), options, roster ? &*roster : nullptr); });
}

std::optional<std::string> advice(const Instance& instance, std::optional<int> chosen) {
  const auto doubt = objective_advice(
      instance, chosen ? std::optional(static_cast<Objective>(*chosen)) : std::nullopt);
  return doubt ? std::optional(with_keywords(doubt->text, doubt->options)) : std::nullopt;
}

nb::tuple names_in_order(const Names& names, const std::vector<std::int32_t>& order) {
  nb::list list;
  for (const std::int32_t id : order) list.append(names[id]);
  return nb::tuple(list);
}

bool is_whole(std::string_view name) {
  constexpr std::size_t kMostDigits = 100;
  if (name == "0") return true;
  if (name.starts_with('-')) name.remove_prefix(1);
  return !name.empty() && name.size() <= kMostDigits && name.front() != '0' &&
         std::ranges::all_of(name, [](char c) { return c >= '0' && c <= '9'; });
}

// As ints, or None unless each name is just how an int prints.
nb::object numbers_in_order(const Names& names, const std::vector<std::int32_t>& order) {
  nb::list list;
  for (const std::int32_t id : order) {
    const std::string_view name = names[id];
    if (!is_whole(name)) return nb::none();
    std::int64_t number = 0;
    const bool fits =
        std::from_chars(name.data(), name.data() + name.size(), number).ec == std::errc();
    list.append(fits ? nb::int_(number) : nb::int_(nb::cast(name)));
  }
  return nb::tuple(list);
}

}  // namespace

void bind_instance(nb::module_& module) {
  nb::class_<Instance>(module, "Instance")
      .def_prop_ro("player_count", &Instance::player_count)
      .def_prop_ro("item_count", &Instance::item_count)
      .def_prop_ro("restricted", &Instance::restricted)
      .def("player_names",
           [](const Instance& self) {
             return names_in_order(self.data().player_names, self.data().player_order);
           })
      .def("item_names",
           [](const Instance& self) {
             return names_in_order(self.data().item_names, self.data().item_order);
           })
      .def("player_numbers",
           [](const Instance& self) {
             return numbers_in_order(self.data().player_names, self.data().player_order);
           })
      .def("item_numbers",
           [](const Instance& self) {
             return numbers_in_order(self.data().item_names, self.data().item_order);
           })
      .def("warnings",
           [](const Instance& self) {
             nb::list list;
             const Source& source = self.data().source;
             for (std::size_t at = 0; at < source.warnings.size(); ++at) {
               list.append(with_keywords(source.warnings[at], source.options_warned_of[at]));
             }
             return list;
           })
      .def("default_options",
           [](const Instance& self) {
             const Options usual = default_options(self);
             return nb::make_tuple(static_cast<int>(usual.objective), usual.effort);
           })
      .def("objective_advice", &advice, nb::arg("chosen").none())
      .def("to_json",
           [](const Instance& self) { return without_gil([&] { return to_json(self); }); })
      .def("__getstate__",
           [](const Instance& self) {
             const std::string bytes = pack(self);
             return nb::bytes(bytes.data(), bytes.size());
           })
      .def("__setstate__", [](Instance& self, const nb::bytes& state) {
        new (&self) Instance(unpack_instance({state.c_str(), state.size()}));
      });
  module.def("build", &build);
  module.def("read", &read_paths);
  module.def("read_frame", &read_frame, nb::arg("frame"), nb::arg("options"),
             nb::arg("players").none());
  module.def("generate", [](std::string_view family, std::int64_t players, std::int64_t items,
                            std::uint64_t seed) {
    return without_gil([&] { return generate(family, players, items, seed); });
  });
  module.def("suggestion", [](const std::string& name, const nb::iterable& labels) {
    std::vector<std::string> known;
    for (const nb::handle label : labels) known.push_back(text_of(label));
    return suggestion(name, {known.begin(), known.end()});
  });
}

}  // namespace evenhand::python
