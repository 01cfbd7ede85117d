# The scripts of a gridpack, as constants of the program.
set(scripts ${PROJECT_SOURCE_DIR}/src/production/gridpack)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
  ${scripts}/mcdelta.sh ${scripts}/runcmsgrid.sh)
file(READ ${scripts}/mcdelta.sh launcher_script)
file(READ ${scripts}/runcmsgrid.sh cms_script)

file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/production/gridpack_scripts.hpp CONTENT [[
#pragma once
namespace mcdelta::production {
inline constexpr const char* kLauncherScript = R"script(@launcher_script@)script";
inline constexpr const char* kCmsScript = R"script(@cms_script@)script";
}
]] @ONLY)
