#include "arguments.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <concepts>
#include <cstdlib>

#include "evenhand/error.hpp"
#include "evenhand/generate.hpp"

namespace evenhand::cli {

namespace {

constexpr const char* kExamples = R"(Examples:
  evenhand solve accounts.csv                       share out the items, and say how fairly
  evenhand solve tasks.csv --players Ana,Ben,Dev    when the file does not name the players
  evenhand solve accounts.csv -o result.json -o report.html
  evenhand check accounts.csv result.json           verify the allocation and its proof
  evenhand solve --help                             a command's own options

Exit status: 0 done, 1 result rejected, 2 bad input or usage, 3 check reached its work limit.)";

constexpr const char* kSolveExamples = R"(Examples:
  evenhand solve accounts.xlsx -o shares.xlsx -o report.html
  evenhand solve shifts.csv --players staff.csv --time-limit 60
  evenhand solve tasks.csv --players 4 --value-column minutes --json
  evenhand solve team.json --algorithm layered --delta 1 --trace steps.jsonl

Ctrl-C ends the search, and still gives the best result so far.)";

using Read = std::function<void(const std::string&)>;

CLI::Option* add(CLI::App& app, const std::string& flag, const std::string& argument,
                 const std::string& help, const Read& read) {
  return app.add_option_function<std::string>(flag, read, help)->type_name(argument);
}

template <std::integral T>
std::from_chars_result read_number(const std::string& text, T& number) {
  return std::from_chars(text.data(), text.data() + text.size(), number);
}

// libc++ has no from_chars for a double. strtod alone would also take spaces, a plus and hex.
std::from_chars_result read_number(const std::string& text, double& number) {
  if (text.starts_with('+') || text.find_first_of(" \t\n\v\f\rxX") != std::string::npos) {
    return {text.data(), std::errc::invalid_argument};
  }
  char* end = nullptr;
  errno = 0;
  number = std::strtod(text.c_str(), &end);
  if (errno == ERANGE && (number == 0 || std::isinf(number)))
    return {end, std::errc::result_out_of_range};
  return {end, end == text.data() ? std::errc::invalid_argument : std::errc()};
}

// CLI11's own conversions read 010 as eight, and wrap -1 round to a huge seed.
template <class T>
T number_in(const std::string& text, const std::string& flag) {
  T number{};
  const char* const end = text.data() + text.size();
  const auto parsed = read_number(text, number);
  if (parsed.ec == std::errc() && parsed.ptr == end && number >= T{0}) return number;
  const std::string kind = std::is_integral_v<T> ? "whole number" : "number";
  throw InputError(flag + (parsed.ec == std::errc::result_out_of_range
                               ? ": " + text + " is out of range"
                               : " takes a " + kind + " from 0 up, not \"" + text + "\""));
}

template <class T>
CLI::Option* add_number(CLI::App& app, const std::string& flag, const std::string& argument,
                        const std::string& help, T& number) {
  return add(app, flag, argument, help,
             [flag, &number](const std::string& text) { number = number_in<T>(text, flag); });
}

double gap_in(const std::string& text) {
  if (!text.ends_with('%')) return number_in<double>(text, "--gap");
  return number_in<double>(text.substr(0, text.size() - 1), "--gap") / 100;
}

// `words` are in the order of the enum.
template <class Enum>
void add_choice(CLI::App& app, const std::string& flag, const std::vector<std::string>& words,
                const std::string& help, Enum& choice) {
  std::string listed;
  for (const std::string& word : words) listed += (listed.empty() ? "" : "|") + word;
  add(app, flag, listed, help + " [" + words[static_cast<int>(choice)] + "]",
      [=, &choice](const std::string& text) {
        const auto found = std::ranges::find(words, text);
        if (found == words.end()) {
          throw InputError(flag + " takes " + listed + ", not \"" + text + "\"");
        }
        choice = static_cast<Enum>(found - words.begin());
      });
}

void add_file(CLI::App& app, std::string& file) {
  app.add_option("FILE", file, "The instance: CSV, TSV, XLSX or JSON; - is standard input")
      ->required()
      ->type_name("");
}

