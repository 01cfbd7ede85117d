# Finds Pythia 8: the user's own install, or else the pinned release that tools/pythia has put into
# the cache. Sets MCDELTA_PDF_DATA_DIR, and, if the library is there, MCDELTA_HAVE_PYTHIA and the
# target Pythia8::pythia8. Generating events needs only the PDF grids.

set(PYTHIA8_DIR "" CACHE PATH "Prefix of Pythia 8; by default that of tools/pythia")
set(MCDELTA_PDF_DATA_DIR "" CACHE PATH "Folder of the built-in PDF grids; by default Pythia's")

if(PYTHIA8_DIR)
  set(pythia_prefix ${PYTHIA8_DIR})
elseif(NOT "$ENV{MCDELTA_CACHE}" STREQUAL "")
  set(pythia_prefix $ENV{MCDELTA_CACHE}/pythia-8.318.0)
elseif(NOT "$ENV{XDG_CACHE_HOME}" STREQUAL "")
  set(pythia_prefix $ENV{XDG_CACHE_HOME}/mcdelta/pythia-8.318.0)
else()
  set(pythia_prefix $ENV{HOME}/.cache/mcdelta/pythia-8.318.0)
endif()

if(NOT MCDELTA_PDF_DATA_DIR)
  set(MCDELTA_PDF_DATA_DIR ${pythia_prefix}/share/Pythia8/pdfdata)
endif()
if(NOT IS_DIRECTORY ${MCDELTA_PDF_DATA_DIR})
  message(WARNING "There are no PDF grids in ${MCDELTA_PDF_DATA_DIR}, so no set is built in. "
                  "Run tools/pythia fetch, or set PYTHIA8_DIR.")
endif()

# A glob, so that the next build notices when the library has appeared.
file(GLOB pythia_libraries CONFIGURE_DEPENDS
  ${pythia_prefix}/lib*/libpythia8.so ${pythia_prefix}/lib*/libpythia8.a)
if(pythia_libraries)
  set(MCDELTA_HAVE_PYTHIA 1)
  list(GET pythia_libraries -1 pythia_library)
  find_package(Threads REQUIRED)
  add_library(Pythia8::pythia8 UNKNOWN IMPORTED)
  set_target_properties(Pythia8::pythia8 PROPERTIES
    IMPORTED_LOCATION ${pythia_library}
    INTERFACE_INCLUDE_DIRECTORIES ${pythia_prefix}/include
    INTERFACE_LINK_LIBRARIES "ZLIB::ZLIB;Threads::Threads;${CMAKE_DL_LIBS}")
  # The layout of Pythia's classes depends on GZIP, so we must define it if its build did.
  execute_process(COMMAND grep -q gzstreambuf ${pythia_library} RESULT_VARIABLE lacks_gzip)
  if(NOT lacks_gzip)
    set_property(TARGET Pythia8::pythia8 PROPERTY INTERFACE_COMPILE_DEFINITIONS GZIP)
  endif()
  message(STATUS "Pythia: ${pythia_library}")
else()
  set(MCDELTA_HAVE_PYTHIA 0)
  message(STATUS "Pythia: not built, so the commands that shower are left out")
endif()

# A header and not a definition, so that only its readers are compiled again when Pythia appears.
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/pythia/config.hpp CONTENT [[
#pragma once
#define MCDELTA_HAVE_PYTHIA @MCDELTA_HAVE_PYTHIA@
#define MCDELTA_PYTHIA_XMLDOC "@pythia_prefix@/share/Pythia8/xmldoc"
]] @ONLY)

file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/pdf/config.hpp CONTENT [[
#pragma once
namespace mcdelta::pdf {
inline constexpr const char* kBuiltInFolder = "@MCDELTA_PDF_DATA_DIR@";
}
]] @ONLY)
