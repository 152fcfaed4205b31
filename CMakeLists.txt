cmake_minimum_required(VERSION 3.22)
project(evenhand VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Max-min fair allocation of indivisible items, with certified bounds")

option(EVENHAND_BUILD_TESTS "Build the tests" OFF)
option(EVENHAND_BUILD_FUZZERS "Build the libFuzzer targets (see the fuzz preset)" OFF)
option(EVENHAND_BUILD_BENCHMARKS "Build the kernel benchmarks" OFF)
option(EVENHAND_BUILD_PYTHON "Build the Python extension" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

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

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
# For the tsan preset: src/io starts no threads, and is much of the time to compile.
if(EVENHAND_WITHOUT_IO)
  file(GLOB_RECURSE io_sources src/io/*.cpp)
  list(REMOVE_ITEM library_sources ${io_sources})
endif()
# The fuzzers reach the readers, the writers and the checker, but not the solver.
if(EVENHAND_BUILD_FUZZERS)
  file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/instance/*.cpp src/io/*.cpp
                                                      src/check/*.cpp)
endif()
add_library(evenhand_library STATIC ${library_sources})
add_library(evenhand::evenhand ALIAS evenhand_library)
evenhand_configure(evenhand_library)
set_target_properties(evenhand_library PROPERTIES OUTPUT_NAME evenhand EXPORT_NAME evenhand
                                                  POSITION_INDEPENDENT_CODE ON
                                                  CXX_VISIBILITY_PRESET hidden)
target_compile_definitions(evenhand_library PRIVATE EVENHAND_VERSION="${PROJECT_VERSION}")
target_include_directories(evenhand_library PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                            PRIVATE src)
target_link_libraries(evenhand_library PRIVATE ${evenhand_dependencies})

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
