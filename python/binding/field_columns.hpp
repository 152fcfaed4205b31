#pragma once

#include <functional>
#include <string>
#include <vector>

#include "binding.hpp"
#include "column.hpp"
#include "instance/instance_builder.hpp"
#include "io/leavers.hpp"

namespace evenhand::python {

// A visitor of the fields in instance/fields.hpp. It ties each to its column, if `columns` has its
// key, and read() then sets those fields from one entry of each.
class FieldColumns {
 public:
  FieldColumns(nb::handle columns, InstanceBuilder& builder)
      : columns_(nb::cast<nb::dict>(columns)), builder_(builder) {}

  template <class Field>
  void tie(std::string_view key, Field& field) {
    const nb::str name(key.data(), key.size());
    if (!columns_.contains(name)) return;
    within(key, [&] { readers_.emplace_back(key, reader_for(nb::object(columns_[name]), field)); });
  }

  void read(std::size_t index) const {
    for (const auto& reader : readers_) within(reader.first, [&] { reader.second(index); });
  }

  // Whether an amount that may be rounded was a binary float.
  bool gave_floats() const { return gave_floats_; }
  const Leavers& leavers() const { return leavers_; }

 private:
  using Reader = std::function<void(std::size_t)>;

  template <class Field>
  Reader reader_for(nb::handle entries, Field& field) {
    return [this, column = Column(entries), &field](std::size_t index) mutable {
      this->read(column, index, field);
    };
  }
  Reader reader_for(nb::handle entries, NamedLimits& limits);
  Reader reader_for(nb::handle entries, WrittenUses& uses);
  Reader reader_for(nb::handle entries, std::vector<PlayerId>& players);
  Reader reader_for(nb::handle entries, Holders& holders);

  static void read(Column& column, std::size_t index, bool& truth);
  static void read(Column& column, std::size_t index, Count& count) { count = column.whole(index); }
  static void read(Column& column, std::size_t index, Number& number) {
    number = column.number(index);
  }
  void read(Column& column, std::size_t index, Decimal& amount);
  template <class Field>
  static void read(Column& column, std::size_t index, std::optional<Field>& limit) {
    column.is_none(index) ? limit.reset() : read(column, index, limit.emplace());
  }

  nb::dict columns_;
  InstanceBuilder& builder_;
  std::vector<std::pair<std::string_view, Reader>> readers_;
  bool gave_floats_ = false;
  Leavers leavers_;
};

}  // namespace evenhand::python
