#pragma once

#include "evenhand/result.hpp"
#include "solver/diagnosis/audit.hpp"

namespace evenhand::diagnosis {

// Works out a result's figures anew after its allocation was changed by hand. The bound stays. The
// audit is of the new allocation, which may break rules, so that no Goal could score it.
void restate(const InstanceData& data, const Audit& audit, Result& result);

}  // namespace evenhand::diagnosis
