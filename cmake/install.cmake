# What `cmake --install` lays down. With relative folders, the installed tree may be moved.
include(CMakePackageConfigHelpers)

set(package "${CMAKE_INSTALL_LIBDIR}/cmake/flange")
install(TARGETS flange flange_static EXPORT flange LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}")
install(FILES "${built}/libflange.a" DESTINATION "${CMAKE_INSTALL_LIBDIR}")
install(FILES include/flange.h bindings/cpp/flange.hpp DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY bindings/cpp/flange DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
if(FLANGE_COMMAND)
  install(PROGRAMS "${built}/flange" DESTINATION "${CMAKE_INSTALL_BINDIR}")
endif()

install(EXPORT flange NAMESPACE flange:: FILE flange-targets.cmake DESTINATION "${package}")
write_basic_package_version_file("${PROJECT_BINARY_DIR}/flange-config-version.cmake" COMPATIBILITY SameMajorVersion)
install(FILES cmake/flange-config.cmake "${PROJECT_BINARY_DIR}/flange-config-version.cmake" DESTINATION "${package}")

file(RELATIVE_PATH pc_prefix "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
file(RELATIVE_PATH pc_includedir "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
list(JOIN system_libraries " -l" pc_private)
# macOS finds a library whose install name starts with @rpath only through a run path of the program.
set(pc_run_path "")
if(APPLE)
  set(pc_run_path " -Wl,-rpath,\${libdir}")
endif()
configure_file(cmake/flange.pc.in flange.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/flange.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
