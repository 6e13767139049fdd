# Usage: cmake -DFOLDER=path -DALLOWED=name,name -P check_includes.cmake
# Fails if a file in FOLDER includes a header of a folder that is not allowed, or of MuPDF.
cmake_minimum_required(VERSION 3.22)
string(REPLACE "," ";" allowed "${ALLOWED}")
file(GLOB_RECURSE files ${FOLDER}/*.cc ${FOLDER}/*.h)
file(GLOB folders RELATIVE ${FOLDER}/.. ${FOLDER}/../*)

foreach(file ${files})
  file(STRINGS ${file} lines REGEX "^[ \t]*#[ \t]*include")
  foreach(line ${lines})
    string(REGEX MATCH "([\"<])([^/\">]+)/(mupdf/)?" start "${line}")
    set(used "${CMAKE_MATCH_2}")
    if(CMAKE_MATCH_3)
      set(used mupdf)
    endif()
    # <cups/...> is libcups, and not our folder of that name.
    if(start STREQUAL "" OR start STREQUAL "<cups/" OR used IN_LIST allowed)
      continue()
    endif()
    if(used IN_LIST folders OR used MATCHES "^(mupdf|\\.\\.?)$" OR line MATCHES "\\.\\./")
      message(FATAL_ERROR "${file}: ${line}\nThis folder may use only: ${ALLOWED}. See docs/architecture.md.")
    endif()
  endforeach()
endforeach()
