#pragma once

namespace evenhand::cli {

// These set the process's allocator up for large instances. The library leaves that to its host.

// Each phase frees large arrays just before the next asks for more. By default the allocator hands
// them back to the system, and every page then has to be faulted in again.
void keep_freed_memory();

// Lets later threads reuse what reading has freed. They then share a lock, which costs little only
// where allocations are few and large.
void share_one_heap();

}  // namespace evenhand::cli
