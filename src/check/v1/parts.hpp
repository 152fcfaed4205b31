#pragma once

#include "check/failure.hpp"
#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"
#include "proof/proof.hpp"

// The parts of check() for evenhand-result/1, whose rules are frozen. Each returns if all is well,
// and throws Failure if not.
namespace evenhand::checker::v1 {

// The allocation is legal and complete, and the result's figures describe it.
void check_outcome(const InstanceData& data, const Result& result);

// Indices are distinct and in range, numbers are not negative, and the steps form one tree.
void check_form(const InstanceData& data, const Proof& proof);

// Every step of a well-formed proof holds.
void check_steps(const InstanceData& data, const Number& bound, const Proof& proof, Work& work);

}  // namespace evenhand::checker::v1
