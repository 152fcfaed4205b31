# The libraries, from the sources that fetch-libraries unpacked. Their own build scripts would spend
# minutes asking what the one platform has, so this file says it.

set(from ${CMAKE_BINARY_DIR}/../libraries)
set(made ${CMAKE_BINARY_DIR}/libzip)

function(configure_libzip)
  foreach(feature FILENO FSEEKO FTELLO LOCALTIME_R MKSTEMP SNPRINTF STRCASECMP STRDUP STRTOLL
                  STRTOULL STDBOOL_H STRINGS_H UNISTD_H)
    set(HAVE_${feature} ON)
  endforeach()
  set(SIZEOF_OFF_T 8)
  set(SIZEOF_SIZE_T 4)
  set(ZIP_STATIC ON)
  set(ZIP_NULLABLE_DEFINES "")
  set(LIBZIP_TYPES_INCLUDE "#include <inttypes.h>")
  foreach(bits 8 16 32 64)
    set(ZIP_INT${bits}_T int${bits}_t)
    set(ZIP_UINT${bits}_T uint${bits}_t)
  endforeach()
  configure_file(${from}/libzip/cmake-config.h.in ${made}/config.h)
  configure_file(${from}/libzip/cmake-zipconf.h.in ${made}/zipconf.h)

  # Its messages stand in its header, as in: #define ZIP_ER_SEEK 4 /* S Seek error */
  file(STRINGS ${from}/libzip/lib/zip.h errors REGEX "^#define ZIP_ER_")
  list(TRANSFORM errors REPLACE ".*/\\* . (.*) \\*/" "\"\\1\"" OUTPUT_VARIABLE texts)
  list(TRANSFORM errors REPLACE ".*/\\* (.) .*" "\\1" OUTPUT_VARIABLE kinds)
  list(LENGTH errors count)
  list(JOIN texts ", " texts)
  list(JOIN kinds ", " kinds)
  file(CONFIGURE OUTPUT ${made}/errors.c CONTENT [[
#include "zipint.h"
enum { N = ZIP_ET_NONE, S = ZIP_ET_SYS, Z = ZIP_ET_ZLIB };
const char* const _zip_err_str[] = {@texts@};
const int _zip_err_type[] = {@kinds@};
const int _zip_nerr_str = @count@;
]])
endfunction()
configure_libzip()

# Its hundred small files compile as one, but for those whose private names clash.
file(GLOB zip_sources ${from}/libzip/lib/*.c)
list(FILTER zip_sources EXCLUDE REGEX "crypto|win32|uwp|winzip|bzip2|_xz")
set(zip_loners ${zip_sources})
list(FILTER zip_loners INCLUDE REGEX "algorithm_deflate|source_(buffer|compress|file_|pkware_encode)")
list(REMOVE_ITEM zip_sources ${zip_loners})
set_source_files_properties(${zip_sources} ${made}/errors.c PROPERTIES UNITY_GROUP libzip)

set(zlib_sources adler32.c crc32.c deflate.c inffast.c inflate.c inftrees.c trees.c zutil.c)
list(TRANSFORM zlib_sources PREPEND ${from}/zlib/)

add_library(libraries STATIC ${zip_sources} ${zip_loners} ${made}/errors.c ${zlib_sources}
            ${from}/fmtlib/src/format.cc ${from}/pugixml/src/pugixml.cpp
            ${from}/simdjson/singleheader/simdjson.cpp ${from}/utf8proc/utf8proc.c)
target_include_directories(libraries SYSTEM PUBLIC ${made} ${from}/libzip/lib ${from}/zlib
                           ${from}/fmtlib/include ${from}/pugixml/src ${from}/simdjson/singleheader
                           ${from}/utf8proc)
target_compile_definitions(libraries PUBLIC PUGIXML_NO_XPATH UTF8PROC_STATIC)
target_compile_options(libraries PRIVATE -Os -w)

# Nearly all of its code is for charts and images, which the linker drops, so it is not optimised.
file(GLOB xlsx_sources ${from}/libxlsxwriter/src/*.c)
set(bundled ${from}/libxlsxwriter/third_party)
add_library(xlsxwriter STATIC ${xlsx_sources} ${bundled}/minizip/ioapi.c ${bundled}/minizip/zip.c)
target_include_directories(xlsxwriter SYSTEM PUBLIC ${from}/libxlsxwriter/include ${from}/zlib)
target_compile_definitions(xlsxwriter PRIVATE USE_NO_MD5 USE_STANDARD_TMPFILE NOCRYPT USE_FILE32API)
target_compile_options(xlsxwriter PRIVATE -O0 -w)

set_target_properties(libraries PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
