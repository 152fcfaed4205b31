#include "field_columns.hpp"

namespace evenhand::python {

void FieldColumns::read(Column& column, std::size_t index, bool& truth) {
  const Count whole = column.whole(index);
  if (whole > 1) throw InputError(fmt::format("{} is not true or false", whole));
  truth = whole == 1;
}

void FieldColumns::read(Column& column, std::size_t index, Decimal& amount) {
  amount = column.amount(index);
  gave_floats_ |= column.gave_floats();
}

// From triples of a measure's name and the columns of its two ends.
FieldColumns::Reader FieldColumns::reader_for(nb::handle entries, NamedLimits& limits) {
  std::vector<std::pair<Column, Column>> ends;
  for (const nb::handle entry : entries) {
    limits.emplace_back(text_of(entry[0]), Limit{});
    ends.emplace_back(Column(nb::object(entry[1])), Column(nb::object(entry[2])));
  }
  return [ends = std::move(ends), &limits](std::size_t index) mutable {
    for (std::size_t at = 0; at < ends.size(); ++at) {
      within(limits[at].first, [&] {
        read(ends[at].first, index, limits[at].second.min);
        read(ends[at].second, index, limits[at].second.max);
      });
    }
  };
}

// From pairs of a measure's name and its column.
FieldColumns::Reader FieldColumns::reader_for(nb::handle entries, WrittenUses& uses) {
  std::vector<std::pair<std::string, Column>> measures;
  for (const nb::handle entry : entries) {
    measures.emplace_back(text_of(entry[0]), Column(nb::object(entry[1])));
    uses.emplace_back(builder_.measure(measures.back().first), Decimal{});
  }
  return [this, measures = std::move(measures), &uses](std::size_t index) mutable {
    for (std::size_t at = 0; at < measures.size(); ++at) {
      within(measures[at].first, [&] { read(measures[at].second, index, uses[at].second); });
    }
  };
}

// From a tuple for each item of players' positions, or of leavers' names.
FieldColumns::Reader FieldColumns::reader_for(nb::handle entries, std::vector<PlayerId>& players) {
  return [this, by_item = nb::cast<nb::tuple>(entries), &players](std::size_t index) {
    players.clear();
    for (const nb::handle holder : nb::object(by_item[index])) {
      const bool has_left = nb::isinstance<nb::str>(holder);
      players.push_back(has_left ? leavers_.add(view_of(holder)) : nb::cast<PlayerId>(holder));
    }
  };
}

FieldColumns::Reader FieldColumns::reader_for(nb::handle entries, Holders& holders) {
  return reader_for(entries, static_cast<std::vector<PlayerId>&>(holders));
}

}  // namespace evenhand::python
