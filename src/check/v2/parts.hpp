#pragma once

#include "check/failure.hpp"
#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"

// The parts of check() for evenhand-result/2, as docs/certificate-2.md specifies them. Each returns
// if all is well, and throws Failure if not.
namespace evenhand::checker::v2 {

// The allocation keeps every rule and is complete, and the result's figures describe it.
void check_outcome(const InstanceData& data, const Result& result, Work& work);

// Indices are distinct and in range, numbers are not too large, and the steps form one tree.
void check_form(const InstanceData& data, const Certificate& certificate);

// The steps are well formed, and each holds.
void check_proof(const InstanceData& data, const Certificate& certificate, Work& work);

// Each point's bound, against the instance with that point's limit on moves.
void check_trade_off(const InstanceData& data, const Result& result, Work& work);

}  // namespace evenhand::checker::v2
