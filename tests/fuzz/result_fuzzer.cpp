// The bytes are an instance, then a result from the first line that opens with a brace. Whatever
// the checker accepts must be true, with the optimum between value and bound, and must survive
// being saved.

#include <algorithm>
#include <numeric>

#include "fuzz/properties.hpp"
#include "io/json/saved_result.hpp"
#include "support/brute_force.hpp"

namespace evenhand::fuzz {
namespace {

constexpr CheckOptions kBriefly = {.work_limit = 1'000'000};

bool suits_brute_force(const InstanceData& data) {
  // It subtracts levels as plain fractions.
  constexpr std::int64_t kShort = 1000;
  const auto is_short = [](const Number& number) {
    return number.numerator() <= kShort && number.denominator() <= kShort;
  };
  return is_short(data.unit) && is_short(data.share_unit) && std::ranges::max(data.share) <= 100 &&
         data.item_count() <= 20 && data.player_count() <= 4 &&
         std::reduce(data.quantity.begin(), data.quantity.end()) <= 8;
}

// Whether the option makes the reader open a file, or number a thousand players or more.
bool reaches_far(const ReadOptions& options) {
  const std::string& players = options.players;
  return !players_file(options).empty() ||
         (players.size() > 3 && players.find_first_of(",;") == std::string::npos);
}

void require_lasting(const Instance& instance, const Result& result) {
  require_text(summary(instance, result));
  require_text(to_html(instance, result));
  const std::string json = to_json(instance, result);
  require(check(instance, parse_result(instance, json), kBriefly).outcome ==
              Verdict::Outcome::kAccepted,
          "a result survives JSON");
  const std::string pickle = python::pack(result);
  require(to_json(instance, python::unpack_result(pickle)) == json, "a result survives a pickle");
  require_cut_refused(pickle, std::hash<std::string>()(json), python::unpack_result);
}

// Takes the same steps as check_files.
void check_one(const std::string& input) {
  const std::size_t cut = std::min(input.find("\n{"), input.size());
  std::optional<Instance> instance;
  Result result;
  bool bound_only = false;
  try {
    SavedResult saved = read_saved_result(input.substr(cut));
    std::vector<std::string> notes;
    const ReadOptions options = with_recorded({}, saved.input, notes);
    if (reaches_far(options)) return;
    instance = parse(input.substr(0, cut), "f", options);
    bound_only = saved.bound_only;
    const auto order = saved.items.byte_order();
    result = bound_only ? saved.result : resolve(std::move(saved), order, instance->data());
  } catch (const InputError&) {
    return;
  }
  if (!(bound_only ? check(*instance, result.certificate, kBriefly)
                   : check(*instance, result, kBriefly))) {
    return;
  }
  if (!bound_only) require_lasting(*instance, result);
  if (!suits_brute_force(instance->data())) return;
  const Objective objective = result.certificate.objective;
  const auto best = test::best_of(*instance, objective);
  require(test::is_true(result.certificate, best), "an accepted certificate is true");
  if (bound_only || !result.has_allocation()) return;
  const InstanceData& data = instance->data();
  const test::Copies copies = test::copies_of(data, result.allocation);
  require(test::keeps_rules(data, objective, copies) &&
              !test::could_give_more(data, objective, copies) &&
              result.value == test::value_of(data, objective, copies),
          "an accepted allocation keeps the rules, is complete and has its value");
}

}  // namespace
}  // namespace evenhand::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  evenhand::fuzz::check_one({data, data + size});
  return 0;
}
