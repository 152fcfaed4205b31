include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_directory ${CMAKE_INSTALL_LIBDIR}/cmake/evenhand)
set(config_file ${PROJECT_BINARY_DIR}/evenhand-config.cmake)
configure_file(cmake/evenhand-config.cmake.in ${config_file} @ONLY)
set(version_file ${PROJECT_BINARY_DIR}/evenhand-config-version.cmake)
write_basic_package_version_file(${version_file} COMPATIBILITY SameMajorVersion)

install(TARGETS evenhand)
install(TARGETS evenhand_library EXPORT evenhand-targets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/evenhand TYPE INCLUDE)
install(EXPORT evenhand-targets NAMESPACE evenhand:: DESTINATION ${package_directory})
install(FILES ${config_file} cmake/Dependencies.cmake ${version_file}
        DESTINATION ${package_directory})
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs/ TYPE DOC)
install(DIRECTORY schemas DESTINATION ${CMAKE_INSTALL_DATADIR}/evenhand)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Evenhand authors")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "The evenhand command, and the C++ library with its headers.")
# The command runs without these. Linking the library needs them.
list(JOIN evenhand_debian_packages ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)
include(CPack)
