#include "io/table/rules/labels.hpp"

#include <algorithm>
#include <array>

#include "instance/nearest.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

// The items that bear each label of one column.
class Bearers {
 public:
  Bearers(const ItemCells& items, std::int32_t column) : items_(items), column_(column) {}

  void add(ItemId item, std::string_view text) {
    if (is_no_label(text)) return;
    if (!is_placeholder(text) && !is_one_of(folded(text), "none|nobody|no one")) {
      found_.emplace_back(labels.number(text), item);
    } else if (!std::exchange(warned_, true)) {
      items_.table.warn(items_.row(item, column_), column_,
                        say("{} is read as no label; if it is one, spell it out", shown(text)));
    }
  }

  Rows<ItemId> by_label() const {
    labels.warn_of_twins(items_.table, column_);
    return Rows<ItemId>::gather(labels.size(), [&](const auto& put) {
      for (const auto& [label, item] : found_) put(label, item);
    });
  }

  Labels labels;

 private:
  const ItemCells& items_;
  std::int32_t column_;
  std::vector<std::pair<std::int32_t, ItemId>> found_;
  bool warned_ = false;
};

bool has_several_copies(const ItemCells& items, std::span<const ItemId> list,
                        const InstanceBuilder& builder) {
  return list.size() > 1 ||
         builder.common().copies.value_or(items.entries.items[list[0]].quantity) > 1;
}

// An item's name may hold a comma, so each piece is tried whole before it is split.
std::vector<std::string_view> labels_in(std::string_view text, const Roster& names) {
  if (text.empty() || names.find(text) != kNobody) return {text};
  std::vector<std::string_view> labels;
  for (const std::string_view piece : split(text, ";|\n")) {
    const auto parts = split(piece, names.find(piece) == kNobody ? "," : "");
    labels.insert(labels.end(), parts.begin(), parts.end());
  }
  return labels;
}

// A label that one row alone bears does nothing. Among names, or near one, it is likely a slip.
void warn_of_idle(const ItemCells& items, std::int32_t column, const Roster& names,
                  std::vector<std::pair<std::string_view, ItemId>> idle, bool among_names) {
  if (idle.empty()) return;
  idle.resize(std::min<std::size_t>(idle.size(), kMostWarnings));
  const auto known = names.names();
  for (const auto& [label, item] : idle) {
    const auto near = nearest(label, known);
    const bool is_slip = near && *near != items.name(item) && label.size() > 2 &&
                         edit_distance(label, *near, 1) <= 1;
    if (!among_names && !is_slip) continue;
    items.table.warn(
        items.row(item, column), column,
        say("{} is no item's name and no other row's label, so it keeps nothing apart{}",
            shown(label), suggestion(label, known)));
  }
}

}  // namespace

std::int32_t Labels::number(std::string_view label) {
  const std::int32_t known = keys_.intern(folded(label));
  if (known == std::ssize(spellings_)) spellings_.emplace_back(label);
  if (label < spellings_[known]) spellings_[known] = label;
  return known;
}

void Labels::warn_of_twins(const Table& table, std::int32_t column) const {
  Texts words;
  std::vector<std::string_view> first;
  for (const std::string& label : spellings_) {
    // Signs tell grades and blood groups apart.
    if (label.ends_with('+') || label.ends_with('-') || label.ends_with('#')) continue;
    const std::int32_t twin = words.intern(bare_words(label));
    if (twin == std::ssize(first) || words[twin].empty()) {
      first.resize(words.size(), label);
      continue;
    }
    table.warn_of_column(column, say("has both {} and {}, which are read as two labels",
                                     shown(first[twin]), shown(label)));
    return;
  }
}

bool is_no_label(std::string_view text) { return text.empty() || is_one_of(text, "-|--|–|—"); }

void add_together(const ItemCells& items, std::int32_t column, InstanceBuilder& builder) {
  Bearers bearers(items, column);
  for (ItemId item = 0; item < items.count(); ++item) {
    bearers.add(item, items.cell(item, column).text);
  }
  const Rows<ItemId> lists = bearers.by_label();
  for (std::int32_t label = 0; label < lists.size(); ++label) {
    if (has_several_copies(items, lists[label], builder)) builder.add_together(lists[label]);
  }
}

void add_apart(const ItemCells& items, std::int32_t column, InstanceBuilder& builder) {
  Roster names;
  for (ItemId item = 0; item < items.count(); ++item) names.add(items.name(item));
  // The name of an item that --only leaves out does not turn into a label.
  for (const Entry& item : items.entries.unlisted) {
    const std::string_view name = items.entries.names[item.name];
    const auto own = labels_in(items.table.sheet().at(item.row, column).text, names);
    if (std::ranges::count(own, name) == 0) names.add(name);
  }
  Bearers bearers(items, column);
  for (ItemId item = 0; item < items.count(); ++item) {
    for (const auto label : labels_in(items.cell(item, column).text, names))
      bearers.add(item, label);
  }
  const Rows<ItemId> lists = bearers.by_label();
  const std::string title = items.title(column);
  std::vector<std::pair<std::string_view, ItemId>> idle;
  bool has_names = false;
  for (std::int32_t label = 0; label < lists.size(); ++label) {
    const std::string& text = bearers.labels[label];
    const ItemId named = names.find(text);
    if (named >= items.count()) continue;
    // Where "db" itself bears the label "db", that is a label like any other.
    if (named != kNobody && !std::ranges::binary_search(lists[label], named)) {
      has_names = true;
      for (const ItemId item : lists[label]) {
        builder.add_apart(std::array{item, named}, "are kept apart by " + title);
      }
    } else if (has_several_copies(items, lists[label], builder)) {
      builder.add_apart(lists[label], fmt::format("share the {} {}", title, shown(text)));
    } else if (named == kNobody) {
      idle.emplace_back(text, lists[label][0]);
    }
  }
  warn_of_idle(items, column, names, std::move(idle), has_names);
}

}  // namespace evenhand::table
