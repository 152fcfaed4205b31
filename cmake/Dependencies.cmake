# Finds what the library links, for its own build and for projects that use the installed package.
# Reads evenhand_with_clp and evenhand_with_threads. Sets evenhand_PART_dependencies (targets) for the
# parts core, io and clp, evenhand_debian_packages, and evenhand_missing (a message, or empty).

set(evenhand_core_dependencies "")
set(evenhand_io_dependencies "")
set(evenhand_clp_dependencies "")
set(evenhand_debian_packages "")
set(evenhand_absent "")
set(evenhand_missing "")

macro(evenhand_note_dependency part found target debian_package)
  list(APPEND evenhand_${part}_dependencies ${target})
  list(APPEND evenhand_debian_packages ${debian_package})
  if(NOT ${found})
    string(APPEND evenhand_absent " ${debian_package}")
  endif()
endmacro()

macro(evenhand_find_with_cmake part name debian_package)
  find_package(${name} QUIET)
  evenhand_note_dependency(${part} ${name}_FOUND ${name}::${name} ${debian_package})
endmacro()

macro(evenhand_find_with_pkg_config part name debian_package)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(evenhand_${name} QUIET IMPORTED_TARGET ${name})
  endif()
  evenhand_note_dependency(${part} evenhand_${name}_FOUND PkgConfig::evenhand_${name}
                           ${debian_package})
endmacro()

if(evenhand_with_threads)
  find_package(Threads REQUIRED)
  list(APPEND evenhand_core_dependencies Threads::Threads)
endif()
find_package(PkgConfig QUIET)
evenhand_note_dependency(core PKG_CONFIG_FOUND "" pkg-config)
evenhand_find_with_cmake(core fmt libfmt-dev)
evenhand_find_with_cmake(io simdjson libsimdjson-dev)
evenhand_find_with_cmake(io pugixml libpugixml-dev)
if(evenhand_with_clp)
  evenhand_find_with_pkg_config(clp clp coinor-libclp-dev)
endif()
evenhand_find_with_pkg_config(io libzip libzip-dev)
evenhand_find_with_pkg_config(io xlsxwriter libxlsxwriter-dev)
evenhand_find_with_pkg_config(core libutf8proc libutf8proc-dev)
if(APPLE)  # elsewhere it is part of the C library
  list(APPEND evenhand_io_dependencies iconv)
endif()

if(NOT CMAKE_FIND_PACKAGE_NAME STREQUAL "evenhand")  # only the executable needs it
  find_package(CLI11 QUIET)
  if(NOT CLI11_FOUND)
    string(APPEND evenhand_absent " libcli11-dev")
  endif()
endif()

if(evenhand_absent)
  string(CONCAT evenhand_missing
         "Evenhand needs libraries that are not installed. On Debian or Ubuntu, run\n"
         "  sudo apt-get install${evenhand_absent}\n"
         "Elsewhere, install the development packages of the same libraries.")
endif()
