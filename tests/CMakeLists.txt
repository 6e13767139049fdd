find_package(PkgConfig REQUIRED)
find_package(ZLIB REQUIRED)

add_library(decoders STATIC
  decoders/brother.cc
  decoders/decoders.cc
  decoders/dymo.cc
  decoders/escpos.cc
  decoders/line_languages.cc
  decoders/raster.cc
  decoders/zpl.cc)
target_include_directories(decoders PUBLIC .)
target_link_libraries(decoders PUBLIC qrlabel-core PRIVATE ZLIB::ZLIB ${CUPS_LIBRARY})

add_executable(stream-to-png decoders/stream_to_png.cc)
target_link_libraries(stream-to-png PRIVATE decoders qrlabel-commands)
set_target_properties(stream-to-png PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_subdirectory(fuzz)

find_package(Boost 1.74 QUIET COMPONENTS unit_test_framework)
find_package(nlohmann_json REQUIRED)
find_library(ZINT_LIBRARY zint)
find_library(NAYUKI_LIBRARY qrcodegencpp)
pkg_check_modules(Peers QUIET IMPORTED_TARGET libqrencode zbar zxing)
if(NOT (TARGET Boost::unit_test_framework AND ZINT_LIBRARY
        AND NAYUKI_LIBRARY AND Peers_FOUND))
  message(WARNING "The tests are left out, since their libraries are missing; tests/run installs them.")
  return()
endif()

add_library(support STATIC
  support/cups_server.cc
  support/expected_jobs.cc
  support/files.cc
  support/jobs.cc
  support/mock_printer.cc
  support/models.cc
  support/pdf.cc
  support/peers.cc
  support/pictures.cc
  support/process.cc
  support/scanners.cc
  support/simulation.cc
  support/stock_chain.cc
  support/vendor_ppds.cc)
target_compile_definitions(support PRIVATE
  QRLABEL_SOURCE="${PROJECT_SOURCE_DIR}" QRLABEL_BUILD="${PROJECT_BINARY_DIR}"
  QRLABEL_SERVERBIN="${QRLABEL_CUPS_SERVERBIN}" QRLABEL_DATADIR="${QRLABEL_CUPS_DATADIR}")
target_link_libraries(support PUBLIC
  decoders Boost::unit_test_framework nlohmann_json::nlohmann_json PkgConfig::Peers ${ZINT_LIBRARY})

# Each file holds one suite, and each suite is one test of ctest.
file(GLOB test_files CONFIGURE_DEPENDS */*_test.cc)
add_executable(qrlabel-tests support/main.cc ${test_files})
target_include_directories(qrlabel-tests PRIVATE ${PROJECT_SOURCE_DIR}/encoder/src)
target_compile_options(qrlabel-tests PRIVATE -O0)  # Their time goes into the code under test.
target_link_libraries(qrlabel-tests PRIVATE support qrlabel-commands)
add_dependencies(qrlabel-tests qrlabel qrlabel-filter models)
foreach(file ${test_files})
  file(STRINGS ${file} line REGEX "^BOOST_[A-Z]+_TEST_SUITE\\(" LIMIT_COUNT 1)
  string(REGEX REPLACE ".*\\(([a-z0-9_]+).*" "\\1" suite "${line}")
  add_test(NAME ${suite} COMMAND qrlabel-tests --run_test=${suite} --catch_system_errors=no)
endforeach()

add_test(NAME encoder_as_library
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/encoder/use_as_library ${PROJECT_SOURCE_DIR})

file(GLOB benchmark_files CONFIGURE_DEPENDS benchmarks/*.cc)
foreach(file ${benchmark_files})
  get_filename_component(name ${file} NAME_WE)
  add_executable(${name} ${file})
  target_link_libraries(${name} PRIVATE support ${NAYUKI_LIBRARY})
endforeach()
