#include "io/timings/listed_names.hpp"

#include <algorithm>
#include <string>

#include "io/table/text.hpp"

namespace evenhand::timings {

namespace {

constexpr std::int32_t kUnlisted = NameIndex::kAbsent;
constexpr std::size_t kDeepestPath = 12;  // folders that are compared

// The length of the path in "tests/a.py::test_add".
std::size_t path_length(std::string_view name) { return std::min(name.find("::"), name.size()); }

std::string plain_path(std::string_view name) {
  std::string path(name);
  std::replace(path.data(), path.data() + path_length(name), '\\', '/');
  return path.starts_with("./") ? path.substr(2) : path;
}

bool is_absolute_path(std::string_view path) {
  return path.starts_with('/') || (path.size() > 2 && path.substr(1, 2) == ":/");
}

// The path without its first folder, without its first two, and so on.
std::vector<std::string_view> tails_of(std::string_view path) {
  std::vector<std::string_view> tails;
  for (std::size_t at = path_length(path); at-- > 0 && tails.size() < kDeepestPath;) {
    if (path[at] == '/') tails.insert(tails.begin(), path.substr(at + 1));
  }
  return tails;
}

std::string dotted(std::string_view name) {
  std::string key;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const bool is_scope = name.substr(at, 2) == "::";
    key += is_scope || name[at] == '/' ? '.' : name[at];
    if (is_scope) ++at;
  }
  return key;
}

}  // namespace

void ListedNames::Keys::add(std::string_view key, std::int32_t listed) {
  if (keys_.add(key)) {
    listed_.push_back(listed);
  } else {
    listed_[keys_.find(key)] = kUnlisted;
  }
}

std::int32_t ListedNames::Keys::find(std::string_view key) const {
  const std::int32_t at = keys_.find(key);
  return at == kUnlisted ? kUnlisted : listed_[at];
}

ListedNames::ListedNames(const Names& listed) : listed_(listed) {
  for (std::int32_t at = 0; at < listed.size(); ++at) {
    exact_.add(listed[at], at);
    std::string path = plain_path(listed[at]);
    paths_.add(path, at);
    if (is_absolute_path(path)) {
      for (const std::string_view tail : tails_of(path)) tails_.add(tail, at);
    }
    const std::size_t end = path_length(path);
    const std::size_t dot = path.substr(0, end).find_last_of("./");
    if (dot == table::kNowhere || path[dot] != '.') continue;
    path.erase(dot, end - dot);
    classes_.add(dotted(path), at);
    for (const std::string_view tail : tails_of(path)) classes_.add(dotted(tail), at);
  }
}

std::string_view ListedNames::find(std::string_view name) const {
  if (listed_.size() == 0 || name.empty()) return {};
  std::int32_t at = exact_.find(name);
  if (at == kUnlisted) at = find_path(name);
  if (at == kUnlisted) at = find_class(name);
  return at == kUnlisted ? std::string_view() : listed_[at];
}

std::int32_t ListedNames::find_path(std::string_view name) const {
  const std::string path = plain_path(name);
  if (const std::int32_t at = paths_.find(path); at != kUnlisted) return at;
  if (!is_absolute_path(path)) return tails_.find(path);
  for (const std::string_view tail : tails_of(path)) {
    if (const std::int32_t at = paths_.find(tail); at != kUnlisted) return at;
  }
  return kUnlisted;
}

// A file may hold classes of other names, and classes within those.
std::int32_t ListedNames::find_class(std::string_view name) const {
  if (path_length(name) < name.size()) return classes_.find(dotted(name));
  for (std::size_t depth = 0; depth < kDeepestPath; ++depth) {
    if (const std::int32_t at = classes_.find(name); at != kUnlisted) return at;
    const std::size_t last = name.find_last_of(".$");
    if (last >= name.size() - 1 || name[last + 1] < 'A' || name[last + 1] > 'Z') break;
    name = name.substr(0, last);
    if (name.empty()) break;
  }
  return kUnlisted;
}

}  // namespace evenhand::timings
