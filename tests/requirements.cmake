# What the tests need beyond the driver. No test is dropped for want of it.
find_package(PkgConfig REQUIRED)
find_package(nlohmann_json REQUIRED)
set(missing "")

find_package(Boost 1.74 QUIET CONFIG COMPONENTS unit_test_framework)
if(NOT TARGET Boost::unit_test_framework)
  list(APPEND missing Boost.Test)
endif()

foreach(module libqrencode zbar zxing)
  pkg_check_modules(${module} QUIET IMPORTED_TARGET ${module})
  if(NOT ${module}_FOUND)
    list(APPEND missing ${module})
  endif()
endforeach()

foreach(library qrcodegencpp zint)
  find_library(${library}_LIBRARY ${library})
  if(NOT ${library}_LIBRARY)
    list(APPEND missing lib${library})
  endif()
endforeach()

foreach(program cupsd git gs ipptool lp time gstoraster pdftopdf raster2dymolw rastertolabel rastertoptch)
  find_program(${program}_PROGRAM ${program} PATHS /usr/sbin ${QRLABEL_CUPS_SERVERBIN}/filter)
  if(NOT ${program}_PROGRAM)
    list(APPEND missing ${program})
  endif()
endforeach()

if(missing)
  list(JOIN missing ", " missing)
  message(FATAL_ERROR "The tests need what is not installed: ${missing}. "
    "tests/run installs it; -DQRLABEL_TESTS=OFF builds the driver alone.")
endif()
