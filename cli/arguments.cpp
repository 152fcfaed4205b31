#include "arguments.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <filesystem>
#include <type_traits>

#include "evenhand/error.hpp"
#include "evenhand/generate.hpp"
#include "option_values.hpp"

namespace evenhand::cli {

namespace {

constexpr const char* kExamples = R"(Examples:
  evenhand solve accounts.csv                       share out the items, and say how fairly
  evenhand solve tasks.csv --players Ana,Ben,Dev    when the file does not name the players
  evenhand solve jobs.csv --objective minimax       make the highest load low
  evenhand solve accounts.csv -o result.json -o report.html
  evenhand check accounts.csv result.json           verify the allocation and its proof
  evenhand solve --help                             a command's own options

Exit status: 0 done, 1 result rejected, 2 bad input or usage, 3 check reached its work limit,
4 the rules cannot be kept (proved), 5 no allocation was found and no such proof.)";

constexpr const char* kSolveExamples = R"(Examples:
  evenhand solve accounts.xlsx -o shares.xlsx -o report.html
  evenhand solve shifts.csv --players staff.csv --time-limit 60
  evenhand solve tasks.csv --players 4 --value-column minutes --json
  evenhand solve people.csv --players 3 --equal-counts --even Position --objective spread
  evenhand solve rota.csv --players Ana,Ben,Dev --clash Date,Start,End --rest 11h
  evenhand solve accounts.csv --current-column Owner --max-moves 5
  evenhand solve .test_durations --players 8 --bundle 3
  evenhand solve team.json --algorithm layered --delta 1 --trace steps.jsonl

Ctrl-C ends the search, and still gives the best result so far.)";

constexpr std::size_t kHelpColumn = 30;

std::string wrapped(std::string_view help) {
  constexpr std::size_t kWidth = 100 - kHelpColumn;
  std::string lines;
  while (help.size() > kWidth) {
    const std::size_t end = help.rfind(' ', kWidth);
    lines.append(help.substr(0, end)) += '\n';
    help.remove_prefix(end + 1);
  }
  return lines.append(help);
}

using Read = std::function<void(const std::string&)>;

CLI::Option* add(CLI::App& app, const std::string& flag, const std::string& argument,
                 const std::string& help, const Read& read) {
  return app.add_option_function<std::string>(flag, read, help)->type_name(argument);
}

template <class T>
CLI::Option* add_number(CLI::App& app, const std::string& flag, const std::string& argument,
                        const std::string& help, T& number) {
  return add(app, flag, argument, help,
             [flag, &number](const std::string& text) { number = number_in<T>(text, flag); });
}

std::string flag_named(std::string_view name) {
  std::string flag = "--" + std::string(name);
  std::ranges::replace(flag, '_', '-');
  return flag;
}

template <class Owner>
CLI::Option* add_run_option(CLI::App& app, const RunOption<Owner>& option, Owner& options) {
  const std::string flag = flag_named(option.name);
  return add(app, flag, std::string(option.argument), wrapped(option.help),
             [&option, &options, flag](const std::string& text) {
               set_option(option, text, flag, options);
             });
}

void add_file(CLI::App& app, std::vector<std::string>& files) {
  app.add_option("FILE", files,
                 "The instance: a table, JSON, or any number of files or folders\nof tests' "
                 "timings; - is standard input")
      ->required()
      ->type_name("");
}

CLI::Option* add_read_option(CLI::App& app, const ReadOption& option, std::string& value) {
  const std::string flag = flag_named(option.name);
  const std::string help = wrapped(option.help);
  if (option.argument.empty()) {
    return app
        .add_flag_callback(
            flag, [&value] { value = "true"; }, help)
        ->disable_flag_override();
  }
  const bool repeats = option.argument.ends_with("...");
  const std::string argument(option.argument.substr(0, option.argument.find("...")));
  return add(app, flag, argument, help,
             [flag, &value](const std::string& text) {
               if (text.empty()) throw InputError(flag + " is empty", ErrorCode::kOption);
               (value += value.empty() ? "" : ",") += text;
             })
      ->trigger_on_parse(repeats);
}

void add_reading(CLI::App& app, ReadOptions& reading) {
  for (const ReadOption& option : kReadOptions) {
    add_read_option(app, option, reading.*option.member)
        ->group(option.use == ReadOption::Use::kRule ? "Rules" : "Reading the file");
  }
}

bool is_for_paper(const RunOption<Options>& option) {
  return option.name == "algorithm" || option.name == "delta";
}

