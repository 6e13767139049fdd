find_package(PkgConfig REQUIRED)
find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PNG REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(Libraries REQUIRED IMPORTED_TARGET freetype2 harfbuzz icu-uc libdeflate)
pkg_check_modules(MuPDF REQUIRED mupdf)
find_library(CUPS_LIBRARY cups REQUIRED)

# MuPDF is a static library of 44 MB, so it is linked once, into this one, for both programs.
add_library(qrlabel-core SHARED
  common/base64.cc
  common/child_process.cc
  common/error.cc
  common/failure.cc
  common/file.cc
  common/image.cc
  common/strings.cc
  common/units.cc
  cups/backend_port.cc
  cups/facts.cc
  cups/media.cc
  cups/model_reader.cc
  cups/ppd_values.cc
  cups/printer_option_table.cc
  cups/options.cc
  cups/ppd_file.cc
  cups/ppd_text.cc
  cups/printer_settings.cc
  cups/printer_state.cc
  cups/queue_settings.cc
  input/raster_reader.cc
  printer/raster_writer.cc
  cups/server.cc
  cups/standard_options.cc
  cups/status_lines.cc
  cups/vendor_driver.cc
  job/open_document.cc
  input/mupdf/dot_device.cc
  input/mupdf/jpeg_warnings.cc
  input/mupdf/mupdf.cc
  input/mupdf/outline.cc
  input/mupdf/rasteriser_guard.cc
  input/mupdf/drawable_range.cc
  input/mupdf/stream.cc
  input/pdf/actual_text.cc
  input/pdf/pdf_document.cc
  input/pdf/recording.cc
  input/picture.cc
  typeset/blocks.cc
  typeset/cell_layout.cc
  typeset/columns.cc
  typeset/fonts.cc
  typeset/label_layout.cc
  typeset/notice.cc
  typeset/paragraph.cc
  typeset/text_document.cc
  typeset/text_flow.cc
  typeset/text_reader.cc
  job/background_encoder.cc
  job/heap.cc
  job/labels.cc
  job/page_timer.cc
  job/print.cc
  job/spool.cc
  layout/composer.cc
  layout/crop.cc
  layout/free_space.cc
  layout/halftone.cc
  symbols/module_size.cc
  layout/page_fit.cc
  layout/sharing.cc
  layout/real_time_bytes.cc
  layout/placement.cc
  layout/stamp.cc
  reading/doubles.cc
  reading/gaps.cc
  reading/line_breaks.cc
  reading/line_measures.cc
  markup/options.cc
  reading/page_markup.cc
  markup/notation.cc
  markup/request.cc
  markup/scanner.cc
  reading/text_lines.cc
  reading/typed_characters.cc
  symbols/qr.cc
  printer/brother.cc
  printer/brother_pt.cc
  printer/brother_ql.cc
  printer/cpcl.cc
  printer/dymo450.cc
  printer/dymo550.cc
  printer/epl2.cc
  printer/escpos.cc
  printer/language.cc
  printer/pack_bits.cc
  printer/raster.cc
  printer/sender.cc
  printer/status_monitor.cc
  printer/tiles.cc
  printer/tspl.cc
  printer/vendor_port.cc
  printer/zpl.cc
  printer/zpl_graphic.cc
)
target_include_directories(qrlabel-core PUBLIC .)
set_property(SOURCE cups/vendor_driver.cc PROPERTY
  COMPILE_DEFINITIONS QRLABEL_SERVERBIN="${QRLABEL_CUPS_SERVERBIN}")
target_link_libraries(qrlabel-core
  PUBLIC qrlabel::encoder fmt::fmt Boost::headers
  PRIVATE ${MuPDF_STATIC_LIBRARIES} PkgConfig::Libraries ${CUPS_LIBRARY} Threads::Threads)
# Calls that stay inside the library need no look-up when a program starts.
target_compile_options(qrlabel-core PRIVATE -fno-semantic-interposition)
target_link_options(qrlabel-core PRIVATE
  LINKER:--exclude-libs,libmupdf.a:libmupdf-third.a LINKER:-Bsymbolic-functions
  LINKER:--gc-sections LINKER:--as-needed LINKER:-z,noexecstack
  LINKER:--wrap=jpeg_std_error,--wrap=fz_flatten_fill_path,--wrap=fz_flatten_stroke_path)

add_executable(qrlabel-filter cups/main.cc)
target_link_libraries(qrlabel-filter PRIVATE qrlabel-core)

add_library(qrlabel-commands STATIC
  cli/add_printer.cc
  cli/catalogue.cc
  cli/check.cc
  cli/command.cc
  cli/device_choice.cc
  cli/encode.cc
  cli/job_file.cc
  cli/model_files.cc
  cli/models.cc
  cli/output.cc
  cli/pictures.cc
  cli/preview.cc
  cli/questions.cc
  cli/render.cc
  cli/target.cc
  cli/terminal_reporter.cc
  cli/test_label.cc
  cli/test_page.cc
)
target_link_libraries(qrlabel-commands PUBLIC qrlabel-core Boost::program_options PRIVATE nlohmann_json::nlohmann_json PNG::PNG)
file(RELATIVE_PATH models_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${qrlabel_models})
target_compile_definitions(qrlabel-commands PRIVATE
  QRLABEL_MODELS="${qrlabel_models}"
  QRLABEL_MODELS_FROM_BIN="${models_from_bin}")

add_executable(qrlabel cli/main.cc)
target_link_libraries(qrlabel PRIVATE qrlabel-commands)
target_compile_definitions(qrlabel PRIVATE QRLABEL_VERSION="${PROJECT_VERSION}")

set_target_properties(qrlabel-core qrlabel-filter qrlabel PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
  BUILD_RPATH "$ORIGIN")
