# add_subdirectory(path/to/hanpen/dist/c hanpen), then target_link_libraries(your_program PRIVATE hanpen::hanpen).

cmake_minimum_required(VERSION 3.13)
project(hanpen C)

add_library(hanpen STATIC hanpen.c)
add_library(hanpen::hanpen ALIAS hanpen)
target_include_directories(hanpen PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_features(hanpen PRIVATE c_std_99)

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  # Translated code is many times slower unoptimised, so a debug build optimises it too.
  target_compile_options(hanpen PRIVATE -O2 -fno-math-errno -ffunction-sections)
  target_link_libraries(hanpen PUBLIC m)
endif()
