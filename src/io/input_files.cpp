#include "io/input_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "evenhand/io.hpp"
#include "instance/limits.hpp"
#include "io/files.hpp"
#include "io/timings/timing_files.hpp"

namespace evenhand {

namespace {

namespace fs = std::filesystem;

std::vector<fs::path> reports_in(const fs::path& folder) {
  std::vector<fs::path> reports;
  try {
    for (const auto& entry : fs::recursive_directory_iterator(folder)) {
      const fs::path extension = entry.path().extension();
      if ((extension == ".xml" || extension == ".XML") && entry.is_regular_file()) {
        reports.push_back(entry.path());
      }
    }
  } catch (const fs::filesystem_error& error) {
    throw InputError(folder.string() + ": cannot read: " + error.code().message(), ErrorCode::kFile,
                     {folder.string()});
  }
  std::ranges::sort(reports);
  return reports;
}

}  // namespace

InputFiles read_input_files(const std::vector<fs::path>& paths) {
  if (paths.empty()) throw InputError("no file is given", ErrorCode::kFile);
  InputFiles input = {name_of(paths[0]), {}};
  if (paths.size() > 1) input.name += fmt::format(" and {} more", paths.size() - 1);
  std::set<fs::path> seen;
  std::int64_t bytes = 0;
  for (const fs::path& given : paths) {
    std::error_code unknown;
    const bool is_folder = given != "-" && fs::is_directory(given, unknown);
    for (const fs::path& path : is_folder ? reports_in(given) : std::vector{given}) {
      const fs::path real = fs::canonical(path, unknown);
      if (!seen.insert(unknown ? path : real).second) continue;
      input.files.push_back({name_of(path), read_file(path), is_folder});
      if ((bytes += std::ssize(input.files.back().bytes)) <= limits::kFileBytes) continue;
      throw InputError(fmt::format("{}: the files are larger than {} bytes in all", input.name,
                                   limits::kFileBytes),
                       ErrorCode::kTooLarge, {input.name});
    }
  }
  return input;
}

Instance parse_input_files(InputFiles input, const ReadOptions& options) {
  // Before the first run of some tests, there is only the list of them.
  if (input.files.empty() && options.only.empty()) {
    throw InputError(input.name + ": cannot read: Is a directory, and holds no .xml report",
                     ErrorCode::kFile, {input.name});
  }
  if (input.files.size() == 1 && !input.files[0].is_from_folder) {
    return parse(std::move(input.files[0].bytes), input.files[0].name, options);
  }
  return read_timing_files(std::move(input.files), input.name, options);
}

}  // namespace evenhand
