#pragma once

#include "check/failure.hpp"
#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"
#include "proof/proof.hpp"

// The parts of check(). Each returns if all is well, and throws Failure if not.
namespace evenhand::checker {

// The allocation is legal and complete, and the result's figures describe it.
void check_outcome(const InstanceData& data, const Result& result);

// Indices are distinct and in range, numbers are not negative, and the steps form one tree.
void check_form(const InstanceData& data, const Proof& proof);

// Every step of a well-formed proof holds.
void check_steps(const InstanceData& data, const Number& bound, const Proof& proof, Work& work);

// Puts the step's number and rule before the reason.
Failure at_step(Failure failure, const Proof& proof, std::size_t step);

}  // namespace evenhand::checker
