set(SYSTEMD_UNIT_DIR lib/systemd/system CACHE STRING "Where the units go")

# The plain units and the templates for further modules have one source.
function(make_units file unit instance title bus_name flags)
    set(command "${CMAKE_INSTALL_FULL_SBINDIR}/hd44780d${flags}")
    foreach(kind service socket)
        configure_file(hd44780d.${kind}.in ${file}.${kind} @ONLY)
        install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${file}.${kind} DESTINATION ${SYSTEMD_UNIT_DIR})
    endforeach()
endfunction()
make_units(hd44780d hd44780d main "" io.hd44780d1 "")
make_units(hd44780d@ hd44780d@%i %i " %i" io.hd44780d1.%i " --instance %i")

install(FILES io.hd44780d1.Display.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/dbus-1/interfaces)
