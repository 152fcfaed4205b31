#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "evenhand/check.hpp"
#include "evenhand/error.hpp"
#include "evenhand/instance.hpp"
#include "evenhand/read_options.hpp"
#include "evenhand/result.hpp"

// Files and text, in and out. Failures are InputError, with the file, the place and the cause.
// A result is always passed with the instance that it belongs to.
namespace evenhand {

/// Reads JSON, a table, a file of tests' timings or a folder of JUnit reports. The path "-" is
/// standard input.
Instance read(const std::filesystem::path& path, const ReadOptions& options = {});
/// As read(). If there are several paths, they must be of timings, and make one instance.
Instance read_together(const std::vector<std::filesystem::path>& paths,
                       const ReadOptions& options = {});
/// As read(), for a file's contents. `name` stands for it in messages.
Instance parse(std::string bytes, const std::string& name = "input",
               const ReadOptions& options = {});
/// What the reader had doubts about.
const std::vector<std::string>& warnings(const Instance& instance);
/// What the command line solves with unless told otherwise: for tests' timings, kMinimax with an
/// effort of 1 and no time limit.
Options default_options(const Instance& instance);
/// A doubt whether the objective suits the instance, as when personal values look like times and
/// none was chosen.
std::optional<Message> objective_advice(const Instance& instance, std::optional<Objective> chosen);

/// Reads a result's JSON. Pass it to check() before relying on it.
Result parse_result(const Instance& instance, std::string json);

struct FileVerdict {
  Verdict verdict;
  std::string confirmed;  ///< When accepted: what was verified, in words.
  std::vector<std::string> warnings;
};

/// Checks a saved result, or a saved bound, against the instance's own file. Options left empty are
/// taken from the result, and a warning lists them. If it fails on the file as that is read today,
/// the reading that it was made with is tried, also with a warning. A malformed result is rejected;
/// an unreadable file or instance throws.
FileVerdict check_files(const std::filesystem::path& instance, const std::filesystem::path& result,
                        const ReadOptions& options = {}, const CheckOptions& check_options = {});
/// As check_files(), for an instance that read_together() reads.
FileVerdict check_together(const std::vector<std::filesystem::path>& instance,
                           const std::filesystem::path& result, const ReadOptions& options = {},
                           const CheckOptions& check_options = {});

/// The names of the player's items in the input's order, one entry a copy.
std::vector<std::string> bundle(const Instance& instance, const Result& result,
                                std::string_view player);

std::string to_json(const Instance& instance);
std::string to_json(const Instance& instance, const Result& result);
std::string to_json(const Instance& instance, const BoundResult& bound);

/// The report: one page that needs no other file. It shows the reader's warnings, after any of the
/// caller's, such as objective_advice().
std::string to_html(const Instance& instance, const Result& result,
                    const std::vector<std::string>& run_warnings = {});

/// Why no allocation beats the bound, in plain words.
std::string explain(const Instance& instance, const Result& result);

struct TextStyle {
  int width = 80;      ///< In columns.
  bool color = false;  ///< With ANSI escape codes.
};

/// A page for people, short whatever the size of the instance.
std::string summary(const Instance& instance, const Result& result, const TextStyle& style = {});
std::string summary(const Instance& instance, const BoundResult& bound,
                    const TextStyle& style = {});

/// The text with control characters and stray bytes spelt out, so that a terminal only shows it.
std::string printable(std::string_view text);

/// Writes .json, .csv, .xlsx or .html by extension: whole or not at all, and never over a file that
/// the instance was read from. The workbook shows warnings as the report does.
void save(const Instance& instance, const Result& result, const std::filesystem::path& path,
          const std::vector<std::string>& run_warnings = {});
/// Throws what save() would for this path, so that it can be learnt before a long solve.
void require_savable(const Instance& instance, const std::filesystem::path& path);

}  // namespace evenhand
