#include "evenhand/check.hpp"

#include "check/v1/parts.hpp"
#include "check/v2/parts.hpp"

namespace evenhand {

namespace checker {

namespace {

// The instance and the objective decide the format, and the steps must be of that one.
bool is_first_format(const InstanceData& data, const Certificate& certificate) {
  const bool first = !low_is_best(certificate.objective) && !data.rules.any();
  const Proof* proof = certificate.proof.get();
  if (first && (certificate.infeasible || (proof && !proof->steps_v2.empty()))) {
    reject("the instance has no rules, so its lowest level needs a proof of evenhand-result/1");
  }
  if (!first && proof && !proof->steps.empty()) {
    reject("evenhand-result/1 cannot speak of {}",
           data.rules.any() ? "this instance's rules" : "this objective");
  }
  return first;
}

// Leximin has the value of maximin, and leximax that of minimax.
Objective first_stage(Objective objective) {
  if (objective == Objective::kLeximin) return Objective::kMaximin;
  return objective == Objective::kLeximax ? Objective::kMinimax : objective;
}

void check_certificate(const InstanceData& data, const Certificate& certificate, Work& work) {
  if (!certificate.proof) reject("the certificate has no steps");
  if (!is_first_format(data, certificate)) return v2::check_proof(data, certificate, work);
  v1::check_form(data, *certificate.proof);
  v1::check_steps(data, certificate.bound, *certificate.proof, work);
}

void check_result(const InstanceData& data, const Result& result, Work& work) {
  if (first_stage(result.objective) != first_stage(result.certificate.objective)) {
    reject("the certificate is for another objective");
  }
  if (is_first_format(data, result.certificate)) {
    v1::check_outcome(data, result);
  } else {
    v2::check_outcome(data, result, work);
  }
  check_certificate(data, result.certificate, work);
  v2::check_trade_off(data, result, work);
}

template <class Claim>
Verdict verdict_of(void (*check)(const InstanceData&, const Claim&, Work&),
                   const Instance& instance, const Claim& claim, const CheckOptions& options) {
  try {
    Work work(options.work_limit);
    check(instance.data(), claim, work);
  } catch (const Failure& failure) {
    return failure.verdict;
  }
  return {};
}

}  // namespace

}  // namespace checker

Verdict check(const Instance& instance, const Certificate& certificate,
              const CheckOptions& options) {
  return checker::verdict_of(checker::check_certificate, instance, certificate, options);
}

Verdict check(const Instance& instance, const Result& result, const CheckOptions& options) {
  return checker::verdict_of(checker::check_result, instance, result, options);
}

}  // namespace evenhand
