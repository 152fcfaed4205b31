#pragma once

#include "evenhand/result.hpp"
#include "io/json/document.hpp"
#include "io/json/output.hpp"

namespace evenhand {

void write_certificate(JsonOutput& out, const Certificate& certificate);

// Checks the form of each step. Whether it holds is for the checker to say.
Certificate read_certificate(JsonValue object);

}  // namespace evenhand
