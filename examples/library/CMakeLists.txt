# A project that uses mcdelta as a library. Copy this folder anywhere, and then:
#
#   cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX    # with an installed mcdelta
#   cmake -S . -B build -DMCDELTA_GIT_URL=URL         # or with its source
#   cmake --build build && build/top_pairs
cmake_minimum_required(VERSION 3.22)
project(top_pairs LANGUAGES CXX)

set(MCDELTA_GIT_URL "" CACHE STRING "Build mcdelta from this repository")
set(MCDELTA_GIT_TAG main CACHE STRING "Its branch, tag or commit")

if(MCDELTA_GIT_URL)
  set(MCDELTA_GET_PYTHIA ON)
  include(FetchContent)
  FetchContent_Declare(mcdelta GIT_REPOSITORY ${MCDELTA_GIT_URL} GIT_TAG ${MCDELTA_GIT_TAG})
  FetchContent_MakeAvailable(mcdelta)
else()
  find_package(mcdelta 0.1 REQUIRED COMPONENTS pythia)
endif()

add_executable(top_pairs top_pairs.cpp)
target_link_libraries(top_pairs PRIVATE mcdelta::pythia) # without Pythia: mcdelta::mcdelta
