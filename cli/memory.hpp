#pragma once

namespace evenhand::cli {

// Sets the process's allocator up for large instances. The library leaves that to its host.
void tune_allocator();

}  // namespace evenhand::cli
