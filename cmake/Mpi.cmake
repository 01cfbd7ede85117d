# The library through which the program reaches MPI. It is loaded at run time, and left out where
# there is no MPI. A .tar.gz does not carry MPI itself, which must be that of the user's mpirun.
set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI QUIET COMPONENTS CXX)
if(MPI_CXX_FOUND)
  add_library(mcdelta_mpi MODULE src/app/mpi/transport.cpp)
  target_link_libraries(mcdelta_mpi PRIVATE mcdelta_options MPI::MPI_CXX)
  set_target_properties(mcdelta_mpi PROPERTIES INSTALL_RPATH_USE_LINK_PATH OFF)
  add_dependencies(mcdelta mcdelta_mpi)
  install(TARGETS mcdelta_mpi DESTINATION lib/mcdelta)
else()
  message(STATUS "MPI: not found, so a run uses one machine")
endif()
