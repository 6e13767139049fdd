# Where things are installed. CUPS looks only in its own folders, whatever the prefix.
include(GNUInstallDirs)
find_program(CUPS_CONFIG cups-config REQUIRED)

foreach(folder serverbin datadir serverroot)
  execute_process(COMMAND ${CUPS_CONFIG} --${folder}
    OUTPUT_VARIABLE cups_${folder} OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
endforeach()
set(QRLABEL_CUPS_SERVERBIN ${cups_serverbin} CACHE STRING "CUPS's folder of programs")
set(QRLABEL_CUPS_DATADIR ${cups_datadir} CACHE STRING "CUPS's folder of data")
set(QRLABEL_CUPS_SERVERROOT ${cups_serverroot} CACHE STRING "CUPS's folder of queues")

get_filename_component(qrlabel_private_libdir ${QRLABEL_CUPS_SERVERBIN}/../qrlabel ABSOLUTE)
set(qrlabel_models ${QRLABEL_CUPS_DATADIR}/model/qrlabel)
