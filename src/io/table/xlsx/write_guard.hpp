#pragma once

#include <clocale>
#include <cstdint>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

namespace evenhand::table {

// libxlsxwriter writes only to a path, names its temporary files with rand(), and prints numbers in
// the caller's locale. While a XlsxWriteGuard lasts, it has a private folder, no other thread of
// ours beside it, and the C locale.
class XlsxWriteGuard {
 public:
  XlsxWriteGuard();
  XlsxWriteGuard(const XlsxWriteGuard&) = delete;
  XlsxWriteGuard& operator=(const XlsxWriteGuard&) = delete;
  ~XlsxWriteGuard();

  char* folder() { return folder_.data(); }
  std::string path() const { return folder_ + "/result.xlsx"; }

  // The finished workbook. The library does not notice when a temporary file fails to grow, so the
  // parts are read back and their rows counted.
  std::string collect(const std::vector<std::int64_t>& rows_by_sheet) const;

 private:
  // Python's signal handlers run while a workbook is written, and one may write another.
  std::lock_guard<std::recursive_mutex> turn_;
  std::string folder_;
  locale_t former_locale_ = nullptr;
};

[[noreturn]] void refuse_to_write(std::string_view cause);

}  // namespace evenhand::table
