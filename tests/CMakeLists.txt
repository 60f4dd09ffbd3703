find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

add_subdirectory(fake_kernel)

add_executable(replay system/replay.cpp)
target_link_libraries(replay PRIVATE fake_board)

add_library(fuzz_targets STATIC fuzz/checks.cpp fuzz/clients.cpp fuzz/files.cpp)
target_include_directories(fuzz_targets PUBLIC fuzz)
target_link_libraries(fuzz_targets PUBLIC hd44780_daemon hd44780_pages)
if(SANITIZE MATCHES fuzzer)
    add_executable(fuzzer fuzz/main.cpp)
    target_link_libraries(fuzzer PRIVATE fuzz_targets)
    target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()

add_executable(unit_tests
    fuzz/corpus_test.cpp
    unit/backlight/backlight_test.cpp
    unit/base/strings_test.cpp
    unit/base/values_test.cpp
    unit/bus/parallel_bus_test.cpp
    unit/controller/controller_test.cpp
    unit/controller/driver_test.cpp
    unit/controller/supervisor_test.cpp
    unit/daemon/config_test.cpp
    unit/daemon/lcdproc_test.cpp
    unit/daemon/module_thread_test.cpp
    unit/daemon/state_test.cpp
    unit/gpio/chip_finder_test.cpp
    unit/i2c/backpack_bus_test.cpp
    unit/i2c/modules_test.cpp
    unit/keys/contacts_test.cpp
    unit/menu/asking.cpp
    unit/menu/keypads_test.cpp
    unit/menu/menu_test.cpp
    unit/menu/random_keys_test.cpp
    unit/pages/pages_test.cpp
    unit/protocol/request_test.cpp
    unit/scene/composer_test.cpp
    unit/scene/drawing_test.cpp
    unit/scene/scene_test.cpp
    unit/scene/truth_test.cpp
    unit/screen/geometry_test.cpp
    unit/simulator/module_test.cpp
    unit/text/font_test.cpp
    unit/text/glyphs_test.cpp
    unit/text/rasteriser_test.cpp
    unit/text/spelling_test.cpp
    unit/text/terminal_test.cpp
    unit/text/stream_decoder_test.cpp
    unit/text/typeface_test.cpp
)
target_include_directories(unit_tests PRIVATE unit)
set_target_properties(unit_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 16)
target_compile_definitions(unit_tests PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(unit_tests PRIVATE fuzz_targets GTest::gmock_main rapidcheck)
# Optimising the tests' own code would cost more time than it saves.
target_compile_options(unit_tests PRIVATE -O0 -U_FORTIFY_SOURCE)

add_test(NAME unit COMMAND unit_tests --gtest_brief=1)
