// Chooses the reader or the writer for a file.
#include "io/formats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>

#include "evenhand/error.hpp"
#include "evenhand/io.hpp"
#include "instance/instance_data.hpp"
#include "io/files.hpp"
#include "io/input_files.hpp"
#include "io/json/instance_reader.hpp"
#include "io/pins.hpp"
#include "io/selection.hpp"
#include "io/table/extra_columns.hpp"
#include "io/table/table_io.hpp"
#include "io/timings/timing_files.hpp"

namespace evenhand {

namespace {

namespace fs = std::filesystem;

std::string extension_of(const fs::path& path) {
  std::string extension = path.extension().string();
  for (char& c : extension) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return extension;
}

// Whether the text opens as a JSON object does, in UTF-8 or UTF-16.
bool opens_as_json(std::string_view bytes) {
  constexpr std::string_view kPassedOver(" \t\r\n\xEF\xBB\xBF\xFF\xFE\0", 10);
  const std::size_t brace = bytes.find_first_not_of(kPassedOver);
  if (brace == std::string_view::npos || bytes[brace] != '{') return false;
  const std::size_t next = bytes.find_first_not_of(kPassedOver, brace + 1);
  return next == std::string_view::npos || bytes[next] == '"' || bytes[next] == '}';
}

using RunWarnings = std::vector<std::string>;

struct Writer {
  std::string_view extension;
  std::string (*write)(const Instance&, const Result&, const RunWarnings&);
};

// What is written for programs has no place for warnings.
template <std::string (*kWrite)(const Instance&, const Result&)>
std::string unwarned(const Instance& instance, const Result& result,
                     const RunWarnings& /*unused*/) {
  return kWrite(instance, result);
}

constexpr std::array<Writer, 4> kWriters = {{{".json", unwarned<to_json>},
                                             {".csv", unwarned<result_csv>},
                                             {".xlsx", result_xlsx},
                                             {".html", to_html}}};

const Writer& writer_for(const fs::path& path) {
  const auto writer = std::ranges::find(kWriters, extension_of(path), &Writer::extension);
  if (writer != kWriters.end()) return *writer;
  throw InputError(
      fmt::format("{}: an output's name must end in .json, .csv, .xlsx or .html", path.string()),
      ErrorCode::kFile, {path.string()});
}

std::vector<fs::path> files_read(const Source& source) {
  std::vector<fs::path> files = {source.name == name_of("-") ? "/dev/stdin" : source.name};
  for (const auto& [option, value] : source.options) {
    if (option == "players") files.emplace_back(players_file({.players = value}));
    if (option == "only") files.emplace_back(only_file({.only = value}));
  }
  if (const auto& extras = source.extra_columns) {
    files.insert(files.end(), extras->timing_files.begin(), extras->timing_files.end());
  }
  return files;
}

}  // namespace

Instance read(const fs::path& path, const ReadOptions& options) {
  return read_together({path}, options);
}

Instance read_together(const std::vector<fs::path>& paths, const ReadOptions& options) {
  if (options.only == "-" && std::ranges::count(paths, "-") > 0) {
    throw InputError(say("the instance and --only cannot both be standard input"),
                     ErrorCode::kOption);
  }
  return parse_input_files(read_input_files(paths), options);
}

Options default_options(const Instance& instance) {
  const auto& extras = instance.data().source.extra_columns;
  Options options;
  if (!extras || extras->timing_files.empty()) return options;
  options.objective = Objective::kMinimax;
  options.effort = 1;
  options.time_limit = std::numeric_limits<double>::infinity();
  return options;
}

Instance parse(std::string bytes, const std::string& name, const ReadOptions& options) {
  return parse(std::move(bytes), name, options, nullptr);
}

Instance parse(std::string bytes, const std::string& name, const ReadOptions& options,
               TableView* view) {
  const bool json = opens_as_json(bytes) || (extension_of(name) == ".json" && !is_workbook(bytes));
  try {
    if (is_timing_file(bytes, options)) {
      std::vector<InputFile> files;
      files.push_back({name, std::move(bytes)});
      return read_timing_files(std::move(files), name, options);
    }
    if (!options.by.empty()) {
      throw InputError(say("{}: --by is for files of tests' timings, and this is none", name),
                       ErrorCode::kOption);
    }
    return with_pins(json ? read_json_instance(std::move(bytes), name, options)
                          : read_table(std::move(bytes), name, options, view),
                     options);
  } catch (const InputError& error) {
    if (!error.place().file.empty() || error.code() == ErrorCode::kOption) throw;
    throw InputError(error.message(), error.code(), {name, error.place().line});
  }
}

const std::vector<std::string>& warnings(const Instance& instance) {
  return instance.data().source.warnings;
}

void require_savable(const Instance& instance, const fs::path& path) {
  for (const fs::path& input : files_read(instance.data().source)) {
    std::error_code missing;
    if (!fs::equivalent(input, path, missing)) continue;
    throw InputError(fmt::format("{}: this is an input file; write to another", path.string()),
                     ErrorCode::kFile, {path.string()});
  }
  writer_for(path);
  require_writable(path);
}

void save(const Instance& instance, const Result& result, const fs::path& path,
          const RunWarnings& run_warnings) {
  require_savable(instance, path);
  write_file(path, writer_for(path).write(instance, result, run_warnings));
}

}  // namespace evenhand
