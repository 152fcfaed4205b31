#pragma once

#include <string>
#include <string_view>

namespace evenhand::table {

// A cell as Markdown shows it: without the emphasis, links and code marks around whole words, and
// with its escapes undone. Underscores stay, as they are more often part of a name.
std::string without_markdown(std::string_view text);

}  // namespace evenhand::table
