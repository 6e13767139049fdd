find_program(PPDC ppdc REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.drv *.defs)
set(folder ${PROJECT_BINARY_DIR}/ppd)
add_custom_command(OUTPUT ${folder}/generic-zpl-203.ppd
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${folder}
  COMMAND ${PPDC} -D VERSION=${PROJECT_VERSION} -d ${folder} ${CMAKE_CURRENT_SOURCE_DIR}/qrlabel.drv
  # Print dialogs list a model by its nickname, beside those of other drivers.
  COMMAND find ${folder} -name *.ppd -exec sed -i "/^.NickName/s/, /, qrlabel /" {} +
  DEPENDS ${sources}
  COMMENT "Compiling the models"
  VERBATIM)

add_executable(check-models check_models.cc)
target_link_libraries(check-models PRIVATE qrlabel-core)
set_target_properties(check-models PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Named as a target, the check runs under CMAKE_CROSSCOMPILING_EMULATOR in a cross build.
add_custom_command(OUTPUT checked
  COMMAND check-models ${folder}
  COMMAND ${CMAKE_COMMAND} -E touch checked
  DEPENDS check-models ${folder}/generic-zpl-203.ppd
  COMMENT "Checking the models"
  VERBATIM)
add_custom_target(models ALL DEPENDS checked)
