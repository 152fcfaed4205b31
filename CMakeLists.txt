cmake_minimum_required(VERSION 3.22)
project(evenhand VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Max-min fair allocation of indivisible items, with certified bounds")

option(EVENHAND_WITH_CLP "Solve large linear programmes with Clp; without it they are left out" ON)
option(EVENHAND_WITH_THREADS "Start threads; without them the caller's thread does all the work" ON)
option(EVENHAND_BUILD_TESTS "Build the tests" OFF)
option(EVENHAND_BUILD_FUZZERS "Build the libFuzzer targets (see the fuzz preset)" OFF)
option(EVENHAND_BUILD_BENCHMARKS "Build the kernel benchmarks" OFF)
option(EVENHAND_BUILD_PYTHON "Build the Python extension" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

set(evenhand_with_clp ${EVENHAND_WITH_CLP})
set(evenhand_with_threads ${EVENHAND_WITH_THREADS})
include(cmake/Dependencies.cmake)
if(evenhand_missing)
  message(FATAL_ERROR "${evenhand_missing}")
endif()

function(evenhand_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Without fused multiply-add, a run takes the same steps whichever vector unit it finds.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-sign-compare
                                           -ffp-contract=off)
  # GCC 12 sees overlaps in plain string concatenation.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
  # In a unity build it takes included sources for headers.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  # Each folder is one translation unit, which halves a fresh build, unless CMAKE_UNITY_BUILD is OFF.
  if(NOT DEFINED CMAKE_UNITY_BUILD)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON)
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(ABSOLUTE_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER "${folder}" group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP "${group}")
  endforeach()
endfunction()

# The library is one archive, libevenhand.a, made of parts that each see only their own dependencies.
add_library(evenhand_library STATIC)
add_library(evenhand::evenhand ALIAS evenhand_library)
set_target_properties(evenhand_library PROPERTIES OUTPUT_NAME evenhand EXPORT_NAME evenhand)
target_compile_features(evenhand_library PUBLIC cxx_std_20)
target_include_directories(evenhand_library PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)

function(evenhand_add_part part)
  cmake_parse_arguments(PARSE_ARGV 1 part "" "" "SOURCES;LINKS")
  add_library(${part} OBJECT ${part_SOURCES})
  evenhand_configure(${part})
  set_target_properties(${part} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
  target_compile_definitions(${part} PRIVATE EVENHAND_VERSION="${PROJECT_VERSION}")
  target_include_directories(${part} PRIVATE include src)
  target_link_libraries(${part} PRIVATE ${part_LINKS})
  target_sources(evenhand_library PRIVATE $<TARGET_OBJECTS:${part}>)
  target_link_libraries(evenhand_library PRIVATE ${part_LINKS})
endfunction()

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} src/*.cpp)
set(io_sources ${core_sources})
list(FILTER io_sources INCLUDE REGEX "^src/io/")
list(REMOVE_ITEM core_sources ${io_sources} src/lp/clp_master.cpp src/lp/without_clp.cpp)
if(EVENHAND_BUILD_FUZZERS)  # they reach the readers, the writers and the checker, but not the solver
  list(FILTER core_sources INCLUDE REGEX "^src/(util|instance|proof|check)/")
endif()
evenhand_add_part(evenhand_core SOURCES ${core_sources} LINKS ${evenhand_core_dependencies})
if(NOT EVENHAND_WITH_THREADS)
  set_source_files_properties(src/util/thread_pool.cpp
                              PROPERTIES COMPILE_DEFINITIONS EVENHAND_WITHOUT_THREADS)
endif()

# The tsan preset leaves it out: it runs none of the solver's threads, and is slow to compile.
if(NOT EVENHAND_WITHOUT_IO)
  evenhand_add_part(evenhand_io SOURCES ${io_sources}
                    LINKS ${evenhand_core_dependencies} ${evenhand_io_dependencies})
endif()

if(EVENHAND_WITH_CLP)
  evenhand_add_part(evenhand_clp SOURCES src/lp/clp_master.cpp LINKS ${evenhand_clp_dependencies})
else()
  evenhand_add_part(evenhand_clp SOURCES src/lp/without_clp.cpp)
endif()

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
if(cli_sources)
  add_executable(evenhand ${cli_sources})
  evenhand_configure(evenhand)
  target_compile_definitions(evenhand PRIVATE EVENHAND_VERSION="${PROJECT_VERSION}")
  target_link_libraries(evenhand PRIVATE evenhand::evenhand CLI11::CLI11 fmt::fmt)
  if(PROJECT_IS_TOP_LEVEL)
    include(cmake/Install.cmake)
  endif()
endif()

if(EVENHAND_BUILD_TESTS OR EVENHAND_BUILD_FUZZERS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(EVENHAND_BUILD_BENCHMARKS)
  find_package(benchmark REQUIRED)
  file(GLOB kernel_sources CONFIGURE_DEPENDS bench/kernels/*.cpp)
  add_executable(kernel_benchmarks ${kernel_sources})
  evenhand_configure(kernel_benchmarks)
  target_include_directories(kernel_benchmarks PRIVATE src)
  target_link_libraries(kernel_benchmarks PRIVATE evenhand::evenhand benchmark::benchmark_main)
endif()

if(EVENHAND_BUILD_PYTHON)
  add_subdirectory(python)
endif()
