# Builds the library with cargo, and installs it as a package that can be moved and needs no Rust.
cmake_minimum_required(VERSION 3.20)

get_filename_component(root "${CMAKE_CURRENT_SOURCE_DIR}/.." ABSOLUTE)
file(STRINGS "${root}/Cargo.toml" version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
file(STRINGS "${root}/include/diesmith.h" abi REGEX "^#define DSM_ABI_VERSION ")
string(REGEX MATCH "[0-9]+$" abi "${abi}")

project(diesmith VERSION ${version} DESCRIPTION "Die and mold design kernels" LANGUAGES C)
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

find_program(CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" REQUIRED)
if(DEFINED ENV{CARGO_TARGET_DIR})
  get_filename_component(default_target_dir "$ENV{CARGO_TARGET_DIR}" ABSOLUTE BASE_DIR "${root}")
else()
  set(default_target_dir "${root}/target")
endif()
set(DIESMITH_TARGET_DIR "${default_target_dir}" CACHE PATH "Where cargo builds")
set(DIESMITH_RUST_TARGET "" CACHE STRING "Rust's name for the platform, when cross-compiling")
set(DIESMITH_CARGO_FLAGS "" CACHE STRING "Further arguments to cargo build, as a list")
set(cargo_flags ${DIESMITH_CARGO_FLAGS})
if(CMAKE_BUILD_TYPE STREQUAL "Debug")
  set(built "${DIESMITH_TARGET_DIR}/${DIESMITH_RUST_TARGET}/debug")
else()
  set(built "${DIESMITH_TARGET_DIR}/${DIESMITH_RUST_TARGET}/release")
  list(APPEND cargo_flags --release)
endif()
if(DIESMITH_RUST_TARGET)
  list(APPEND cargo_flags --target "${DIESMITH_RUST_TARGET}")
elseif(CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "To cross-compile, set DIESMITH_RUST_TARGET, for example to x86_64-pc-windows-gnu")
endif()

add_custom_target(cargo_build ALL
  COMMAND "${CARGO}" build --locked --target-dir "${DIESMITH_TARGET_DIR}" ${cargo_flags}
  WORKING_DIRECTORY "${root}"
  USES_TERMINAL VERBATIM)

# `library` is the file that programs load, and `link_name` the one that linkers look for.
set(library_dir "${CMAKE_INSTALL_LIBDIR}")
if(WIN32)
  set(library_dir "${CMAKE_INSTALL_BINDIR}")
  set(library "diesmith.dll")
  if(MSVC)
    set(link_name "diesmith.dll.lib")
  else()
    set(link_name "libdiesmith.dll.a")
  endif()
  install(PROGRAMS "${built}/${library}" DESTINATION "${library_dir}")
  install(FILES "${built}/${link_name}" DESTINATION "${CMAKE_INSTALL_LIBDIR}")
else()
  set(link_name "libdiesmith${CMAKE_SHARED_LIBRARY_SUFFIX}")
  if(APPLE)
    set(library "libdiesmith.${abi}.dylib")
  else()
    set(library "libdiesmith.so.${abi}")
  endif()
  install(PROGRAMS "${built}/${link_name}" DESTINATION "${library_dir}" RENAME "${library}")
  file(CREATE_LINK "${library}" "${PROJECT_BINARY_DIR}/${link_name}" SYMBOLIC)
  install(FILES "${PROJECT_BINARY_DIR}/${link_name}" DESTINATION "${library_dir}")
endif()

install(PROGRAMS "${built}/diesmith${CMAKE_EXECUTABLE_SUFFIX}" TYPE BIN)
install(DIRECTORY "${root}/include/" TYPE INCLUDE)
install(FILES "${root}/LICENSE-APACHE" "${root}/LICENSE-MIT" "${root}/LICENSE-FONT" TYPE DOC)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/diesmith")
configure_package_config_file(diesmith-config.cmake.in diesmith-config.cmake
  INSTALL_DESTINATION "${package_dir}"
  PATH_VARS library_dir CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR)
# A program written against one release works with every later one.
write_basic_package_version_file(diesmith-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/diesmith-config.cmake" "${PROJECT_BINARY_DIR}/diesmith-config-version.cmake"
  DESTINATION "${package_dir}")

file(RELATIVE_PATH pc_to_include "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(diesmith.pc.in diesmith.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/diesmith.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
