cmake_minimum_required(VERSION 3.22)
project(mcdelta VERSION 0.2.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT PROJECT_IS_TOP_LEVEL)
  include(cmake/Subproject.cmake)
elseif(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

option(MCDELTA_TESTS "Build the tests" OFF)
option(MCDELTA_WARNINGS_AS_ERRORS "Stop at a compiler warning" OFF)

include(cmake/Dependencies.cmake)
include(cmake/Pythia.cmake)
include(cmake/Parts.cmake)
include(cmake/Gridpack.cmake)

configure_file(cmake/version.hpp.in generated/core/version.hpp @ONLY)

# Each part may include only the parts above it; docs/architecture.md gives their jobs.
mcdelta_part(core LINK fmt::fmt ${CMAKE_DL_LIBS})
mcdelta_part(model USES core)
mcdelta_part(pdf USES model)
mcdelta_part(process USES model)
mcdelta_part(tree USES process)
mcdelta_part(loop USES tree LINK ${QD_LIBRARY})
mcdelta_part(phase_space USES model LINK ${FASTJET_LIBRARY})
mcdelta_part(fks USES pdf tree loop phase_space)
mcdelta_part(shower USES model)
mcdelta_part(matching USES fks shower)
mcdelta_part(sampling USES core LINK TBB::tbb)
mcdelta_part(event USES core LINK ZLIB::ZLIB ${ISAL_LIBRARY} pugixml::pugixml)
if(MCDELTA_HAVE_PYTHIA)
  mcdelta_part(pythia USES pdf shower event LINK TBB::tbb mcdelta::pythia_library)
  # src/pythia/quick_shower.hpp says why.
  target_compile_options(mcdelta_pythia PRIVATE -fno-access-control)
  if(TARGET pythia_tests)
    target_compile_options(pythia_tests PRIVATE -fno-access-control)
  endif()
else()
  add_library(mcdelta_pythia INTERFACE)
endif()
mcdelta_part(analysis USES event LINK ${FASTJET_LIBRARY})
mcdelta_part(run USES matching sampling event pythia analysis
  LINK tomlplusplus::tomlplusplus)
# Its time goes to its kernels, and JSON and TOML are slow to optimise.
target_compile_options(mcdelta_run PRIVATE -O1)
mcdelta_part(mg5 USES run)
# It only reads cards. Not -O0: the linker may pick its copy of a template for all other parts too.
target_compile_options(mcdelta_mg5 PRIVATE -O1)
mcdelta_part(api USES run)
include(cmake/Library.cmake)

add_executable(amplitudes_benchmark EXCLUDE_FROM_ALL benchmarks/amplitudes.cpp)
target_link_libraries(amplitudes_benchmark PRIVATE mcdelta_run)

if(MCDELTA_TESTS AND MCDELTA_HAVE_PYTHIA)
  add_executable(stock_pythia tests/cli/stock_pythia.cpp)
  target_link_libraries(stock_pythia PRIVATE mcdelta_options mcdelta::pythia_library)
  target_compile_options(stock_pythia PRIVATE -fno-access-control)
  add_executable(cms_pythia tests/cli/cms_pythia.cpp)
  target_link_libraries(cms_pythia PRIVATE
    mcdelta_options mcdelta::pythia_library pugixml::pugixml)
  target_compile_options(cms_pythia PRIVATE -O1 -fno-access-control)
endif()

file(GLOB app_sources CONFIGURE_DEPENDS src/app/*.cpp)
add_executable(mcdelta ${app_sources})
target_link_libraries(mcdelta PRIVATE mcdelta_mg5 mcdelta_run)
# Nothing here takes any time, and CLI11 is slow to optimise. Not -O0, as for mcdelta_mg5.
target_compile_options(mcdelta PRIVATE -O1)

# Another project builds only what it links, and keeps its own rules for installing and packaging.
if(NOT PROJECT_IS_TOP_LEVEL)
  set_property(DIRECTORY PROPERTY EXCLUDE_FROM_ALL ON)
  return()
endif()

include(cmake/Mpi.cmake)
include(cmake/Fuzz.cmake)
include(cmake/Install.cmake)
