# Registers every ttest test with CTest:
#   cmake -S . -B build && ctest --test-dir build
cmake_minimum_required(VERSION 3.20)
project(brackets LANGUAGES NONE)

enable_testing()
include(GoogleTest)

# -DTTEST=/path/to/ttest chooses another copy.
find_program(TTEST ttest HINTS "${CMAKE_CURRENT_SOURCE_DIR}/node_modules/.bin" REQUIRED)
add_executable(ttest IMPORTED)
set_target_properties(ttest PROPERTIES IMPORTED_LOCATION "${TTEST}")

# An imported target is never built, so its tests are discovered when CTest starts.
gtest_discover_tests(ttest
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
  DISCOVERY_MODE PRE_TEST
  DISCOVERY_TIMEOUT 60
)

# CMake keeps the list until the executable changes, but here it is the test files that change.
file(CONFIGURE OUTPUT forget-tests.cmake @ONLY CONTENT [[
file(GLOB lists "@CMAKE_CURRENT_BINARY_DIR@/ttest*_tests*.cmake")
if(lists)
  file(REMOVE ${lists})
endif()
]])
set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES "${CMAKE_CURRENT_BINARY_DIR}/forget-tests.cmake")
