# Uses the built dist/c and dist/java as an application would.

cmake_minimum_required(VERSION 3.13)
project(hanpen_tests C)

set(ROOT ${CMAKE_CURRENT_SOURCE_DIR}/../..)
add_subdirectory(${ROOT}/dist/java java)
target_compile_options(hanpen PRIVATE -std=c99 -pedantic -Wall -Wextra -Werror)

add_executable(driver driver.c)
add_executable(recognize ${ROOT}/examples/native/main.c ${ROOT}/examples/native/lines.c)
target_link_libraries(driver PRIVATE hanpen::hanpen)
target_link_libraries(recognize PRIVATE hanpen::hanpen)
