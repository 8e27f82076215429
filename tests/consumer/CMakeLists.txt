# A project of a user's. It takes zform from ZFORM_GIT_URL or ZFORM_FOLDER, or else as installed.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)
enable_testing()

if(ZFORM_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(zform GIT_REPOSITORY ${ZFORM_GIT_URL} GIT_TAG ${ZFORM_GIT_TAG})
  FetchContent_MakeAvailable(zform)
elseif(ZFORM_FOLDER)
  add_subdirectory(${ZFORM_FOLDER} zform)
else()
  find_package(zform 1.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE zform::zform zform::verifier)
