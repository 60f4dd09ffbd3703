find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

add_subdirectory(fake_kernel)

add_executable(replay system/replay.cpp)
target_link_libraries(replay PRIVATE fake_board)

add_library(fuzz_targets STATIC fuzz/checks.cpp fuzz/clients.cpp fuzz/files.cpp fuzz/pages.cpp
    fuzz/mpd.cpp fuzz/mqtt.cpp fuzz/system_files.cpp)
target_include_directories(fuzz_targets PUBLIC fuzz)
target_link_libraries(fuzz_targets PUBLIC hd44780_daemon hd44780_pages)
if(SANITIZE MATCHES fuzzer)
    add_executable(fuzzer fuzz/main.cpp)
    target_link_libraries(fuzzer PRIVATE fuzz_targets)
    target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()

if(SANITIZE)
    # The tests spend their time here, and optimising cuts it to a third.
    foreach(library text scene simulator)
        target_compile_options(hd44780_${library} PRIVATE -O1)
    endforeach()
endif()

if(SANITIZE STREQUAL thread)
    # ThreadSanitizer can find nothing in a test that has one thread.
    file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS unit/*_thread_test.cpp)
    set(tested hd44780_daemon)
else()
    file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS unit/*.cpp fuzz/corpus_test.cpp)
    set(tested fuzz_targets)
endif()
add_executable(unit_tests ${unit_sources})
target_include_directories(unit_tests PRIVATE unit)
target_compile_definitions(unit_tests PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(unit_tests PRIVATE ${tested} GTest::gmock_main rapidcheck)
# Optimising the tests' own code would cost more time than it saves, and UBSan is for the product's.
target_compile_options(unit_tests PRIVATE -O0 -U_FORTIFY_SOURCE -fno-sanitize=undefined)

if(SANITIZE)
    # GCC 12's sanitizers crash at start under the wide address randomisation of recent kernels.
    set(runner setarch --addr-no-randomize)
    set(selection -m "not once")
endif()
add_test(NAME unit COMMAND ${runner} $<TARGET_FILE:unit_tests> --gtest_brief=1)
add_test(NAME integration
    COMMAND ${runner} /usr/bin/python3 -B -m pytest -q -n auto ${selection}
        ${CMAKE_CURRENT_SOURCE_DIR}/integration)
set_tests_properties(integration PROPERTIES
    ENVIRONMENT HD44780D_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY} RUN_SERIAL ON)
