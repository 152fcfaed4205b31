# The library and this folder's calls, for Emscripten. It is a project apart from the main one, as it
# builds its own libraries and weighs each folder's speed against the time to compile it.
cmake_minimum_required(VERSION 3.22)
project(evenhand_engine LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
add_compile_options(-DNDEBUG -fwasm-exceptions -msimd128 -sSUPPORT_LONGJMP=0)
include(Libraries.cmake)

cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${root}src/*.cpp ${PROJECT_SOURCE_DIR}/*.cpp)
list(APPEND sources ${root}cli/option_values.cpp)
list(FILTER sources EXCLUDE REGEX "src/generate/|clp_master")
foreach(source ${sources})
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${root})
  string(MAKE_C_IDENTIFIER "${folder}" group)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()

function(add_part part optimisation)
  add_library(${part} OBJECT ${ARGN})
  set_target_properties(${part} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  target_compile_options(${part} PRIVATE ${optimisation} -ffp-contract=off -fpch-instantiate-templates
                                         "SHELL:-Xclang -fno-pch-timestamp"
                                         -Wall -Wno-sign-compare -Wno-deprecated-literal-operator)
  target_compile_definitions(${part} PRIVATE EVENHAND_WITHOUT_THREADS)
  target_include_directories(${part} PRIVATE ${root}include ${root}src ${root}cli)
  target_link_libraries(${part} PRIVATE libraries xlsxwriter)
  target_precompile_headers(${part} PRIVATE <algorithm> <functional> <map> <memory> <numeric>
                            <optional> <span> <string> <thread> <variant> <vector> <fmt/core.h>)
endfunction()

set(cold_folders "/(src/(approx|io/report|io/text|io/timings|solver/diagnosis)|cli|web/engine)/[^/]*$")
set(cold_sources ${sources})
list(FILTER cold_sources INCLUDE REGEX ${cold_folders})
list(FILTER sources EXCLUDE REGEX ${cold_folders})
set(warm_folders "src/(io|check|instance|solver)/")
set(warm_sources ${sources})
list(FILTER warm_sources INCLUDE REGEX ${warm_folders})
list(FILTER sources EXCLUDE REGEX ${warm_folders})
add_part(hot -O2 ${sources})
add_part(warm -Oz ${warm_sources})
add_part(cold -O0 ${cold_sources})

# Of a template that several parts use, the linker keeps the first copy, so the fastest goes first.
add_executable(engine $<TARGET_OBJECTS:hot> $<TARGET_OBJECTS:warm> $<TARGET_OBJECTS:cold>)
set_target_properties(engine PROPERTIES SUFFIX .mjs)
target_link_libraries(engine PRIVATE libraries xlsxwriter)
target_link_options(engine PRIVATE -O0 -fwasm-exceptions -sSUPPORT_LONGJMP=0 --no-entry -Wl,--strip-all
                    -sENVIRONMENT=worker -sMODULARIZE -sDYNAMIC_EXECUTION=0
                    -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sSTACK_SIZE=8MB -sINITIAL_HEAP=16MB
                    -sINCOMING_MODULE_JS_API=instantiateWasm,locateFile,printErr
                    -sEXPORTED_FUNCTIONS=_malloc,_free
                    -sEXPORTED_RUNTIME_METHODS=FS,UTF8ToString,stringToNewUTF8)
