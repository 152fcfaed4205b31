#include "io/table/xlsx/archive.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <new>

#include "evenhand/error.hpp"
#include "io/table/text.hpp"
#include "util/interruption.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kChunk = 1 << 20;

[[noreturn]] void refuse(zip_error_t* error) {
  const int code = zip_error_code_zip(error);
  if (code == ZIP_ER_MEMORY) throw std::bad_alloc();
  if (code == ZIP_ER_NOPASSWD || code == ZIP_ER_ENCRNOTSUPP) {
    throw InputError("the file is protected by a password; save a copy without one");
  }
  refuse_damaged(zip_error_strerror(error));
}

std::optional<zip_stat_t> stat_of(zip_t* archive, std::string part) {
  zip_stat_t stat;
  // Only an exact name is found without a search through all parts.
  if (zip_stat(archive, part.c_str(), 0, &stat) == 0) return stat;
  if (zip_stat(archive, part.c_str(), ZIP_FL_NOCASE, &stat) == 0) return stat;
  std::ranges::replace(part, '/', '\\');  // as some Windows programs write it
  if (zip_stat(archive, part.c_str(), ZIP_FL_NOCASE, &stat) == 0) return stat;
  return std::nullopt;
}

}  // namespace

Archive::Archive(std::string bytes, std::int64_t allowance)
    : bytes_(std::move(bytes)), allowance_(allowance) {
  zip_error_t error;
  zip_error_init(&error);
  const std::unique_ptr<zip_error_t, decltype(&zip_error_fini)> cleanup(&error, &zip_error_fini);
  zip_source_t* source = zip_source_buffer_create(bytes_.data(), bytes_.size(), 0, &error);
  if (source == nullptr) refuse(&error);
  archive_ = zip_open_from_source(source, ZIP_RDONLY, &error);
  if (archive_ == nullptr) {
    zip_source_free(source);  // the archive owns it only on success
    refuse(&error);
  }
}

Archive::~Archive() { zip_discard(archive_); }

std::optional<std::uint64_t> Archive::size_of(const std::string& part) const {
  const auto stat = stat_of(archive_, part);
  return stat ? std::optional(stat->size) : std::nullopt;
}

std::string Archive::read(const std::string& part) {
  const auto stat = stat_of(archive_, part);
  if (!stat) refuse_damaged(fmt::format("its part {} is missing", shown(part)));
  if (stat->size > static_cast<std::uint64_t>(allowance_ - unpacked_)) {
    throw InputError(
        fmt::format("the workbook unpacks to more than {} bytes; save the sheet as CSV",
                    allowance_),
        ErrorCode::kTooLarge);
  }
  unpacked_ += static_cast<std::int64_t>(stat->size);
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
      zip_fopen_index(archive_, stat->index, 0), &zip_fclose);
  if (!file) refuse(zip_get_error(archive_));

  // The stated size may be false either way, and the checksum is tested only on reading past the
  // end. So ask for one byte more, and touch memory only as data arrive.
  std::string text;
  text.reserve(std::min<std::uint64_t>(stat->size, 1000 * bytes_.size()) + 1);
  for (zip_int64_t count = 1; count > 0 && text.size() <= stat->size;) {
    const std::size_t done = text.size();
    text.resize(std::min<std::uint64_t>(done + kChunk, stat->size + 1));
    count = zip_fread(file.get(), text.data() + done, text.size() - done);
    if (count < 0) refuse(zip_file_get_error(file.get()));
    text.resize(done + count);
    allow_interruption_after(4 * count);
  }
  if (text.size() != stat->size) {
    refuse_damaged(fmt::format("its part {} is not of the stated size", shown(part)));
  }
  return text;
}

void refuse_damaged(std::string_view cause) {
  throw InputError(fmt::format("the workbook is damaged ({}); save it again", cause));
}

}  // namespace evenhand::table
