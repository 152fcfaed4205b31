#pragma once

#include "generate/draft.hpp"

// The families with rules. Each is made around an allocation that keeps them all.
namespace evenhand::generator {

void teams(Draft& draft);
void rota(Draft& draft);
void reviewers(Draft& draft);
void panels(Draft& draft);

// These have current holders.
void accounts(Draft& draft);
void replicas(Draft& draft);
void drain(Draft& draft);

}  // namespace evenhand::generator
