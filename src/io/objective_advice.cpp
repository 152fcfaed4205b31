// Doubts about the objective, which only the front that chose it can raise.
#include <algorithm>
#include <filesystem>

#include "evenhand/io.hpp"
#include "instance/instance_data.hpp"
#include "instance/message.hpp"
#include "io/table/cells/vocabulary.hpp"
#include "io/table/encoding.hpp"
#include "io/table/text.hpp"

namespace evenhand {

namespace {

// Whether the first few are all named like "Machine 3".
bool are_named_as(const Names& names, std::string_view nouns) {
  constexpr std::int32_t kSampled = 20;
  for (std::int32_t at = 0; at < std::min(names.size(), kSampled); ++at) {
    const std::string words = table::bare_words(names[at]);
    if (!table::is_one_of(words.substr(0, words.find_first_of(" 0123456789")), nouns)) return false;
  }
  return names.size() > 0;
}

std::string sign_of_costs(const InstanceData& data) {
  if (data.source.sign_of_costs) return *data.source.sign_of_costs;
  const std::string file = std::filesystem::path(data.source.name).stem().string();
  if (is_utf8(file) && table::speaks_of_costs(file)) return "the file's name";
  if (are_named_as(data.player_names, "machine|worker|runner|processor|server|cpu")) {
    return "the players' names";
  }
  return are_named_as(data.item_names, "job|operation") ? "the items' names" : "";
}

}  // namespace

std::optional<Message> objective_advice(const Instance& instance, std::optional<Objective> chosen) {
  const InstanceData& data = instance.data();
  if (chosen == Objective::kMoves && !data.rules.has_current()) {
    return say(
        "nobody holds an item today, so no allocation has a move; give the holders as "
        "\"current\", or for a table with --current-column");
  }
  if (chosen || !data.has_personal_values()) return std::nullopt;
  const std::string sign = sign_of_costs(data);
  if (sign.empty()) return std::nullopt;
  return say(
      "going by {}, the personal values are times or costs, but they are made as high as "
      "can be; --objective=leximax makes them low, and --objective=leximin confirms this",
      sign);
}

}  // namespace evenhand
