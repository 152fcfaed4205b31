#include "calls.hpp"

#include <emscripten.h>

#include <algorithm>
#include <array>
#include <new>

namespace evenhand::web {

namespace {

struct Call {
  std::string_view name;
  Json (*run)(const Request&);
};

Json command_call(const Request& request) { return request.command(); }

constexpr auto kCalls = std::to_array<Call>({{"options", describe_options},
                                             {"command", command_call},
                                             {"read", read_table_call},
                                             {"rows", rows_call},
                                             {"people", people_call},
                                             {"check", check_call},
                                             {"solve", solve_call},
                                             {"move", move_call},
                                             {"save", save_call},
                                             {"forget", forget_call},
                                             {"board", board_call},
                                             {"takers", takers_call}});

Json reply_to(const char* json) {
  try {
    const Request request(json);
    const auto call = std::ranges::find(kCalls, request.text("call"), &Call::name);
    if (call == kCalls.end()) throw InputError("there is no such call");
    return Json::object({{"reply", call->run(request)}});
  } catch (const InputError& error) {
    return Json::object({{"failure", failure(error)}});
  } catch (const std::bad_alloc&) {
    return Json::object({{"failure", failure(InputError("out of memory", ErrorCode::kTooLarge))}});
  } catch (const std::exception& error) {
    return Json::object({{"failure", failure(InputError(error.what()))}});
  }
}

}  // namespace

// The reply lasts until the next call.
extern "C" EMSCRIPTEN_KEEPALIVE const char* evenhand_call(const char* request) {
  static Json reply;
  reply = reply_to(request);
  return reply.text().c_str();
}

}  // namespace evenhand::web
