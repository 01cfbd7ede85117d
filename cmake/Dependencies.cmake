# The libraries that mcdelta builds on. tools/packages.txt names their Debian packages.
find_package(fmt REQUIRED)
find_package(TBB REQUIRED)
find_package(ZLIB REQUIRED)
find_package(pugixml REQUIRED)
find_package(tomlplusplus REQUIRED)
find_library(ISAL_LIBRARY isal REQUIRED)
find_library(FASTJET_LIBRARY fastjet REQUIRED)
find_library(QD_LIBRARY qd REQUIRED)

if(MCDELTA_TESTS)
  find_package(GTest REQUIRED)
  enable_testing()
endif()
