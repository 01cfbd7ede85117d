# cmake --install, and CPack's .deb and .tar.gz. The program and the library find their data at
# ../share/mcdelta from their own folders (src/core/installation.hpp), so the layout is fixed and the
# prefix may move.

set(data share/mcdelta)
set(private_libraries lib/mcdelta)
set(installed_pythia ${private_libraries}/pythia)
set(package lib/cmake/mcdelta)

# In the build too, where CMake would else reserve the room with entries that mean the working folder.
set_target_properties(mcdelta mcdelta_library PROPERTIES BUILD_WITH_INSTALL_RPATH ON
  INSTALL_RPATH "$ORIGIN/../${private_libraries}" INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS mcdelta RUNTIME_DEPENDENCY_SET libraries DESTINATION bin)

# So a build of the program alone can be installed.
add_dependencies(mcdelta mcdelta_library)
install(TARGETS mcdelta_library EXPORT mcdeltaTargets DESTINATION lib)
install(DIRECTORY include/mcdelta DESTINATION include)
install(EXPORT mcdeltaTargets NAMESPACE mcdelta:: DESTINATION ${package})
include(CMakePackageConfigHelpers)
# Not at the top of the build folder, which find_package would take for an install.
configure_package_config_file(cmake/mcdeltaConfig.cmake.in generated/mcdeltaConfig.cmake
  INSTALL_DESTINATION ${package} NO_SET_AND_CHECK_MACRO)
write_basic_package_version_file(generated/mcdeltaConfigVersion.cmake
  COMPATIBILITY SameMajorVersion)
install(FILES cmake/ImportPythia.cmake ${PROJECT_BINARY_DIR}/generated/mcdeltaConfig.cmake
  ${PROJECT_BINARY_DIR}/generated/mcdeltaConfigVersion.cmake DESTINATION ${package})

install(FILES ${MCDELTA_PDF_DATA_DIR}/NNPDF23_nlo_as_0119_qed_0000.dat
  DESTINATION ${data}/pdfdata OPTIONAL)
if(MCDELTA_HAVE_PYTHIA)
  # Pythia looks for the other two beside xmldoc.
  foreach(folder xmldoc setups tunes)
    install(DIRECTORY ${pythia_prefix}/share/Pythia8/${folder} DESTINATION ${data} OPTIONAL)
  endforeach()
endif()
# For users of the library who have no Pythia of their own.
if(MCDELTA_HAVE_PYTHIA AND NOT PYTHIA8_DIR)
  install(DIRECTORY ${pythia_prefix}/include ${pythia_prefix}/lib DESTINATION ${installed_pythia})
endif()
install(DIRECTORY examples DESTINATION ${data} USE_SOURCE_PERMISSIONS PATTERN build EXCLUDE)
install(DIRECTORY docs/ DESTINATION share/doc/mcdelta)
install(FILES CITATION.cff LICENSE DESTINATION share/doc/mcdelta)
install(FILES packaging/completion.bash DESTINATION share/bash-completion/completions RENAME mcdelta)

# Only the .tar.gz carries these: all that the program loads but the C library.
install(RUNTIME_DEPENDENCY_SET libraries
  PRE_EXCLUDE_REGEXES "^ld-" "^ld64" "^lib(c|m|dl|rt|pthread)\\.so"
  LIBRARY DESTINATION ${private_libraries} COMPONENT libraries EXCLUDE_FROM_ALL)

set(CPACK_GENERATOR TGZ DEB)
set(CPACK_PROJECT_CONFIG_FILE ${PROJECT_SOURCE_DIR}/cmake/PackageKinds.cmake)
set(CPACK_PACKAGE_FILE_NAME mcdelta-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_PACKAGE_CONTACT "The mcdelta developers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "NLO QCD event generator with MC@NLO-Delta matching")
set(CPACK_PACKAGE_DESCRIPTION
  "Makes unweighted collider events at next-to-leading order in QCD, with few\nnegative weights, and showers them with Pythia 8.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, g++, zlib1g-dev")
include(CPack)
