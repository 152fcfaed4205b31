#include "io/plain_options.hpp"

#include "instance/message.hpp"
#include "io/table/table_io.hpp"

namespace evenhand {

void apply_plain_options(const ReadOptions& options, std::string_view remedy,
                         InstanceBuilder& builder, Source& source) {
  for (const ReadOption& option : kReadOptions) {
    const std::string& value = options.*option.member;
    if (value.empty()) continue;
    if (option.scope == ReadOption::Scope::kAllFiles) {
      source.options.emplace_back(option.name, value);
    } else if (option.use == ReadOption::Use::kRule) {
      throw InputError(say("{}: {} is for tables; {}", source.name, flag_for(option.name), remedy),
                       ErrorCode::kOption);
    } else {
      source.warn(
          say("{}: {} is for tables, and was not used", source.name, flag_for(option.name)));
    }
  }
  if (options.players.empty()) return;
  const PlayerList list = read_players(options);
  record_players(options, list.copy, source);
  for (const Message& warning : list.warnings) source.warn(warning);
  within(flag_for("players"), [&] {
    for (const auto& [name, terms] : list.players) builder.add_player(name, terms);
  });
}

}  // namespace evenhand
