#include "io/selection.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "instance/message.hpp"
#include "io/files.hpp"
#include "io/table/cells/column_units.hpp"
#include "io/table/cells/number_text.hpp"
#include "io/table/encoding.hpp"
#include "io/table/items/entries.hpp"
#include "io/table/text.hpp"
#include "io/text/phrases.hpp"

namespace evenhand {

namespace {

using table::Unit;

constexpr int kWidestShift = 19;  // by which the digits of a Decimal still fit a Wide

Wide shifted(Wide digits, int places) {
  for (; places > 0; --places) digits *= 10;
  return digits;
}

// As "0.001", "1.5k", "90s" or "1:30".
Decimal option_amount(std::string_view option, std::string_view text, const Unit* counted) {
  const auto refuse = [&](std::string_view cause) {
    return InputError(say("{}: {} {}", flag_for(option), table::shown(text), cause),
                      ErrorCode::kOption);
  };
  const auto number = table::take_apart({.text = table::trimmed(text)});
  const bool is_plain = number && number->body.find(',') == table::kNowhere;
  const auto plain = is_plain ? table::plain_number(number->body, '.') : std::nullopt;
  if (!number || number->negative || (!plain && !number->millis)) {
    throw refuse(option == "precision" ? "is not a number from 0 up, such as 0.001"
                                       : "is neither median nor a number from 0 up, such as 2.5");
  }
  const auto family = counted == nullptr ? Unit::Family::kNone : counted->family;
  const Unit* unit =
      number->millis ? table::unit_named("ms") : table::unit_named(number->word, family);
  const bool is_multiple = unit == nullptr && table::is_one_of(number->word, "k|K|M");
  if (unit == nullptr ? !number->word.empty() && !is_multiple : unit->family != family) {
    throw refuse("is not in the values' unit; give a bare number");
  }
  try {
    Decimal amount =
        Decimal::parse(number->millis ? std::to_string(*number->millis) : plain.value_or(""));
    amount.exponent += number->exponent - (number->percent ? 2 : 0) +
                       (is_multiple ? table::multiplier_named(number->word).value_or(0) : 0);
    if (unit == nullptr) return amount;
    return Decimal::from(Number::parse(fmt::format("{}e{}", amount.digits, amount.exponent)) *
                         Number(unit->size, counted->size));
  } catch (const InputError&) {
    throw refuse("is no exact decimal of at most 19 digits in the values' unit");
  }
}

Decimal halfway(Decimal low, Decimal high) {
  if (low.digits == 0) low.exponent = high.exponent;
  // A value that is so much smaller is lost in the other's digits.
  if (std::abs(high.exponent - low.exponent) >= kWidestShift) low = {0, high.exponent};
  const int exponent = std::min(low.exponent, high.exponent);
  const Wide sum =
      shifted(low.digits, low.exponent - exponent) + shifted(high.digits, high.exponent - exponent);
  return table::cut_to_decimal(5 * sum, exponent - 1);
}

std::string in_digits(Decimal value) {
  const std::string text = fmt::format("{}e{}", value.digits, value.exponent);
  return std::abs(value.exponent) < kWidestShift ? Number::parse(text).to_string() : text;
}

}  // namespace

std::string only_file(const ReadOptions& options) {
  return options.only.find('\n') == std::string::npos ? options.only : "";
}

Selection::Selection(const ReadOptions& options)
    : options_(options), has_list_(!options.only.empty()) {
  if (!has_list_) return;
  const std::string path = only_file(options);
  const DecodedText decoded = path.empty() ? decode_file(options.only, "--only")
                                           : decode_file(read_file(path), name_of(path));
  warning_ = decoded.warning;
  const std::string text = without_colours(decoded.text);
  for (const std::string_view name : table::split(text, "\r\n")) listed_.add(composed(name));
  seen_.resize(listed().size());
  if (seen_.empty()) {
    throw InputError(
        say("{}: the list for --only has no names", path.empty() ? "input" : name_of(path)),
        ErrorCode::kOption);
  }
}

void Selection::count_in(const Unit* unit) {
  if (!options_.precision.empty()) step_ = option_amount("precision", options_.precision, unit);
  if (options_.default_value.empty() || options_.default_value == "median") return;
  default_ = option_amount("default_value", options_.default_value, unit);
}

bool Selection::is_listed(std::string_view name) const {
  return !has_list_ || listed_.find_composed(name) != NameIndex::kAbsent;
}

bool Selection::keeps(std::string_view name) {
  if (!has_list_) return true;
  const std::int32_t index = listed_.find_composed(name);
  if (index != NameIndex::kAbsent) return seen_[index] = true;
  if (dropped_++ == 0) first_dropped_ = name;
  return false;
}

Decimal Selection::default_among(std::vector<Decimal> values) const {
  if (default_ || values.empty()) return default_.value_or(Decimal{1, 0});
  std::ranges::sort(values,
                    [](Decimal left, Decimal right) { return table::compare(left, right) < 0; });
  return halfway(values[(values.size() - 1) / 2], values[values.size() / 2]);
}

void Selection::note_defaults(std::int64_t count, Decimal value) {
  defaults_ += count;
  if (count > 0) default_used_ = rounded(value);
}

Decimal Selection::rounded(Decimal value) const {
  if (step_.digits == 0 || value.digits == 0) return value;
  const int shift = value.exponent - step_.exponent;
  if (shift >= kWidestShift) return value;  // the step is lost beyond its last digit
  if (shift < -kWidestShift || (shift == -kWidestShift && step_.digits > 9)) return step_;
  const Wide amount = shifted(value.digits, shift);
  const Wide step = shifted(step_.digits, -shift);
  const Wide steps = amount / step + (amount % step >= step - amount % step ? 1 : 0);
  return table::cut_to_decimal(std::max<Wide>(steps, 1) * step_.digits, step_.exponent);
}

void Selection::add_missing(InstanceBuilder& builder, Decimal value) {
  for (std::int32_t index = 0; index < listed().size(); ++index) {
    if (seen_[index]) continue;
    builder.add_item(listed()[index], rounded(value));
    ++added_;
  }
  note_defaults(added_, value);
}

void Selection::describe(Source& source) const {
  if (!warning_.empty()) source.warn(warning_);
  const auto add = [&](const std::string& sentence) {
    (source.understood += source.understood.empty() ? "" : " ") += sentence;
  };
  if (has_list_) {
    add(fmt::format("The list has {}: it leaves out {} and adds {}.",
                    counted(listed().size(), "name"), dropped_, added_));
    std::string copy;
    for (std::int32_t at = 0; at < listed().size(); ++at) (copy += listed()[at]) += '\n';
    if (!only_file(options_).empty()) source.options.emplace_back("only_names", std::move(copy));
  }
  if (dropped_ > 0 && added_ == listed().size()) {
    source.warn(
        say("{}: no name of --only is among the items, so all get the default value; the "
            "list has names like {}, and the items like {}",
            source.name, table::shown(listed()[0]), table::shown(first_dropped_)));
  }
  if (defaults_ > 0) {
    add(fmt::format("The {} {} stands in for {}.", default_ ? "default value" : "median",
                    in_digits(default_used_), counted(defaults_, "missing value")));
  }
  if (step_.digits != 0) add(fmt::format("Values are rounded to {}.", in_digits(step_)));
}

}  // namespace evenhand
