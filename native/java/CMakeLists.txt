# Builds libhanpen_jni, which hanpen.Recognizer loads. Gradle's externalNativeBuild can name this file as it is.

cmake_minimum_required(VERSION 3.13)
project(hanpen_jni C)

if(NOT TARGET hanpen)
  add_subdirectory(../c hanpen)
endif()
set_target_properties(hanpen PROPERTIES POSITION_INDEPENDENT_CODE ON)

add_library(hanpen_jni SHARED hanpen_jni.c)
target_link_libraries(hanpen_jni PRIVATE hanpen::hanpen)

# The NDK has jni.h on its own path. On the desktop only the headers are needed, which a headless JDK has too.
if(NOT ANDROID)
  find_program(JAVAC javac)
  if(JAVAC AND NOT JAVA_HOME AND NOT DEFINED ENV{JAVA_HOME})
    # CMake itself knows only the places of older JDKs.
    get_filename_component(JAVAC_FILE ${JAVAC} REALPATH)
    get_filename_component(JAVA_HOME ${JAVAC_FILE}/../.. ABSOLUTE)
  endif()
  find_package(JNI QUIET)
  if(NOT JAVA_INCLUDE_PATH)
    message(FATAL_ERROR "jni.h was not found: install a JDK, or set JAVA_HOME")
  endif()
  target_include_directories(hanpen_jni PRIVATE ${JAVA_INCLUDE_PATH} ${JAVA_INCLUDE_PATH2})
endif()