void add_reading(CLI::App& app, ReadOptions& reading) {
  for (const ReadOption& option : kReadOptions) {
    std::string flag = "--" + std::string(option.name);
    std::ranges::replace(flag, '_', '-');
    add(app, flag, std::string(option.argument), std::string(option.help),
        [flag, &value = reading.*option.member](const std::string& text) {
          if (text.empty()) throw InputError(flag + " is empty");
          value = text;
        })
        ->group("Reading the file");
  }
}

void add_paper_options(CLI::App& app, SolveCommand& solve, Framework& framework) {
  const std::string group = "The paper's algorithms";
  add_choice(app, "--algorithm", {"auto", "layered", "afs"},
             "Run one of the paper's searches alone", solve.options.algorithm);
  app.get_option("--algorithm")->group(group);
  for (CLI::Option* option :
       {add_number(app, "--delta", "D", "Guarantee the ratio 4 + D [0.1]", solve.options.delta),
        add_number(app, "--beta", "B", "For layered, all three in place of --delta: blocking,",
                   framework.beta),
        add_number(app, "--gamma", "G", "greed,", framework.gamma),
        add_number(app, "--mu", "M", "and laziness", framework.mu),
        add(app, "--trace", "FILE", "Write each step of layered or afs as a line of JSON",
            [&](const std::string& path) { solve.trace = path; })}) {
    option->group(group);
  }
}

CLI::App* add_solve(CLI::App& parent, SolveCommand& solve, Framework& framework) {
  CLI::App& app = *parent.add_subcommand("solve", "Share out the items, and prove a bound");
  Options& options = solve.options;
  add_file(app, solve.file);
  app.add_option("-o,--output", solve.outputs, "Write .json, .csv, .xlsx or .html; may be repeated")
      ->type_name("FILE")
      ->allow_extra_args(false);
  app.add_flag("--json", solve.json, "Print the result as JSON in place of the summary");
  app.add_flag("-q,--quiet", solve.quiet, "Print no summary and no progress");
  add_number(app, "--time-limit", "SECONDS", "Stop then; inf is no limit [10]", options.time_limit);
  add(app, "--gap", "FRACTION", "Settle for this near the bound, as 0.01 or 1% [0]",
      [&](const std::string& text) { options.gap = gap_in(text); });
  add_number(app, "--threads", "N", "How many cores to use [all]", options.threads);
  add_number(app, "--seed", "N", "Another seed may give another allocation [0]", options.seed);
  add_choice(app, "--objective", {"leximin", "maximin"},
             "Even out all players, or only raise the lowest", options.objective);
  add_reading(app, solve.reading);
  add_paper_options(app, solve, framework);
  return app.footer(kSolveExamples);
}

CLI::App* add_check(CLI::App& parent, CheckCommand& check) {
  CLI::App& app = *parent.add_subcommand("check", "Verify a saved result against its instance");
  add_file(app, check.file);
  app.add_option("RESULT", check.result, "The JSON that solve or bound wrote")
      ->required()
      ->type_name("");
  app.add_flag("-q,--quiet", check.quiet, "Print nothing when the result is accepted");
  add_number(app, "--work-limit", "STEPS",
             "Give up after this much work [" + std::to_string(check.options.work_limit) + "]",
             check.options.work_limit);
  add_reading(app, check.reading);
  return app.footer(
      "Reading options that are not given are taken from the result.\n\n"
      "Example:\n  evenhand check accounts.csv result.json");
}

CLI::App* add_bound(CLI::App& parent, BoundCommand& bound) {
  CLI::App& app = *parent.add_subcommand("bound", "Prove a bound, with no allocation");
  add_file(app, bound.file);
  add_choice(app, "--method", {"flow", "lp"}, "The quick flow bound, or the configuration LP's",
             bound.options.method);
  app.add_flag("--json", bound.json, "Print the bound and its certificate as JSON");
  add_number(app, "--time-limit", "SECONDS", "Stop then; inf is no limit [10]",
             bound.options.time_limit);
  add_reading(app, bound.reading);
  return app.footer("Example:\n  evenhand bound team.json --method lp --json > bound.json");
}

