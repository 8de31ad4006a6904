# Cargo builds the static library and the command. CMake links the shared library from the former, and so gives it its
# soname and its list of exports.
cmake_minimum_required(VERSION 3.16)

file(STRINGS "${CMAKE_CURRENT_LIST_DIR}/Cargo.toml" version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(flange VERSION ${version} LANGUAGES C
        DESCRIPTION "Flat-injective presentations of multiparameter persistence modules")
if(NOT UNIX)
  message(FATAL_ERROR "This build is for Unix. Elsewhere, run `cargo build --profile dist --lib` and link what it makes.")
endif()
include(GNUInstallDirs)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(FLANGE_COMMAND "Build the command" ${top_level})
option(FLANGE_INSTALL "Add flange to what `cmake --install` lays down" ON)
set(FLANGE_CARGO_PROFILE dist CACHE STRING "Cargo's profile")
set(FLANGE_CARGO_TARGET "$ENV{CARGO_BUILD_TARGET}" CACHE STRING "The Rust target to build for, if it is not the host")
set(FLANGE_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Cargo's target directory")
set(FLANGE_CARGO_FLAGS "" CACHE STRING "More arguments for `cargo build`, as a list")
find_program(FLANGE_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin")
if(NOT FLANGE_CARGO)
  message(FATAL_ERROR "cargo was not found. Install Rust (https://rustup.rs), or set FLANGE_CARGO to its path.")
endif()

string(REGEX REPLACE "^(dev|test)$" debug folder "${FLANGE_CARGO_PROFILE}")
string(REGEX REPLACE "^bench$" release folder "${folder}")
if(FLANGE_COMMAND)
  set(selection --lib --bin flange)
else()
  set(selection --lib --no-default-features)
endif()
# Make does not pass its jobserver on to cargo, which would warn of that. The target decides where cargo puts its files,
# so it is settled here and not by the environment of the build.
set(environment --unset=MAKEFLAGS --unset=CARGO_BUILD_TARGET)
if(FLANGE_CARGO_TARGET)
  list(APPEND selection --target "${FLANGE_CARGO_TARGET}")
  string(PREPEND folder "${FLANGE_CARGO_TARGET}/")
  string(MAKE_C_IDENTIFIER "CARGO_TARGET_${FLANGE_CARGO_TARGET}_LINKER" linker)
  string(TOUPPER "${linker}" linker)
  foreach(variable ${linker} TARGET_CC)
    if(CMAKE_CROSSCOMPILING AND NOT DEFINED ENV{${variable}})
      list(APPEND environment "${variable}=${CMAKE_C_COMPILER}")
    endif()
  endforeach()
elseif(CMAKE_CROSSCOMPILING)
  message(WARNING "This is a cross build, but cargo will build for the host. Set FLANGE_CARGO_TARGET.")
endif()
if(APPLE AND CMAKE_OSX_DEPLOYMENT_TARGET)
  list(APPEND environment "MACOSX_DEPLOYMENT_TARGET=${CMAKE_OSX_DEPLOYMENT_TARGET}")
endif()
set(built "${FLANGE_CARGO_TARGET_DIR}/${folder}")
add_custom_target(flange_cargo
  COMMAND "${CMAKE_COMMAND}" -E env ${environment} "${FLANGE_CARGO}" build --locked ${selection}
          --profile "${FLANGE_CARGO_PROFILE}" --target-dir "${FLANGE_CARGO_TARGET_DIR}" ${FLANGE_CARGO_FLAGS}
  BYPRODUCTS "${built}/libflange.a"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)

# What Rust's standard library needs.
set(system_libraries pthread m ${CMAKE_DL_LIBS})
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  list(APPEND system_libraries rt util)
elseif(APPLE)
  list(APPEND system_libraries iconv)
endif()
set(headers
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/bindings/cpp>"
  "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")

# The header's functions are all that the shared library takes from the static one, and all that it exports.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/flange.h Cargo.toml)
file(STRINGS include/flange.h declarations REGEX "^[a-z][a-z0-9_ ]*[ *]flange_[a-z_]+\\(")
string(REGEX MATCHALL "flange_[a-z_]+\\(" functions "${declarations}")
list(TRANSFORM functions REPLACE "\\(" "")
file(GENERATE OUTPUT "${PROJECT_BINARY_DIR}/empty.c" CONTENT "typedef int flange_has_no_c_source;\n")
add_library(flange SHARED "${PROJECT_BINARY_DIR}/empty.c")
add_library(flange::flange ALIAS flange)
add_dependencies(flange flange_cargo)
target_include_directories(flange INTERFACE ${headers})
target_link_libraries(flange PRIVATE "${built}/libflange.a" ${system_libraries})
set_target_properties(flange PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
if(APPLE)
  # The install name is @rpath/libflange.0.dylib, whatever a parent project has set, so the installed tree may move.
  set_target_properties(flange PROPERTIES MACOSX_RPATH ON)
  list(TRANSFORM functions PREPEND "LINKER:-u,_")
  target_link_options(flange PRIVATE ${functions} "LINKER:-exported_symbol,_flange_*" LINKER:-dead_strip)
else()
  list(TRANSFORM functions PREPEND "LINKER:--undefined=")
  # The panic hook and each thread's last error outlive a dlclose, so the library stays loaded.
  target_link_options(flange PRIVATE ${functions} "LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map"
                      LINKER:--gc-sections LINKER:-z,nodelete)
endif()

if(IS_ABSOLUTE "${CMAKE_INSTALL_LIBDIR}")
  set(installed "${CMAKE_INSTALL_LIBDIR}")
else()
  set(installed "$<INSTALL_PREFIX>/${CMAKE_INSTALL_LIBDIR}")
endif()
add_library(flange_static INTERFACE)
add_library(flange::static ALIAS flange_static)
add_dependencies(flange_static flange_cargo)
set_target_properties(flange_static PROPERTIES EXPORT_NAME static)
target_include_directories(flange_static INTERFACE ${headers})
target_link_libraries(flange_static INTERFACE
  "$<BUILD_INTERFACE:${built}/libflange.a>" "$<INSTALL_INTERFACE:${installed}/libflange.a>" ${system_libraries})

if(FLANGE_INSTALL)
  include(cmake/install.cmake)
endif()