void add_paper_options(CLI::App& app, SolveCommand& solve, Framework& framework) {
  const std::string group = "The paper's algorithms";
  for (const auto& option : kSolveOptions) {
    if (is_for_paper(option)) add_run_option(app, option, solve.options)->group(group);
  }
  for (CLI::Option* option :
       {add_number(app, "--beta", "B", "For layered, all three in place of --delta: blocking,",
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
  add_file(app, solve.files);
  app.add_option("-o,--output", solve.outputs, "Write .json, .csv, .xlsx or .html; may be repeated")
      ->type_name("FILE")
      ->allow_extra_args(false);
  app.add_flag("--json", solve.json, "Print the result as JSON in place of the summary");
  add(app, "--bundle", "PLAYER", "Print only this player's items, one a line",
      [&](const std::string& player) { solve.bundle = player; });
  app.add_flag("-q,--quiet", solve.quiet, "Print no summary and no progress");
  for (const auto& option : kSolveOptions) {
    if (!is_for_paper(option)) add_run_option(app, option, solve.options);
  }
  app.add_flag("--trade-off", solve.trade_off, "Also show what each number of moves would give");
  add_reading(app, solve.reading);
  add_paper_options(app, solve, framework);
  return app.footer(kSolveExamples);
}

CLI::App* add_check(CLI::App& parent, CheckCommand& check) {
  CLI::App& app = *parent.add_subcommand("check", "Verify a saved result against its instance");
  add_file(app, check.files);
  // The list of files takes all arguments, so `completed` gives this the last.
  app.add_option("RESULT", check.result, "The JSON that solve or bound wrote")->type_name("");
  app.add_flag("-q,--quiet", check.quiet, "Print only warnings when the result is accepted");
  app.add_flag("--ignore-recorded", check.options.ignore_recorded,
               "Read the instance by the options given here alone");
  add_number(app, "--work-limit", "STEPS",
             "Give up after this much work [" + std::to_string(check.options.work_limit) + "]",
             check.options.work_limit);
  add_reading(app, check.reading);
  return app.footer(
      "Reading options that are not given are taken from the result, and always listed.\n\n"
      "Example:\n  evenhand check accounts.csv result.json");
}

CLI::App* add_bound(CLI::App& parent, BoundCommand& bound) {
  CLI::App& app = *parent.add_subcommand("bound", "Prove a bound, with no allocation");
  add_file(app, bound.files);
  app.add_flag("--json", bound.json, "Print the bound and its certificate as JSON");
  for (const auto& option : kBoundOptions) add_run_option(app, option, bound.options);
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
  solve.has_objective = app.count("--objective") > 0;
  solve.has_time_limit = app.count("--time-limit") > 0;
  solve.has_effort = app.count("--effort") > 0;
  if (solve.bundle && solve.json) {
    throw InputError("--bundle and --json both print; save the JSON with -o result.json");
  }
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

std::string one_too_many(const std::string& argument) {
  return "\"" + argument +
         "\" is an argument too many; put commas between names, and quotes around spaces";
}

// A further argument that names no file is more likely half of an option's value.
void require_files(const std::vector<std::string>& files, std::size_t expected) {
  for (std::size_t at = files.size(); at-- > expected;) {
    std::error_code missing;
    if (files[at] != "-" && !std::filesystem::exists(files[at], missing)) {
      throw CLI::ValidationError(one_too_many(files[at]) +
                                 "; if it is a file, there is none of that name");
    }
  }
}

CheckCommand completed(CheckCommand check) {
  if (check.files.size() < 2) throw CLI::RequiredError("RESULT");
  require_files(check.files, 2);
  check.result = check.files.back();
  check.files.pop_back();
  return check;
}

// CLI11 gives an option the next argument for its value, even after "=" and even if that is an
// option, as when a variable in `--players=$NAMES -q` is empty.
void require_values(const CLI::App& app, int count, const char* const* arguments) {
  const auto commands = app.get_subcommands(
      [&](const CLI::App* command) { return count > 1 && command->get_name() == arguments[1]; });
  const auto option_in = [&](const std::string& argument) -> const CLI::Option* {
    if (commands.empty() || argument.size() < 2 || argument[0] != '-') return nullptr;
    return commands[0]->get_option_no_throw(argument.substr(0, argument.find('=')));
  };
  for (int at = 2; at + 1 < count && std::string_view(arguments[at]) != "--"; ++at) {
    const std::string argument = arguments[at];
    const std::size_t equals = argument.find('=');
    const CLI::Option* const option = option_in(argument);
    if (option == nullptr || option->get_items_expected_min() == 0 ||
        equals < argument.size() - 1 || option_in(arguments[at + 1]) == nullptr) {
      continue;
    }
    throw InputError(fmt::format("{} is empty: it needs a value, and {} is another option",
                                 argument.substr(0, equals), arguments[at + 1]),
                     ErrorCode::kOption);
  }
}

// Why the command has no use for an argument, and what was probably meant.
std::string about_stray(const CLI::App& command, const std::string& argument) {
  if (!argument.starts_with('-')) return one_too_many(argument);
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
      "Shares out indivisible items as evenly as their rules allow, and proves how near\n"
      "the best the answer is.",
      "evenhand");
  app.set_version_flag("--version", "evenhand " EVENHAND_VERSION, "Print the version and exit");
  app.require_subcommand(0, 1)->footer(kExamples)->get_formatter()->column_width(kHelpColumn);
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
    require_values(app, count, arguments);
    app.parse(count, arguments);
    require_files(solve_app->parsed() ? solve.files : bound.files, 1);
    if (solve_app->parsed()) return completed(std::move(solve), *solve_app, framework);
    if (check_app->parsed()) return completed(std::move(check));
    bound.has_objective = bound_app->count("--objective") > 0;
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
