// Timing files, separated by "~". What follows a form feed is the list of --only, which then holds
// exactly the items, whatever the kind of file. The last byte picks the options.

#include <array>
#include <set>

#include "fuzz/properties.hpp"
#include "io/input_files.hpp"
#include "io/selection.hpp"

namespace evenhand::fuzz {
namespace {

const std::array<ReadOptions, 8> kOptions = {{
    {},
    {.by = "file"},
    {.by = "class"},
    {.by = "test"},
    {.repeats = "sum", .precision = "0"},
    {.decimal = "comma", .default_value = "1m30s"},
    {.default_value = "median", .precision = "250"},
    {.encoding = "windows-1252", .precision = "1e-18"},
}};

void require_listed_items(const Instance& instance, const ReadOptions& options) {
  const Selection selection(options);
  std::set<std::string_view> listed;
  std::set<std::string_view> items;
  for (std::int32_t at = 0; at < selection.listed().size(); ++at) {
    listed.insert(selection.listed()[at]);
  }
  for (std::size_t item = 0; item < instance.item_count(); ++item) {
    items.insert(instance.item_name(item));
  }
  require(items == listed, "the items are the listed names");
}

void read_timings(std::string_view input, ReadOptions options) {
  options.players = "2";
  if (const std::size_t end = input.find('\f'); end != std::string_view::npos) {
    options.only = std::string(input.substr(end + 1)) + '\n';
    input = input.substr(0, end);
  }
  InputFiles files = {"t", {}};
  for (std::size_t end = 0; end != std::string_view::npos; input.remove_prefix(end + 1)) {
    end = input.find('~');
    files.files.push_back({"t", std::string(input.substr(0, end))});
  }
  const auto instance = accepted([&] { return parse_input_files(files, options); });
  if (!instance) return;
  require_sound(*instance);
  if (!options.only.empty()) require_listed_items(*instance, options);
}

}  // namespace
}  // namespace evenhand::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace evenhand::fuzz;
  if (size > 0) {
    read_timings(std::string(data, data + size - 1), kOptions[data[size - 1] % kOptions.size()]);
  }
  return 0;
}
