cmake_minimum_required(VERSION 3.22)
include(encoder/version.cmake)
project(qrlabel VERSION ${QRLABEL_VERSION} LANGUAGES CXX)
if(POLICY CMP0167)
  cmake_policy(SET CMP0167 NEW)  # Boost brings its own CMake package.
endif()

# A project that fetches this one wants the encoder, and may have neither CUPS nor MuPDF.
option(QRLABEL_DRIVER "Build the filter, the command line and the models" ${PROJECT_IS_TOP_LEVEL})
option(QRLABEL_TESTS "Build the tests and benchmarks; tests/run installs what they need" OFF)
option(QRLABEL_WERROR "Treat warnings as errors" OFF)
option(QRLABEL_SANITIZE "Build with ASan and UBSan" OFF)
option(QRLABEL_FUZZ "Build the fuzz targets for libFuzzer; needs Clang" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_CXX_STANDARD 20)
  set(CMAKE_CXX_STANDARD_REQUIRED ON)
  set(CMAKE_CXX_EXTENSIONS OFF)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  add_compile_definitions(_FILE_OFFSET_BITS=64)  # A spool may pass 2 GiB on 32 bits too.
  add_compile_options(-Wall -Wextra -Wconversion $<$<BOOL:${QRLABEL_WERROR}>:-Werror>)
  add_compile_options(-Wno-psabi)  # On ARM, GCC notes each call that old compilers passed otherwise.
  add_compile_options(-ffp-contract=off)  # The same dots on ARM, where GCC fuses a * b + c.
  get_directory_property(plain_options COMPILE_OPTIONS)
  if(QRLABEL_SANITIZE)
    add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
      -D_GLIBCXX_ASSERTIONS -UNDEBUG -O1 -g1)
    add_link_options(-fsanitize=address,undefined)
  endif()
  if(QRLABEL_FUZZ)
    add_compile_options(-fsanitize=fuzzer-no-link)
    add_compile_definitions(FMT_HEADER_ONLY)  # Clang and GCC name one function of libfmt differently.
  endif()
endif()

add_subdirectory(encoder)

if(QRLABEL_DRIVER)
  include(packaging/folders.cmake)
  # Reading these anew for each file would be a third of the build's time.
  set(common_headers <algorithm> <array> <chrono> <cmath> <filesystem> <functional> <map> <memory>
    <optional> <set> <span> <string> <vector> <fmt/format.h> <fmt/ranges.h>)
  add_subdirectory(filter)
  add_subdirectory(ppd models)  # build/ppd holds nothing but PPD files.
  include(packaging/install.cmake)
  enable_testing()
  add_subdirectory(tests)
endif()
