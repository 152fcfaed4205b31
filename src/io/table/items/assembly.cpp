#include "io/table/items/assembly.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "io/table/items/selecting.hpp"
#include "io/table/rules/clashes.hpp"
#include "io/table/rules/labels.hpp"
#include "io/table/rules/measures.hpp"
#include "io/table/rules/rule_options.hpp"
#include "io/table/table_limits.hpp"

namespace evenhand::table {

namespace {

class Assembly {
 public:
  Assembly(const RowReader& reader, const Entries& entries, const NamedPlayers& named, char mark,
           InstanceBuilder& builder)
      : reader_(reader),
        rules_(reader.columns.rules),
        entries_(entries),
        named_(named),
        builder_(builder),
        items_(reader.table, entries),
        measures_(items_, rules_, mark),
        added_(entries.lists.size()) {}

  MeasureStyles run(const GivenPlayers& players) {
    if (!reader_.table.is_first_reading()) require_same_units(players);
    at_row(kNoRow, [&] {
      for (PlayerId player = 0; player < players.roster.size(); ++player)
        add_player(players, player);
      measures_.declare(builder_);
    });
    for (ItemId item = 0; item < items_.count(); ++item) {
      gather_terms(item);
      const auto excluded = named_.excluded(items_, item);
      at_row(entries_.items[item].row, [&] { add_item(entries_.items[item], excluded); });
    }
    if (rules_.together != kNoColumn) add_together(items_, rules_.together, builder_);
    if (rules_.apart != kNoColumn) add_apart(items_, rules_.apart, builder_);
    if (rules_.has_times())
      add_clashes(items_, rules_, reader_.timetable, reader_.options, builder_);
    return measures_.styles();
  }

 private:
  // The builder's errors have no place.
  void at_row(std::int32_t row, const auto& add) const {
    try {
      add();
    } catch (const InputError& error) {
      if (!error.place().file.empty()) throw;
      reader_.table.refuse(row, kNoColumn, error);
    }
  }

  void require_same_units(const GivenPlayers& players) const {
    for (const WrittenUnit& written : players.units) {
      const NumberColumn* numbers =
          written.measure.empty() ? &reader_.values : measures_.numbers_for(written.measure);
      if (numbers != nullptr) require_same_unit(written, *numbers);
    }
    for (const auto& [option, text] : {std::pair("min_total", reader_.options.min_total),
                                       std::pair("max_total", reader_.options.max_total)}) {
      if (text.find(':') == std::string::npos) continue;
      require_same_unit({flag_for(option), "", unit_named("h")}, reader_.values);
    }
    // Limits on times such as 7:20 are in hours, whatever those are counted in.
    require_totals_in(reader_.unit == TimeUnit::kHours ? counted_unit(reader_) : unit_named("h"),
                      reader_.options);
  }

  void add_player(const GivenPlayers& players, PlayerId player) {
    PlayerTerms terms = players.terms.empty() ? builder_.common().player : players.terms[player];
    terms.start = recounted(terms.start, players.start_unit, reader_.unit);
    terms.min_total = recounted(terms.min_total, reader_.unit);
    terms.max_total = recounted(terms.max_total, reader_.unit);
    measures_.translate(terms.limits);
    builder_.add_player(players.roster[player], terms);
  }

  void gather_terms(ItemId item) {
    terms_.quantity = entries_.items[item].quantity;
    const bool is_timed =
        rules_.has_times() && reader_.timetable.periods[items_.row(item, rules_.begin)];
    terms_.max_per_player = is_timed ? std::optional<Count>(1) : std::nullopt;
    terms_.uses.clear();
    measures_.add_uses(item, terms_.uses);
    const auto fixed = named_.fixed(items_, item);
    terms_.fixed.assign(fixed.begin(), fixed.end());
    const auto current = named_.current(items_, item);
    terms_.current.assign(current.begin(), current.end());
  }

  ListId list_for(ListId list) {
    if (list == kEveryone) return InstanceBuilder::kEveryone;
    if (!added_[list]) {
      members_.assign(entries_.lists[list].begin(), entries_.lists[list].end());
      added_[list] = builder_.add_list(members_);
    }
    return *added_[list];
  }

  ListId list_without(ListId list, std::span<const PlayerId> excluded) {
    const auto [known, is_new] =
        narrowed_.try_emplace({list, std::vector(excluded.begin(), excluded.end())});
    if (!is_new) return known->second;
    if (list == kEveryone) {
      members_.resize(builder_.player_count());
      std::iota(members_.begin(), members_.end(), 0);
    } else {
      members_.assign(entries_.lists[list].begin(), entries_.lists[list].end());
    }
    if ((narrowed_pairs_ += std::ssize(members_)) > limits::kCells) {
      throw InputError(
          say("--excluded-column leaves more than {} pairs of a player and a list", limits::kCells),
          ErrorCode::kTooLarge);
    }
    std::erase_if(members_,
                  [&](PlayerId one) { return std::ranges::binary_search(excluded, one); });
    return known->second = builder_.add_list(members_);
  }

  void add_item(const Entry& item, std::span<const PlayerId> excluded) {
    const std::string_view name = entries_.names[item.name];
    const auto values = entries_.values_of(item);
    if (values.size() == 1) {
      const ListId list =
          excluded.empty() ? list_for(item.list) : list_without(item.list, excluded);
      builder_.add_item(name, values[0], list, terms_);
      return;
    }
    offers_.clear();
    for (std::size_t at = 0; at < values.size(); ++at) {
      const PlayerId player = entries_.lists[item.list][at];
      if (!std::ranges::binary_search(excluded, player)) offers_.emplace_back(player, values[at]);
    }
    builder_.add_personal_item(name, offers_, terms_);
  }

  const RowReader& reader_;
  const RuleColumns& rules_;
  const Entries& entries_;
  const NamedPlayers& named_;
  InstanceBuilder& builder_;
  ItemCells items_;
  Measures measures_;

  std::vector<std::optional<ListId>> added_;  // by list of the entries
  std::map<std::pair<ListId, std::vector<PlayerId>>, ListId> narrowed_;
  std::int64_t narrowed_pairs_ = 0;
  ItemTerms terms_;
  std::vector<PlayerId> members_;
  std::vector<std::pair<PlayerId, Decimal>> offers_;
};

}  // namespace

MeasureStyles assemble(const RowReader& reader, const GivenPlayers& players, const Entries& entries,
                       const NamedPlayers& named, char mark, InstanceBuilder& builder) {
  return Assembly(reader, entries, named, mark, builder).run(players);
}

}  // namespace evenhand::table
