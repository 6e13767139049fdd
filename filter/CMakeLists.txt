find_package(PkgConfig REQUIRED)
find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
find_package(cereal REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PNG REQUIRED)
pkg_check_modules(Deflate REQUIRED IMPORTED_TARGET libdeflate)
pkg_check_modules(Fontconfig REQUIRED IMPORTED_TARGET fontconfig)
pkg_check_modules(Freetype REQUIRED IMPORTED_TARGET freetype2)
pkg_check_modules(Harfbuzz REQUIRED IMPORTED_TARGET harfbuzz)
pkg_check_modules(Icu REQUIRED IMPORTED_TARGET icu-uc)
pkg_check_modules(Jpeg REQUIRED IMPORTED_TARGET libjpeg)
pkg_check_modules(Md4c REQUIRED IMPORTED_TARGET md4c)
pkg_check_modules(MuPDF REQUIRED mupdf)
pkg_check_modules(Tiff REQUIRED libtiff-4>=4.5)
pkg_check_modules(Zxing REQUIRED IMPORTED_TARGET zxing)
find_library(CSV_LIBRARY csv REQUIRED)
find_library(CUPS_LIBRARY cups REQUIRED)
find_library(ZINT_LIBRARY zint REQUIRED)

# A static MuPDF needs all of its own libraries too; pkg-config forgets HarfBuzz.
find_library(MUPDF_LIBRARY mupdf HINTS ${MuPDF_LIBRARY_DIRS} REQUIRED)
if(MUPDF_LIBRARY MATCHES "\\.a$")
  set(mupdf ${MuPDF_STATIC_LIBRARIES} PkgConfig::Harfbuzz)
else()
  set(mupdf ${MUPDF_LIBRARY})
endif()

