# mcdelta_import_pythia(PREFIX) makes the target mcdelta::pythia_library, if that Pythia is built.
# Our build uses it, and so does find_package(mcdelta) in a project of the user's.
function(mcdelta_import_pythia prefix)
  # A glob, so that the next build notices when the library has appeared.
  file(GLOB libraries CONFIGURE_DEPENDS
    "${prefix}/lib*/libpythia8.so" "${prefix}/lib*/libpythia8.a")
  if(NOT libraries)
    return()
  endif()
  list(GET libraries -1 library)
  find_package(Threads REQUIRED)
  add_library(mcdelta::pythia_library UNKNOWN IMPORTED)
  set_target_properties(mcdelta::pythia_library PROPERTIES
    IMPORTED_LOCATION "${library}"
    INTERFACE_INCLUDE_DIRECTORIES "${prefix}/include"
    INTERFACE_LINK_LIBRARIES "Threads::Threads;${CMAKE_DL_LIBS}")
  # The layout of Pythia's classes depends on GZIP, so we must define it if its build did.
  execute_process(COMMAND grep -q gzstreambuf "${library}" RESULT_VARIABLE lacks_gzip)
  if(NOT lacks_gzip)
    find_package(ZLIB REQUIRED)
    target_compile_definitions(mcdelta::pythia_library INTERFACE GZIP)
    target_link_libraries(mcdelta::pythia_library INTERFACE ZLIB::ZLIB)
  endif()
  message(STATUS "Pythia: ${library}")
endfunction()
