#pragma once

#include "evenhand/result.hpp"
#include "io/json/document.hpp"
#include "io/json/output.hpp"
#include "io/json/words.hpp"

namespace evenhand {

void write_certificate(JsonOutput& out, const Certificate& certificate, ResultFormat format);

// Checks the form of each step. Whether it holds is for the checker to say. The objective
// is stated outside the certificate.
Certificate read_certificate(JsonValue object, ResultFormat format);

}  // namespace evenhand
