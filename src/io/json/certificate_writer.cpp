#include <concepts>

#include "io/json/certificate_json.hpp"
#include "proof/proof.hpp"

namespace evenhand {

namespace {

void write_list(JsonOutput& out, std::string_view key, const auto& numbers) {
  out << ", " << Quoted{key} << ": [";
  out.join(numbers, ",", [&](auto number) { out << number; }) << "]";
}

void write_entries(JsonOutput& out, std::string_view key, const auto& entries) {
  out << ", " << Quoted{key} << ": [";
  out.join(entries, ",", [&](auto entry) {
    out << "[" << entry.first << "," << entry.second << "]";
  }) << "]";
}

void write_fields(JsonOutput& out, const GroupStep& step) {
  write_list(out, "players", step.players);
  if (!step.weights.empty()) write_list(out, "weights", step.weights);
}

void write_fields(JsonOutput& out, const CapacityStep& step) {
  write_list(out, "players", step.players);
  write_list(out, "weights", step.weights);
  write_list(out, "tolls", step.tolls);
}

void write_fields(JsonOutput& out, const PricesStep& step) {
  write_entries(out, "budgets", step.budgets);
  write_entries(out, "prices", step.prices);
}

void write_fields(JsonOutput& out, const FatStep& step) { out << ", \"player\": " << step.player; }

// These rules have the same keys in both formats.
template <class Fields, class First, class Second>
concept EitherOf = std::same_as<Fields, First> || std::same_as<Fields, Second>;

void write_fields(JsonOutput& out, const EitherOf<SplitStep, v2::SplitStep> auto& step) {
  write_list(out << ", \"item\": " << step.item, "players", step.players);
}

void write_fields(JsonOutput& out, const EitherOf<MergeStep, v2::MergeStep> auto& step) {
  write_list(out, "items", step.items);
}

void write_fields(JsonOutput& out, const EitherOf<TakeStep, v2::TakeStep> auto& step) {
  write_list(out << ", \"item\": " << step.item, "players", step.players);
  out << ", \"copies\": " << step.copies;
}

void write_groups(JsonOutput& out, std::string_view key,
                  const std::vector<v2::Multipliers>& groups) {
  if (groups.empty()) return;
  out << ", " << Quoted{key} << ": [";
  out.join(groups, ", ", [&](const v2::Multipliers& group) {
    out << "{\"players\": [";
    out.join(group.players, ",", [&](PlayerId player) { out << player; }) << "]";
    write_entries(out, "rows", group.rows);
    out << "}";
  }) << "]";
}

void write_fields(JsonOutput& out, const v2::LinearStep& step) {
  write_groups(out, "groups", step.groups);
  if (step.moves != 0) out << ", \"moves\": " << step.moves;
}

void write_fields(JsonOutput& out, const v2::PricesStep& step) {
  write_entries(out, "budgets", step.budgets);
  write_entries(out, "prices", step.prices);
  if (step.moves != 0) out << ", \"moves\": " << step.moves;
  write_groups(out, "hints", step.hints);
}

void write_fields(JsonOutput& out, const v2::LevelStep& step) {
  out << ", \"level\": " << Quoted{step.level.to_string()};
}

static_assert(kRuleWords.size() == std::variant_size_v<Step>);
static_assert(kRuleWordsV2.size() == std::variant_size_v<v2::Step> + 1);

void write_steps(JsonOutput& out, const auto& steps, std::span<const std::string_view> rules) {
  out.join(steps, ",", [&](const auto& step) {
    out << "\n  {\"rule\": " << Quoted{rules[step.index()]};
    std::visit([&](const auto& fields) { write_fields(out, fields); }, step);
    out << "}";
  });
}

}  // namespace

void write_certificate(JsonOutput& out, const Certificate& certificate, ResultFormat format) {
  out << "{\"bound\": ";
  certificate.infeasible ? out << "null" : out << Quoted{certificate.bound.to_string()};
  out << ", \"steps\": [";
  if (const Proof* proof = certificate.proof.get()) {
    const bool wrapped = format == ResultFormat::kSecond && !proof->steps.empty();
    if (wrapped) out << R"({"rule": "cover", "steps": [)";
    proof->steps.empty() ? write_steps(out, proof->steps_v2, kRuleWordsV2)
                         : write_steps(out, proof->steps, kRuleWords);
    if (wrapped) out << "]}";
  }
  out << "\n ]}";
}

}  // namespace evenhand
