# The encoder needs only the standard library and iconv, and builds on its own.
cmake_minimum_required(VERSION 3.22)
if(NOT DEFINED PROJECT_NAME OR NOT PROJECT_NAME STREQUAL "qrlabel")
  include(version.cmake)
  project(qrlabel-encoder VERSION ${QRLABEL_VERSION} LANGUAGES CXX)
endif()

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

add_library(qrlabel-encoder STATIC
  src/bit_stream.cc
  src/character_set.cc
  src/encoder.cc
  src/function_patterns.cc
  src/gs1.cc
  src/interleaving.cc
  src/masking.cc
  src/matrix.cc
  src/micro_qr.cc
  src/penalty.cc
  src/placement.cc
  src/reed_solomon.cc
  src/segmentation.cc
  src/shift_jis.cc
  src/structured_append.cc
  src/symbol_builder.cc)
add_library(qrlabel::encoder ALIAS qrlabel-encoder)
target_compile_features(qrlabel-encoder PUBLIC cxx_std_20)
target_include_directories(qrlabel-encoder PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(qrlabel-encoder PROPERTIES
  EXPORT_NAME encoder
  POSITION_INDEPENDENT_CODE ON
  ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

find_package(Iconv REQUIRED)
if(NOT Iconv_IS_BUILT_IN)
  target_include_directories(qrlabel-encoder PRIVATE ${Iconv_INCLUDE_DIRS})
  target_link_libraries(qrlabel-encoder PRIVATE ${Iconv_LIBRARIES})
  set(iconv_flag " -liconv")
endif()

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/qrlabel)
write_basic_package_version_file(qrlabel-config-version.cmake COMPATIBILITY AnyNewerVersion)
# Paths relative to the .pc file stay right when the prefix is chosen at installation.
file(RELATIVE_PATH pkgconfig_to_include
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(qrlabel-encoder.pc.in qrlabel-encoder.pc @ONLY)

install(TARGETS qrlabel-encoder EXPORT qrlabel COMPONENT encoder)
install(DIRECTORY include/ TYPE INCLUDE COMPONENT encoder)
install(EXPORT qrlabel NAMESPACE qrlabel:: FILE qrlabel-config.cmake
  DESTINATION ${package_dir} COMPONENT encoder)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/qrlabel-config-version.cmake
  DESTINATION ${package_dir} COMPONENT encoder)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/qrlabel-encoder.pc
  DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig COMPONENT encoder)
