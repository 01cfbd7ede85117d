# mcdelta_part(NAME USES parts... LINK libraries...) makes the library mcdelta_NAME from src/NAME,
# and the test program NAME_tests from tests/NAME.
#
# A source named *_lanes.cpp is compiled once for each instruction set (src/core/isa.hpp).
# A test named *_lanes_test.cpp is compiled for the first one in MCDELTA_ISAS.

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(default_isas baseline avx2 avx512)
else()
  set(default_isas baseline)
endif()
set(MCDELTA_ISAS "${default_isas}" CACHE STRING "Instruction sets to compile kernels for")

set(isa_flags_baseline "")
set(isa_flags_avx2 -mavx2 -mfma)
set(isa_flags_avx512 -mavx512f -mavx512cd -mavx512dq -mavx512bw -mavx512vl -mfma)

# With CMAKE_UNITY_BUILD, which the scripts of tools/ set, the sources of a target are compiled as
# one, in less than half the time. So the names in a folder's unnamed namespaces must all differ,
# but for those in the sources listed here.
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(
  src/integrand/problem.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_library(mcdelta_options INTERFACE)
target_include_directories(mcdelta_options INTERFACE
  ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/include ${PROJECT_BINARY_DIR}/generated)
# The same objects go into the program and into the shared library, and are inlined as a program's.
target_compile_options(mcdelta_options INTERFACE
  -Wall -Wextra -Wshadow -fno-math-errno -ffp-contract=fast -fPIC -fno-semantic-interposition
  $<$<BOOL:${MCDELTA_WARNINGS_AS_ERRORS}>:-Werror>)
if(MCDELTA_TESTS OR MCDELTA_FUZZ)
  target_compile_definitions(mcdelta_options INTERFACE MCDELTA_CHECKED)  # core/precondition.hpp
endif()
foreach(isa IN LISTS MCDELTA_ISAS)
  string(TOUPPER ${isa} upper)
  target_compile_definitions(mcdelta_options INTERFACE MCDELTA_HAVE_${upper})
endforeach()

function(mcdelta_use_isa target isa)
  target_compile_options(${target} PRIVATE ${isa_flags_${isa}})
  target_compile_definitions(${target} PRIVATE
    MCDELTA_LANES=lanes_${isa} MCDELTA_TARGET=target_${isa})
endfunction()

# The linker keeps one copy of each inline function, and might give an AVX-512 copy of, say,
# std::vector::resize to code that runs on any processor. So the objects of one instruction set are
# joined, and every symbol that does not carry its name is made local.
function(mcdelta_add_kernels part isa sources)
  set(objects ${part}_${isa})
  add_library(${objects} OBJECT ${sources})
  target_link_libraries(${objects} PRIVATE mcdelta_options)
  mcdelta_use_isa(${objects} ${isa})
  target_compile_options(${objects} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-gnu-unique>)
  set(joined ${CMAKE_CURRENT_BINARY_DIR}/${objects}.o)
  add_custom_command(OUTPUT ${joined}
    COMMAND ${CMAKE_LINKER} -r --force-group-allocation -o ${joined} $<TARGET_OBJECTS:${objects}>
    COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=*lanes_${isa}*
            --keep-global-symbol=*target_${isa}* ${joined}
    DEPENDS ${objects} $<TARGET_OBJECTS:${objects}>
    COMMAND_EXPAND_LISTS VERBATIM)
  target_sources(mcdelta_${part} PRIVATE ${joined})
endfunction()

function(mcdelta_add_tests part)
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/${part}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(${part}_tests ${sources})
  target_link_libraries(${part}_tests PRIVATE mcdelta_${part} GTest::gtest_main GTest::gmock)
  target_include_directories(${part}_tests PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_options(${part}_tests PRIVATE -O1)
  target_compile_definitions(${part}_tests PRIVATE
    MCDELTA_TEST_DATA="${PROJECT_SOURCE_DIR}/tests/data")
  if(sources MATCHES "_lanes_test.cpp")
    list(GET MCDELTA_ISAS 0 isa)
    mcdelta_use_isa(${part}_tests ${isa})
  endif()
  add_test(NAME ${part} COMMAND ${part}_tests)
endfunction()

function(mcdelta_part part)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES;LINK")
  file(GLOB plain CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${part}/*.cpp)
  set(kernels ${plain})
  list(FILTER plain EXCLUDE REGEX "_lanes\\.cpp$")
  list(FILTER kernels INCLUDE REGEX "_lanes\\.cpp$")
  list(TRANSFORM arg_USES PREPEND mcdelta_)
  if(NOT plain AND NOT kernels)
    add_library(mcdelta_${part} INTERFACE)
    target_link_libraries(mcdelta_${part} INTERFACE mcdelta_options ${arg_USES} ${arg_LINK})
  else()
    add_library(mcdelta_${part} STATIC ${plain})
    set_target_properties(mcdelta_${part} PROPERTIES LINKER_LANGUAGE CXX)
    target_link_libraries(mcdelta_${part} PUBLIC mcdelta_options ${arg_USES} ${arg_LINK})
  endif()
  if(kernels)
    foreach(isa IN LISTS MCDELTA_ISAS)
      mcdelta_add_kernels(${part} ${isa} "${kernels}")
    endforeach()
  endif()
  if(MCDELTA_TESTS)
    mcdelta_add_tests(${part})
  endif()
endfunction()
