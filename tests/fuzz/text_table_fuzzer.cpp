// Any bytes are refused with an InputError, or give a sound instance. The last byte picks the
// options, and what follows a form feed is a file of players.

#include <sys/mman.h>
#include <unistd.h>

#include <array>

#include "fuzz/properties.hpp"
#include "io/json/saved_result.hpp"

namespace evenhand::fuzz {
namespace {

const std::array<ReadOptions, 16> kOptions = {{
    {},
    {.players = "3", .decimal = "comma"},
    {.players = "Ana,\"Roy, Ben\"", .total_row = "skip"},
    {.layout = "pairs", .repeats = "sum"},
    {.layout = "grid", .total_row = "keep"},
    {.layout = "list", .extra_columns = "3", .repeats = "sum"},
    {.header_row = "0", .item_column = "1", .value_column = "2", .eligible_column = "3"},
    {.encoding = "windows-1252", .delimiter = "space", .repeats = "separate"},
    {.players = "2"},
    {.players = "Ana,Ben", .decimal = "point"},
    {.players = "2", .repeats = "sum"},
    {.header_row = "2", .value_column = "hours", .quantity_column = "D"},
    {.player_column = "who", .extra_columns = "notes"},
    {.players = "1", .encoding = "shift_jis"},
    {.players = "1", .encoding = "utf-16", .delimiter = ":"},
    {.players = "1", .encoding = "utf-8", .delimiter = "tab"},
}};

// The path of a file in memory that holds the bytes until the next call.
std::string file_of(std::string_view bytes) {
  static const int file = memfd_create("players", 0);
  require(
      ftruncate(file, 0) == 0 && pwrite(file, bytes.data(), bytes.size(), 0) == std::ssize(bytes),
      "a file can be made in memory");
  return "/proc/self/fd/" + std::to_string(file);
}

void require_same_from_copy(const Instance& instance, const std::string& items,
                            ReadOptions options) {
  options.players = read_saved_result(to_json(instance, BoundResult{})).input.players_table;
  require(to_json(read_table(items, "t", options)) == to_json(instance),
          "a result's copy of the players gives the same instance");
}

void read_one(std::string_view input, ReadOptions options) {
  const std::string items(input.substr(0, input.find('\f')));
  const bool has_players = items.size() < input.size();
  if (has_players) options.players = file_of(input.substr(items.size() + 1));
  const auto instance = accepted([&] { return read_table(items, "t", options); });
  if (!instance) return;
  require_sound(*instance);
  if (has_players) require_same_from_copy(*instance, items, options);
  // This goes through files, so it is too slow for every input.
  if (std::hash<std::string>()(items) % 32 == 0) result_xlsx(*instance, every_pair(*instance));
}

}  // namespace
}  // namespace evenhand::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace evenhand::fuzz;
  if (size > 0)
    read_one(std::string(data, data + size - 1), kOptions[data[size - 1] % kOptions.size()]);
  return 0;
}
