find_package(Python 3.10 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "Evenhand needs Python 3.10 or later with its headers. On Debian or Ubuntu, run\n"
                      "  sudo apt-get install python3-dev")
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

file(GLOB binding_sources CONFIGURE_DEPENDS binding/*.cpp)
nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS ${binding_sources})
evenhand_configure(_core)
target_compile_definitions(_core PRIVATE EVENHAND_VERSION="${PROJECT_VERSION}")
target_include_directories(_core PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(_core PRIVATE evenhand::evenhand fmt::fmt)

install(TARGETS _core DESTINATION evenhand COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS evenhand DESTINATION evenhand/bin COMPONENT python EXCLUDE_FROM_ALL)
