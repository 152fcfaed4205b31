#include <algorithm>

#include "archive.hpp"
#include "binding.hpp"
#include "evenhand/io.hpp"
#include "instance/instance_data.hpp"
#include "io/json/certificate_json.hpp"
#include "io/json/words.hpp"

namespace evenhand::python {

namespace {

// The grants in the caller's order of items.
std::vector<Grant> ordered_grants(const Result& result, const Labels& items, ItemId item_count) {
  const auto visit = [&](auto put) {
    for (const Grant& grant : result.allocation) put(items.position(grant.item), grant);
  };
  return Rows<Grant>::gather(item_count, visit).cells;
}

nb::list bundles(const Result& result, const Instance& instance, nb::handle item_labels) {
  const InstanceData& data = instance.data();
  const Labels items(item_labels, data.item_order);
  std::vector<nb::list> held(data.player_count());
  for (const auto& [player, item, copies] : ordered_grants(result, items, data.item_count())) {
    const nb::object label = items[item];
    for (Count copy = 0; copy < copies; ++copy) held[player].append(label);
  }
  nb::list list;
  for (const PlayerId player : data.player_order) list.append(held[player]);
  return list;
}

nb::list rows(const Result& result, const Instance& instance, nb::handle player_labels,
              nb::handle item_labels) {
  const InstanceData& data = instance.data();
  const Labels players(player_labels, data.player_order);
  const Labels items(item_labels, data.item_order);
  nb::list list;
  for (const auto& [player, item, copies] : ordered_grants(result, items, data.item_count())) {
    const Number value = data.amount(data.value_to(player, item));
    list.append(nb::make_tuple(items[item], players[player], exact(value), copies));
  }
  return list;
}

nb::list leftovers(const Result& result, const Instance& instance, nb::handle item_labels) {
  const Labels items(item_labels, instance.data().item_order);
  std::vector<Leftover> sorted = result.unallocated;
  std::ranges::sort(sorted, {}, [&](const Leftover& left) { return items.position(left.item); });
  nb::list list;
  for (const auto& [item, quantity, reason] : sorted) {
    list.append(nb::make_tuple(items[item], quantity, kLeftoverWords[static_cast<int>(reason)]));
  }
  return list;
}

nb::list totals(const Result& result, const Instance& instance, bool per_share) {
  const InstanceData& data = instance.data();
  nb::list list;
  for (const PlayerId player : data.player_order) {
    const Number share = per_share ? Number(data.share[player]) * data.share_unit : 1;
    list.append(exact(result.totals[player] / share));
  }
  return list;
}

nb::list moves(const Result& result, const Instance& instance, nb::handle player_labels,
               nb::handle item_labels) {
  const Labels players(player_labels, instance.data().player_order);
  const Labels items(item_labels, instance.data().item_order);
  std::vector<Move> sorted = result.moves;
  std::ranges::stable_sort(sorted, {}, [&](const Move& move) { return items.position(move.item); });
  nb::list list;
  for (const auto& [item, from, to, copies] : sorted) {
    const auto move = nb::make_tuple(items[item], players[from], to ? players[*to] : nb::none());
    for (Count copy = 0; copy < copies; ++copy) list.append(move);
  }
  return list;
}

nb::list measures(const Result& result, const Instance& instance) {
  nb::list list;
  for (const PlayerId player : instance.data().player_order) {
    nb::dict own;
    for (const auto& [name, sums] : result.measures) own[nb::cast(name)] = exact(sums[player]);
    list.append(own);
  }
  return list;
}

template <std::vector<CitedRule> Result::*kRules>
nb::list cited_rules(const Result& result, const Instance& instance, nb::handle player_labels,
                     nb::handle item_labels) {
  const auto named = [](const Labels& labels, std::vector<std::int32_t> ids) {
    std::ranges::sort(ids, {}, [&](std::int32_t id) { return labels.position(id); });
    nb::list names;
    for (const std::int32_t id : ids) names.append(labels[id]);
    return names;
  };
  const Labels players(player_labels, instance.data().player_order);
  const Labels items(item_labels, instance.data().item_order);
  nb::list list;
  for (const CitedRule& cited : result.*kRules) {
    list.append(nb::make_tuple(cited.rule, named(players, cited.players), named(items, cited.items),
                               cited.measure.empty() ? nb::none() : nb::cast(cited.measure),
                               cited.enough ? exact(*cited.enough) : nb::none(), cited.is_minimum));
  }
  return list;
}

nb::list trade_off_points(const Result& result) {
  const auto figure = [](const auto& number) { return number ? exact(*number) : nb::none(); };
  nb::list list;
  for (const TradeOffPoint& point : result.trade_off) {
    list.append(nb::make_tuple(figure(point.max_moves),
                               point.value ? exact(point.moves) : nb::none(), figure(point.value),
                               figure(point.bound)));
  }
  return list;
}

nb::dict statistics(const Result& result) {
  nb::dict figures;
  figures["seconds"] = result.statistics.seconds;
  for (const auto& [name, count] : result.statistics.counters) figures[name.c_str()] = exact(count);
  nb::list history;
  for (const auto& [seconds, value, bound] : result.statistics.history) {
    history.append(nb::make_tuple(seconds, exact(value), exact(bound)));
  }
  figures["history"] = history;
  return figures;
}

std::string certificate_json(const Result& result) {
  JsonOutput out;
  write_certificate(out, result.certificate, ResultFormat::kFirst);  // no wrapping step
  return std::move(out).release();
}

// For the functions of io.hpp, which take the instance first.
template <std::string (*kWrite)(const Instance&, const Result&)>
nb::str written(const Result& result, const Instance& instance) {
  return lenient_str(without_gil([&] { return kWrite(instance, result); }));
}

std::string plain_summary(const Instance& instance, const Result& result) {
  return summary(instance, result);
}

}  // namespace

void bind_result(nb::module_& module) {
  nb::class_<Result>(module, "Result")
      .def_prop_ro("status",
                   [](const Result& self) { return kStatusWords[static_cast<int>(self.status)]; })
      .def_prop_ro("stopped",
                   [](const Result& self) { return kStopWords[static_cast<int>(self.stopped)]; })
      .def_prop_ro(
          "objective",
          [](const Result& self) { return kObjectiveWords[static_cast<int>(self.objective)]; })
      .def_prop_ro(
          "value",
          [](const Result& self) { return self.has_allocation() ? exact(self.value) : nb::none(); })
      .def_prop_ro("bound",
                   [](const Result& self) {
                     return self.status == Status::kInfeasible ? nb::none() : exact(self.bound);
                   })
      .def_ro("leximax_exact", &Result::leximax_exact)
      .def_ro("gap", &Result::gap)
      .def_ro("leximin_exact", &Result::leximin_exact)
      .def_ro("guaranteed_ratio", &Result::guaranteed_ratio)
      .def("bundles", &bundles)
      .def("rows", &rows)
      .def("leftovers", &leftovers)
      .def("totals", &totals)
      .def("moves", &moves)
      .def("measures", &measures)
      .def("conflict", &cited_rules<&Result::conflict>)
      .def("broken_today", &cited_rules<&Result::broken_today>)
      .def("trade_off", &trade_off_points)
      .def("statistics", &statistics)
      .def("certificate_json", &certificate_json)
      .def("explain", &written<explain>)
      .def("summary", &written<plain_summary>)
      .def("to_json", &written<to_json>)
      .def(
          "save",
          [](const Result& self, const Instance& instance, const std::filesystem::path& path,
             const std::optional<std::string>& advice) {
            std::vector<std::string> run_warnings;
            if (advice) run_warnings.push_back(*advice);
            without_gil([&] { save(instance, self, path, run_warnings); });
          },
          nb::arg("instance"), nb::arg("path"), nb::arg("advice").none())
      .def("__getstate__",
           [](const Result& self) {
             const std::string bytes = pack(self);
             return nb::bytes(bytes.data(), bytes.size());
           })
      .def("__setstate__", [](Result& self, const nb::bytes& state) {
        new (&self) Result(unpack_result({state.c_str(), state.size()}));
      });
}

}  // namespace evenhand::python