CLI::App* add_generate(CLI::App& parent, GenerateCommand& generate) {
  CLI::App& app = *parent.add_subcommand("generate", "Print a random instance as JSON");
  std::string names;
  for (const std::string_view family : families()) (names += names.empty() ? "" : ", ") += family;
  app.add_option("FAMILY", generate.family, names)->required()->type_name("");
  add_number(app, "--players", "N", "How many players", generate.players)->required();
  add_number(app, "--items", "M", "How many items", generate.items)->required();
  add_number(app, "--seed", "S", "The same seed gives the same instance [0]", generate.seed);
  return app.footer("Example:\n  evenhand generate sparse --players 100 --items 1000 > big.json");
}

SolveCommand completed(SolveCommand solve, const CLI::App& app, const Framework& framework) {
  const auto given = app.count("--beta") + app.count("--gamma") + app.count("--mu");
  if (given > 0) {
    if (given < 3) throw InputError("--beta, --gamma and --mu go together; give all three");
    if (app.count("--delta") > 0) throw InputError("--beta, --gamma and --mu replace --delta");
    if (solve.options.algorithm != Algorithm::kLayered) {
      throw InputError("--beta, --gamma and --mu are for --algorithm layered");
    }
    solve.options.framework = framework;
  }
  if (solve.trace && solve.options.algorithm == Algorithm::kAuto) {
    throw InputError("--trace is for --algorithm layered or afs");
  }
  return solve;
}

std::string without_dashes(std::string flag) {
  std::erase_if(flag, [](char c) { return c == '-' || c == '_'; });
  return flag;
}

// Why the command has no use for an argument, and what was probably meant.
std::string about_stray(const CLI::App& command, const std::string& argument) {
  if (!argument.starts_with('-')) {
    return "\"" + argument +
           "\" is an argument too many; put commas between names, and quotes around spaces";
  }
  const std::string flag = argument.substr(0, argument.find('='));
  const std::string problem = command.get_name() + " has no option " + flag;
  if (flag == "-o" || flag == "--output") return problem + "; save what it prints with > FILE";
  const std::string typed = without_dashes(flag);
  for (const CLI::Option* const option : command.get_options()) {
    for (const std::string& name : option->get_lnames()) {
      const std::string known = without_dashes(name);
      if (!typed.empty() && (known.starts_with(typed) || typed.starts_with(known))) {
        return fmt::format("{}; did you mean --{}?", problem, name);
      }
    }
  }
  return problem;
}

}  // namespace

Command parse_arguments(int count, const char* const* arguments) {
  CLI::App app(
      "Shares out indivisible items so that the worst-off player gets as much as\n"
      "possible, and proves how near the best the answer is.",
      "evenhand");
  app.set_version_flag("--version", "evenhand " EVENHAND_VERSION, "Print the version and exit");
  app.require_subcommand(0, 1)->footer(kExamples)->get_formatter()->column_width(30);
  SolveCommand solve;
  Framework framework;
  CheckCommand check;
  BoundCommand bound;
  GenerateCommand generate;
  const CLI::App* const solve_app = add_solve(app, solve, framework);
  const CLI::App* const check_app = add_check(app, check);
  const CLI::App* const bound_app = add_bound(app, bound);
  const CLI::App* const generate_app = add_generate(app, generate);
  std::string problem =
      "a command is needed: solve, check, bound or generate, as in evenhand solve accounts.csv";
  try {
    app.parse(count, arguments);
    if (solve_app->parsed()) return completed(std::move(solve), *solve_app, framework);
    if (check_app->parsed()) return check;
    if (bound_app->parsed()) return bound;
    if (generate_app->parsed()) return generate;
  } catch (const CLI::CallForHelp&) {
    return PrintCommand{app.help()};
  } catch (const CLI::CallForVersion& version) {
    return PrintCommand{std::string(version.what()) + "\n"};
  } catch (const CLI::ParseError& error) {
    for (const CLI::App* const command : app.get_subcommands()) {
      const auto strays = command->remaining();
      problem = command->remaining_size() == 0 ? error.what() : about_stray(*command, strays[0]);
    }
  }
  const auto chosen = app.get_subcommands();
  const std::string command = chosen.empty() ? "" : chosen.front()->get_name() + " ";
  throw InputError(problem + " (see evenhand " + command + "--help)");
}

}  // namespace evenhand::cli