# The target qrlabel-NAME, of all that is in the folder NAME. It may include the headers of the
# folders that it USES, which must have been declared above it, and of no others.
function(add_folder name)
  cmake_parse_arguments(PARSE_ARGV 1 folder "KNOWS_MUPDF" "" "USES;LIBRARIES")
  foreach(used ${folder_USES})
    if(NOT TARGET qrlabel-${used})
      message(FATAL_ERROR "${name}/ cannot use ${used}/, which does not come before it.")
    endif()
  endforeach()
  set(allowed ${name} ${folder_USES})
  if(folder_KNOWS_MUPDF)
    list(APPEND allowed mupdf)
    list(APPEND folder_LIBRARIES ${mupdf})
  endif()
  list(JOIN allowed "," allowed)

  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${name}/*.cc ${name}/*.h)
  add_custom_command(OUTPUT ${name}.checked
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/${name} -DALLOWED=${allowed}
      -P ${CMAKE_CURRENT_SOURCE_DIR}/check_includes.cmake
    COMMAND ${CMAKE_COMMAND} -E touch ${name}.checked
    DEPENDS ${files} check_includes.cmake
    COMMENT "Checking the includes of ${name}/"
    VERBATIM)
  list(FILTER files EXCLUDE REGEX "/main\\.cc$")
  add_library(qrlabel-${name} OBJECT ${files} ${name}.checked)
  set_target_properties(qrlabel-${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_include_directories(qrlabel-${name} PUBLIC .)
  target_link_libraries(qrlabel-${name} PUBLIC qrlabel::encoder fmt::fmt Boost::headers)
  target_link_libraries(qrlabel-${name} PRIVATE ${folder_LIBRARIES})
  # Calls that stay inside the shared library need no look-up when a program starts.
  target_compile_options(qrlabel-${name} PRIVATE -fno-semantic-interposition)
  # One set of precompiled headers serves all but web/ and cli/, so all take the flag that some libraries add.
  target_compile_options(qrlabel-${name} PRIVATE -pthread)
  if(name STREQUAL common)
    target_precompile_headers(qrlabel-common PRIVATE ${common_headers})
  elseif(NOT name MATCHES "^(web|cli)$")
    target_precompile_headers(qrlabel-${name} REUSE_FROM qrlabel-common)
  endif()
endfunction()

add_folder(common LIBRARIES PkgConfig::Icu)
add_folder(symbols USES common LIBRARIES ${ZINT_LIBRARY})
add_folder(markup USES common symbols)
add_folder(reading USES common symbols markup LIBRARIES PkgConfig::Icu)
add_folder(scanning USES common LIBRARIES ${CMAKE_DL_LIBS})
add_folder(layout USES common symbols markup scanning)
add_folder(input USES common markup reading layout KNOWS_MUPDF
  LIBRARIES PkgConfig::Freetype PkgConfig::Jpeg ${CMAKE_DL_LIBS} ${CUPS_LIBRARY})
target_include_directories(qrlabel-input SYSTEM PRIVATE ${Tiff_INCLUDE_DIRS})
add_folder(typeset USES common symbols markup reading layout input KNOWS_MUPDF
  LIBRARIES PkgConfig::Fontconfig PkgConfig::Harfbuzz PkgConfig::Icu PkgConfig::Md4c)
add_folder(printer USES common LIBRARIES PkgConfig::Deflate ${CUPS_LIBRARY})
add_folder(job USES common symbols markup scanning layout input typeset printer
  LIBRARIES cereal::cereal nlohmann_json::nlohmann_json PNG::PNG ${CSV_LIBRARY})
add_folder(cups USES common layout printer job LIBRARIES ${CUPS_LIBRARY})
add_folder(web USES common layout job cups LIBRARIES nlohmann_json::nlohmann_json)
add_folder(cli USES common symbols markup layout printer job cups web
  LIBRARIES Boost::program_options)
# Boost's and JSON's templates take long to optimise, and nothing here is in a hurry.
set(unhurried $<IF:$<OR:$<BOOL:${QRLABEL_SANITIZE}>,$<CONFIG:None>>,-O0,-Os>)
target_compile_options(qrlabel-web PRIVATE ${unhurried})
target_compile_options(qrlabel-cli PRIVATE ${unhurried})
target_precompile_headers(qrlabel-web PRIVATE ${common_headers})
target_precompile_headers(qrlabel-cli PRIVATE ${common_headers} <boost/program_options.hpp>)

# Gives SOURCE the file OUTPUT to include, with a {"name", "text"} for each of the further files.
# PART is NAME, or NAME_WE for a name without its ending.
function(embed source output part)
  file(GLOB files CONFIGURE_DEPENDS ${ARGN})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  foreach(file ${files})
    get_filename_component(name ${file} ${part})
    file(READ ${file} text)
    string(APPEND entries "{\"${name}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT generated/${output} CONTENT "@entries@" @ONLY)
  set_property(SOURCE ${source} PROPERTY INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/generated)
endfunction()
embed(job/starters.cc starters.inc NAME_WE job/starters/*.md)
embed(web/routes.cc page_files.inc NAME web/page/*.* ../docs/openapi.yaml)

# typeset/fonts.cc says why the build asks. Without an answer each text job does.
set(main_font "DejaVu Sans")
execute_process(COMMAND fc-list --format "%{file};" "${main_font}:weight=80:slant=0:width=100"
  OUTPUT_VARIABLE main_font_files ERROR_QUIET)
list(POP_FRONT main_font_files main_font_file)
set_property(SOURCE typeset/fonts.cc PROPERTY
  COMPILE_DEFINITIONS QRLABEL_MAIN_FONT="${main_font}" QRLABEL_MAIN_FONT_FILE="${main_font_file}")
set_property(SOURCE cups/vendor_driver.cc PROPERTY
  COMPILE_DEFINITIONS QRLABEL_SERVERBIN="${QRLABEL_CUPS_SERVERBIN}")
set_property(SOURCE cups/stored_ppd.cc PROPERTY
  COMPILE_DEFINITIONS QRLABEL_SERVERROOT="${QRLABEL_CUPS_SERVERROOT}")
file(RELATIVE_PATH models_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${qrlabel_models})
set_property(SOURCE cli/model_files.cc PROPERTY
  COMPILE_DEFINITIONS QRLABEL_MODELS="${qrlabel_models}" QRLABEL_MODELS_FROM_BIN="${models_from_bin}")

# A static MuPDF is 44 MB, so all but web/ and cli/ is linked once, into one library for both programs.
add_library(qrlabel-core SHARED)
target_include_directories(qrlabel-core PUBLIC .)
# libcups comes first, since most of the symbols that are looked up at the start are of its libraries.
target_link_libraries(qrlabel-core PRIVATE ${CUPS_LIBRARY})
target_link_libraries(qrlabel-core
  PUBLIC qrlabel::encoder fmt::fmt Boost::headers
  PRIVATE qrlabel-common qrlabel-symbols qrlabel-markup qrlabel-reading qrlabel-scanning qrlabel-layout
    qrlabel-input qrlabel-typeset qrlabel-printer qrlabel-job qrlabel-cups)
target_link_options(qrlabel-core PRIVATE
  LINKER:--exclude-libs,libmupdf.a:libmupdf-third.a LINKER:-Bsymbolic-functions
  LINKER:--gc-sections LINKER:--as-needed LINKER:-z,noexecstack)

add_executable(qrlabel-reader scanning/reader/main.cc)
target_include_directories(qrlabel-reader PRIVATE .)
target_link_libraries(qrlabel-reader PRIVATE PkgConfig::Zxing)
add_dependencies(qrlabel-core qrlabel-reader)

add_executable(qrlabel-filter cups/main.cc)
target_link_libraries(qrlabel-filter PRIVATE qrlabel-core)

# As an archive, from which the tests take what they need.
add_library(qrlabel-commands STATIC)
target_link_libraries(qrlabel-commands PUBLIC qrlabel-core Boost::program_options PRIVATE qrlabel-web qrlabel-cli)

add_executable(qrlabel cli/main.cc)
target_link_libraries(qrlabel PRIVATE qrlabel-commands)
target_compile_definitions(qrlabel PRIVATE QRLABEL_VERSION="${PROJECT_VERSION}")

set_target_properties(qrlabel-core qrlabel-reader qrlabel-filter qrlabel PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
  BUILD_RPATH "$ORIGIN")
# It needs only the system's libraries, and a path would be searched for each of them at every start.
set_target_properties(qrlabel-core qrlabel-reader PROPERTIES SKIP_BUILD_RPATH ON)
