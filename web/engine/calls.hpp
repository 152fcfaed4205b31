#pragma once

#include "json.hpp"
#include "request.hpp"

// What the page may ask. web/src/engine/protocol.ts gives each call's arguments and reply. Files
// are in the working folder, where the worker has put them.
namespace evenhand::web {

// table_calls.cpp
Json read_table_call(const Request& request);
Json rows_call(const Request& request);
Json people_call(const Request& request);
Json check_call(const Request& request);

// answer_calls.cpp
Json solve_call(const Request& request);
Json move_call(const Request& request);
Json save_call(const Request& request);
Json forget_call(const Request& request);

// board_calls.cpp
Json board_call(const Request& request);
Json takers_call(const Request& request);

}  // namespace evenhand::web
