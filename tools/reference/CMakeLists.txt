# Makes the reference files from their templates, and from the tables of verbs, commands and flags.

set(sources
    ${CMAKE_CURRENT_SOURCE_DIR}/completion.cpp
    ${CMAKE_CURRENT_SOURCE_DIR}/introspection.cpp
    ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp
    ${CMAKE_CURRENT_SOURCE_DIR}/man_pages.cpp
    ${PROJECT_SOURCE_DIR}/client/lcdctl/command_table.cpp
    ${PROJECT_SOURCE_DIR}/lib/protocol/bus_interface.cpp
    ${PROJECT_SOURCE_DIR}/lib/protocol/verb.cpp
    ${PROJECT_SOURCE_DIR}/lib/protocol/verb_table.cpp
)
set(include_folders ${PROJECT_SOURCE_DIR}/lib ${PROJECT_SOURCE_DIR}/daemon ${PROJECT_SOURCE_DIR}/client)

if(CMAKE_CROSSCOMPILING)
    # It must run on the machine that builds, so that machine's own compiler makes it.
    find_program(CXX_FOR_BUILD NAMES $ENV{CXX_FOR_BUILD} c++ g++ NO_CMAKE_FIND_ROOT_PATH REQUIRED)
    set(generator ${CMAKE_CURRENT_BINARY_DIR}/make_reference)
    list(TRANSFORM sources REPLACE "(.+)" "#include \"\\1\"\n" OUTPUT_VARIABLE includes)
    list(JOIN includes "" includes)
    file(CONFIGURE OUTPUT all.cpp CONTENT "@includes@" @ONLY)
    list(TRANSFORM include_folders PREPEND -I)
    add_custom_command(OUTPUT ${generator}
        COMMAND ${CXX_FOR_BUILD} -std=c++20 ${include_folders} -MD -MF ${generator}.d
            -o ${generator} ${CMAKE_CURRENT_BINARY_DIR}/all.cpp
        DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/all.cpp
        DEPFILE ${generator}.d
        VERBATIM)
else()
    set(generator make_reference)
    add_executable(make_reference ${sources})
    set_target_properties(make_reference PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    target_include_directories(make_reference PRIVATE ${include_folders})
    # It runs once, and in the build, where GCC 12's sanitizers may crash; see tools/test.
    target_compile_options(make_reference PRIVATE -O0 -U_FORTIFY_SOURCE -fno-sanitize=all)
    target_link_options(make_reference PRIVATE -fno-sanitize=all)
endif()

# reference_file(TEMPLATE DESTINATION [RENAME NAME]): makes and installs it.
function(reference_file template destination)
    cmake_path(GET template STEM LAST_ONLY name)
    set(made ${CMAKE_CURRENT_BINARY_DIR}/${name})
    add_custom_command(OUTPUT ${made}
        COMMAND ${generator} ${PROJECT_SOURCE_DIR}/${template} ${made}
        DEPENDS ${generator} ${PROJECT_SOURCE_DIR}/${template}
        VERBATIM)
    set(reference_files ${reference_files} ${made} PARENT_SCOPE)
    install(FILES ${made} DESTINATION ${destination} ${ARGN})
endfunction()

reference_file(docs/man/lcdctl.1.in ${CMAKE_INSTALL_MANDIR}/man1)
reference_file(docs/man/lcdpages.1.in ${CMAKE_INSTALL_MANDIR}/man1)
reference_file(docs/man/hd44780d.8.in ${CMAKE_INSTALL_MANDIR}/man8)
reference_file(client/lcdctl/lcdctl.bash.in ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
    RENAME lcdctl)
reference_file(systemd/io.hd44780d1.Display.xml.in ${CMAKE_INSTALL_DATADIR}/dbus-1/interfaces)
add_custom_target(reference ALL DEPENDS ${reference_files})
