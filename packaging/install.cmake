# What `cmake --install` does for the driver. The encoder has its own rules.

# The filter must find the shared library whatever the prefix, so that too goes where CUPS is.
function(run_path target folder)
  file(RELATIVE_PATH relative ${folder} ${qrlabel_private_libdir})
  set_property(TARGET ${target} PROPERTY INSTALL_RPATH "$ORIGIN/${relative}" ${qrlabel_private_libdir})
endfunction()
run_path(qrlabel-filter ${QRLABEL_CUPS_SERVERBIN}/filter)
run_path(qrlabel ${CMAKE_INSTALL_FULL_BINDIR})

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME driver)
install(TARGETS qrlabel)
install(TARGETS qrlabel-core qrlabel-reader DESTINATION ${qrlabel_private_libdir})
install(TARGETS qrlabel-filter DESTINATION ${QRLABEL_CUPS_SERVERBIN}/filter)
install(DIRECTORY ${PROJECT_BINARY_DIR}/ppd/ DESTINATION ${qrlabel_models})
install(FILES ppd/qrlabel.types ppd/qrlabel.convs DESTINATION ${QRLABEL_CUPS_DATADIR}/mime)
configure_file(packaging/qrlabel-web.service.in qrlabel-web.service @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/qrlabel-web.service DESTINATION lib/systemd/system)
install(FILES packaging/qrlabel.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/qrlabel-filter.8 DESTINATION ${CMAKE_INSTALL_MANDIR}/man8)
install(FILES packaging/qrlabel.bash RENAME qrlabel
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
