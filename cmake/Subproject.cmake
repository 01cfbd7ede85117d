# As a part of another project, mcdelta inherits its settings. These hold in our folder alone.

# Without a build type the kernels would not be optimised at all.
add_compile_options("$<$<CONFIG:>:-O2;-DNDEBUG>")
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
# Parts.cmake edits the symbols of real objects, and src/api/exports.map chooses those that show.
set(CMAKE_INTERPROCEDURAL_OPTIMIZATION OFF)
set(CMAKE_CXX_VISIBILITY_PRESET default)
