# The sanitizers are for the product, and the tests compile faster without them.
if(PROJECT_IS_TOP_LEVEL AND NOT QRLABEL_FUZZ)
  set_directory_properties(PROPERTIES COMPILE_OPTIONS "${plain_options};-O1")
endif()
if(QRLABEL_SANITIZE)
  set_property(SOURCE robustness/limits_test.cc robustness/worker_test.cc
    PROPERTY COMPILE_DEFINITIONS QRLABEL_SANITIZE)
endif()

# The demo uses the decoders, so they need no test library.
find_package(ZLIB REQUIRED)

add_library(decoders STATIC
  decoders/brother.cc
  decoders/decoders.cc
  decoders/dymo.cc
  decoders/escpos.cc
  decoders/line_languages.cc
  decoders/niimbot.cc
  decoders/raster.cc
  decoders/star.cc
  decoders/zpl.cc)
target_include_directories(decoders PUBLIC .)
target_link_libraries(decoders PUBLIC qrlabel-core PRIVATE ZLIB::ZLIB ${CUPS_LIBRARY})

add_executable(stream-to-png decoders/stream_to_png.cc)
target_link_libraries(stream-to-png PRIVATE decoders qrlabel-commands)
set_target_properties(stream-to-png PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(QRLABEL_TESTS OR QRLABEL_FUZZ)
  add_subdirectory(fuzz)
endif()
if(NOT QRLABEL_TESTS)
  set_target_properties(decoders stream-to-png PROPERTIES EXCLUDE_FROM_ALL ON)
  return()
endif()

include(requirements.cmake)

add_library(support STATIC
  support/browser.cc
  support/cups_server.cc
  support/drawn_codes.cc
  support/expected_jobs.cc
  support/files.cc
  support/jobs.cc
  support/literal_page.cc
  support/mock_printer.cc
  support/models.cc
  support/pdf.cc
  support/peers.cc
  support/pictures.cc
  support/process.cc
  support/scanners.cc
  support/shipping_labels.cc
  support/simulated_niimbot.cc
  support/simulated_printers.cc
  support/simulation.cc
  support/stock_chain.cc
  support/vendor_ppds.cc
  support/web_server.cc)
target_compile_definitions(support PRIVATE
  QRLABEL_SOURCE="${PROJECT_SOURCE_DIR}" QRLABEL_BUILD="${PROJECT_BINARY_DIR}"
  QRLABEL_SERVERBIN="${QRLABEL_CUPS_SERVERBIN}" QRLABEL_DATADIR="${QRLABEL_CUPS_DATADIR}")
# zint comes before ZXing, whose version 3 exports the functions of another version of zint.
target_link_libraries(support PUBLIC
  decoders Boost::unit_test_framework nlohmann_json::nlohmann_json
  ${zint_LIBRARY} PkgConfig::libqrencode PkgConfig::zbar PkgConfig::zxing)
target_precompile_headers(support PRIVATE ${common_headers})

file(GLOB_RECURSE test_files CONFIGURE_DEPENDS *_test.cc)
add_executable(qrlabel-tests support/main.cc ${test_files})
target_include_directories(qrlabel-tests PRIVATE ${PROJECT_SOURCE_DIR}/encoder/src)
# Their time goes into the code under test.
target_compile_options(qrlabel-tests PRIVATE -O0)
if(Boost_VERSION VERSION_GREATER 1.83)
  # In Boost 1.92, every BOOST_TEST that has a message draws this warning.
  target_compile_options(qrlabel-tests PRIVATE -Wno-conversion)
endif()
target_link_libraries(qrlabel-tests PRIVATE support qrlabel-commands ZLIB::ZLIB)
target_precompile_headers(qrlabel-tests PRIVATE ${common_headers} <boost/test/unit_test.hpp>)
# It sets Boost.Test up before it includes it.
set_property(SOURCE support/main.cc PROPERTY SKIP_PRECOMPILE_HEADERS ON)
add_dependencies(qrlabel-tests qrlabel qrlabel-filter models)

configure_file(suites.cmake.in suites.cmake @ONLY)
set_property(DIRECTORY PROPERTY TEST_INCLUDE_FILES ${CMAKE_CURRENT_BINARY_DIR}/suites.cmake)

file(GLOB benchmark_files CONFIGURE_DEPENDS benchmarks/*.cc)
foreach(file ${benchmark_files})
  get_filename_component(name ${file} NAME_WE)
  add_executable(${name} ${file})
  target_link_libraries(${name} PRIVATE support ${qrcodegencpp_LIBRARY})
endforeach()
