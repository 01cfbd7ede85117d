# Finds Pythia 8: the user's own install, or else the pinned release that tools/pythia has put into
# the cache. Sets MCDELTA_PDF_DATA_DIR, and, if the library is there, MCDELTA_HAVE_PYTHIA and the
# target mcdelta::pythia_library. Generating events needs only the PDF grids.

set(PYTHIA8_DIR "" CACHE PATH "Prefix of Pythia 8; by default that of tools/pythia")
set(MCDELTA_PDF_DATA_DIR "" CACHE PATH "Folder of the built-in PDF grids; by default Pythia's")
option(MCDELTA_GET_PYTHIA "Run tools/pythia build, unless PYTHIA8_DIR is set" OFF)

if(MCDELTA_GET_PYTHIA AND NOT PYTHIA8_DIR)
  execute_process(COMMAND ${PROJECT_SOURCE_DIR}/tools/pythia build COMMAND_ERROR_IS_FATAL ANY)
endif()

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
                  "Run tools/pythia fetch, or set MCDELTA_GET_PYTHIA or PYTHIA8_DIR.")
endif()

include(${CMAKE_CURRENT_LIST_DIR}/ImportPythia.cmake)
mcdelta_import_pythia(${pythia_prefix})
if(TARGET mcdelta::pythia_library)
  set(MCDELTA_HAVE_PYTHIA 1)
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
