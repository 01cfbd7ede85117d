# libmcdelta.so, and the targets that other projects link (docs/api.md). It takes from the parts
# what src/api needs, and shows only what include/mcdelta declares. None of those parts links
# Pythia, which would clash with that of the library's user.

set(exports ${PROJECT_SOURCE_DIR}/src/api/exports.map)
add_library(mcdelta_library SHARED $<TARGET_OBJECTS:mcdelta_api>)
add_library(mcdelta::mcdelta ALIAS mcdelta_library)
target_link_libraries(mcdelta_library PRIVATE mcdelta_run)
target_link_options(mcdelta_library PRIVATE
  LINKER:--version-script=${exports} LINKER:--as-needed)
target_include_directories(mcdelta_library INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_compile_features(mcdelta_library INTERFACE cxx_std_17)
# SOVERSION rises when a public struct grows, since a program must then be compiled again.
set_target_properties(mcdelta_library PROPERTIES
  OUTPUT_NAME mcdelta EXPORT_NAME mcdelta LINKER_LANGUAGE CXX LINK_DEPENDS ${exports}
  VERSION ${PROJECT_VERSION} SOVERSION 0.3)

if(MCDELTA_HAVE_PYTHIA)
  add_library(mcdelta_with_pythia INTERFACE)
  add_library(mcdelta::pythia ALIAS mcdelta_with_pythia)
  target_link_libraries(mcdelta_with_pythia INTERFACE mcdelta_library mcdelta::pythia_library)
  if(MCDELTA_TESTS)
    # For tools/lint; the tests build it as a project of its own.
    add_executable(top_pairs EXCLUDE_FROM_ALL examples/library/top_pairs.cpp)
    target_link_libraries(top_pairs PRIVATE mcdelta::pythia)
  endif()
endif()
