// A program written for the first release, 574d82d, with which it also builds and passes. It uses
// each public name of that release. Add to it, but never change it to suit a new version.
#include <cstdlib>
#include <evenhand/check.hpp>
#include <evenhand/error.hpp>
#include <evenhand/generate.hpp>
#include <evenhand/instance.hpp>
#include <evenhand/io.hpp>
#include <evenhand/number.hpp>
#include <evenhand/options.hpp>
#include <evenhand/read_options.hpp>
#include <evenhand/result.hpp>
#include <evenhand/solve.hpp>
#include <fstream>
#include <iostream>
#include <source_location>

using namespace evenhand;

namespace {

void expect(bool holds, std::source_location where = std::source_location::current()) {
  if (holds) return;
  std::cerr << "failed at line " << where.line() << '\n';
  std::exit(1);
}

bool refused(auto call) {
  try {
    call();
  } catch (const InputError& error) {
    return *static_cast<const std::runtime_error&>(error).what() != '\0';
  }
  return false;
}

// Programs have stored these numbers.
template <auto... kValues>
constexpr bool count_from_0() {
  int next = 0;
  return ((static_cast<int>(kValues) == next++) && ...);
}
static_assert(count_from_0<Objective::kLeximin, Objective::kMaximin>());
static_assert(count_from_0<Algorithm::kAuto, Algorithm::kLayered, Algorithm::kAfs>());
static_assert(count_from_0<BoundMethod::kFlow, BoundMethod::kLp>());
static_assert(count_from_0<Status::kOptimal, Status::kFeasible>());
static_assert(count_from_0<LeftoverReason::kNobodyEligible, LeftoverReason::kMaxItems>());
static_assert(count_from_0<StopReason::kFinished, StopReason::kGap, StopReason::kTimeLimit,
                           StopReason::kProofLimit, StopReason::kInterrupted>());
static_assert(count_from_0<Verdict::Outcome::kAccepted, Verdict::Outcome::kRejected,
                           Verdict::Outcome::kOutOfWork>());

// These switches have no default: a run of the first release must give none of the later values.
std::string words_for(const Result& result) {
  std::string words;
  switch (result.status) {
    case Status::kOptimal:
      words += "optimal";
      break;
    case Status::kFeasible:
      words += "feasible";
  }
  switch (result.stopped) {
    case StopReason::kFinished:
    case StopReason::kGap:
      words += " done";
      break;
    case StopReason::kTimeLimit:
    case StopReason::kProofLimit:
    case StopReason::kInterrupted:
      words += " cut";
  }
  for (const auto& [item, quantity, reason] : result.unallocated) {
    switch (reason) {
      case LeftoverReason::kNobodyEligible:
        words += " nobody";
        break;
      case LeftoverReason::kMaxItems:
        words += " full";
    }
  }
  return words;
}

void the_manuals_example() {
  const Instance instance({{.name = "Ana"}, {.name = "Ben", .share = Number(1, 2)}},
                          {{.name = "Acme", .value = Number::parse("120.5"), .eligible = {{"Ana"}}},
                           {.name = "Leads", .value = 40, .quantity = 3}});
  const Result result = solve(instance, {.time_limit = 60});
  std::string said;
  for (const auto& [player, item, copies] : result.allocation) {
    said.append(instance.player_name(player)).append(std::to_string(copies));
    said.append(instance.item_name(item)) += ' ';
  }
  expect(said == "Ana1Acme Ana1Leads Ben2Leads ");
  expect(result.value.to_string() == "160" && result.bound == 160);
  expect(bool(check(instance, parse_result(instance, to_json(instance, result)))));
}

void numbers() {
  const Number third(Number::Integer{2}, Number::Integer{6});
  expect(third.numerator() == 1 && third.denominator() == 3 && third.to_string() == "1/3");
  expect(third * 3 == 1 && third / third > third && Number() == 0);
  expect(Number::parse("25/2").to_decimal() == "12.5" && Number(1, 4).to_double() == 0.25);
  expect(refused([] { return Number(-1); }));
  expect(refused([] { throw InputError("mine"); }));
  expect(refused([] { throw InputError(std::string("mine")); }));
}

void members_in_order() {
  const std::vector<Player> players = {{"Ana", 2, 1, 2}, {"Ben", 1, 0, 1}};
  const std::vector<Item> items = {{"x", 3, {{"Ana"}}, 3},
                                   {"y", 0, std::nullopt, 1, {{"Ana", 1}, {"Ben", 5}}},
                                   {"z", 1, std::vector<std::string>()}};
  expect(players[0].start == 1 && players[0].max_items == 2 && items[1].values.size() == 2);
  const Instance instance(players, items);
  expect(instance.player_count() == 2 && instance.item_count() == 3 && !instance.restricted());

  Progress last = {0, 0, 0};
  const Options options = {60,
                           0,
                           1,
                           7,
                           Objective::kMaximin,
                           Algorithm::kAuto,
                           0.1,
                           std::nullopt,
                           [&](const Progress& now) { last = now; },
                           [] { return false; },
                           [](std::string_view) {}};
  const Result result = solve(instance, options);
  const auto& [seconds, value, limit] = last;
  expect(seconds >= 0 && value == Number(7, 2) && limit == value);
  expect(words_for(result) == "optimal done full nobody");
  expect(result.allocation == std::vector<Grant>{{0, 0, 2}, {.player = 1, .item = 1, .copies = 1}});
  expect(result.totals == std::vector<Number>{7, 5} && result.gap == 0 && !result.guaranteed_ratio);
  const auto& [took, history, counters] = result.statistics;
  expect(took == result.statistics.seconds && history.back().value == value);

  const std::shared_ptr<const Proof> proof = result.certificate.proof;
  Result own = {Status::kOptimal,
                StopReason::kFinished,
                value,
                limit,
                0,
                result.leximin_exact,
                std::nullopt,
                result.allocation,
                {7, 5},
                {Leftover{0, 1, LeftoverReason::kMaxItems}, {.item = 2, .quantity = 1}},
                Certificate{result.certificate.bound, proof},
                Statistics{0, result.statistics.history, result.statistics.counters}};
  constexpr CheckOptions kPatient = {1'000'000};
  expect(check(instance, own, kPatient).outcome == Verdict::Outcome::kAccepted);
  expect(check(instance, own.certificate, {.work_limit = 0}).outcome ==
         Verdict::Outcome::kOutOfWork);
  own.value = 4;
  const auto [outcome, reason] = check(instance, own);
  expect(outcome == Verdict::Outcome::kRejected && !reason.empty());
  expect(!Verdict{outcome, reason} && Verdict{}.reason.empty());
}

void searches_and_bounds() {
  expect(families().size() >= 8 && families()[0] == "sparse");
  const Instance instance = generate("fatthin", 20, 60, 1);
  int steps = 0;
  const Result layered = solve(instance, {.time_limit = 60,
                                          .gap = 0,
                                          .threads = 1,
                                          .seed = 1,
                                          .objective = Objective::kLeximin,
                                          .algorithm = Algorithm::kLayered,
                                          .delta = 0.1,
                                          .framework = {{.beta = 0.01, .gamma = 0.01, .mu = 1e-4}},
                                          .on_progress = {},
                                          .should_stop = {},
                                          .on_trace = [&](std::string_view) { ++steps; }});
  expect(steps > 0 && layered.guaranteed_ratio > 4 && check(instance, layered));
  expect(bool(check(instance, solve(instance, {.algorithm = Algorithm::kAfs}))));
  const Result cut = solve(generate("fatthin", 20, 200, 1), {.should_stop = [] { return true; }});
  expect(words_for(cut).starts_with("feasible cut"));
  expect(refused([&] { solve(instance, {.time_limit = -1}); }));

  const BoundResult lp = bound(instance, BoundOptions{BoundMethod::kLp, 60, [] { return false; }});
  const auto& [certificate, is_final, fractional] = lp;
  expect(is_final && lp.is_final && check(instance, certificate));
  const FractionalBundle& part = lp.fractional.at(0);
  expect(part.player >= 0 && part.weight > 0 && part.items.at(0).second == 1);
  const BoundResult flow = bound(instance, {.method = BoundMethod::kFlow, .time_limit = 60});
  expect(bound(instance).certificate.bound >= certificate.bound);
  expect(to_json(instance, flow).starts_with('{') && !summary(instance, flow, {60, true}).empty());
}

void files() {
  const std::string table = "k;v;who;n;note\nx;1,5;Ana;2;a\ny;4;Ben;1;b\n";
  std::ofstream("table.csv") << table;
  const ReadOptions in_order = {"Ana,Ben", "",    "utf-8", "semicolon", "comma", "list", "1",  "k",
                                "v",       "who", "",      "n",         "note",  "skip", "sum"};
  const ReadOptions by_name = {.players = "Ana,Ben",
                               .sheet = "",
                               .encoding = "utf-8",
                               .delimiter = "semicolon",
                               .decimal = "comma",
                               .layout = "list",
                               .header_row = "1",
                               .item_column = "k",
                               .value_column = "v",
                               .eligible_column = "who",
                               .player_column = "",
                               .quantity_column = "n",
                               .extra_columns = "note",
                               .total_row = "skip",
                               .repeats = "sum"};
  for (const ReadOption& option : kReadOptions) {
    expect(in_order.*option.member == by_name.*option.member && !option.help.empty());
    if (option.name == "decimal") expect(option.argument == "point|comma");
  }
  const Instance instance = read("table.csv", in_order);
  expect(warnings(instance).empty());
  expect(to_json(parse(table, "pasted", by_name)) == to_json(parse(to_json(instance))));
  expect(refused([] { read("missing.csv"); }));

  const Result result = solve(instance);
  expect(result.value == 3 && !explain(instance, result).empty());
  expect(to_html(instance, result).find("Ana") != std::string::npos);
  const TextStyle style = {.width = 80, .color = false};
  expect(summary(instance, result, style) == summary(instance, result));
  expect(printable("a\x1b").find('\x1b') == std::string::npos);
  expect(refused([&] { require_savable(instance, "table.csv"); }));
  for (const char* path : {"r.json", "r.csv", "r.xlsx", "r.html"}) save(instance, result, path);
  const FileVerdict checked = check_files("table.csv", "r.json", by_name, {1'000'000});
  expect(checked.verdict && !checked.confirmed.empty() && checked.warnings.empty());
  const auto [verdict, confirmed, doubts] = check_files("table.csv", "r.json");
  expect(bool(verdict));
}

}  // namespace

int main() {
  the_manuals_example();
  numbers();
  members_in_order();
  searches_and_bounds();
  files();
  std::cout << "passed\n";
}
