# The harnesses of tests/fuzz, as libFuzzer programs fuzz_NAME. They need Clang and a build folder
# of their own, which tools/fuzz makes; docs/robustness.md describes them.
option(MCDELTA_FUZZ "Build the parsers for libFuzzer, with sanitizers" OFF)

list(GET MCDELTA_ISAS 0 fuzz_isa)

if(NOT MCDELTA_FUZZ)
  if(MCDELTA_TESTS)
    # Nothing links it: it keeps the harnesses compiling, and shows them to tools/lint.
    file(GLOB harnesses CONFIGURE_DEPENDS tests/fuzz/*.cpp)
    add_library(fuzz_harnesses OBJECT ${harnesses})
    target_link_libraries(fuzz_harnesses PRIVATE mcdelta_options)
    target_include_directories(fuzz_harnesses PRIVATE tests)
    target_compile_definitions(fuzz_harnesses PRIVATE MCDELTA_HARNESS=read_process)
    target_compile_options(fuzz_harnesses PRIVATE -O0)
    mcdelta_use_isa(fuzz_harnesses ${fuzz_isa})
  endif()
  return()
endif()

add_library(fuzzed_grids STATIC src/folder/grids_format.cpp)
target_link_libraries(fuzzed_grids PUBLIC mcdelta_card mcdelta_sampling)

# The library's assertions catch what the sanitizers miss, such as the value of an empty optional.
set(fuzz_flags -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS
  -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
foreach(target mcdelta_core mcdelta_model mcdelta_pdf pdf_${fuzz_isa} mcdelta_process mcdelta_event
        mcdelta_expression
        mcdelta_sampling mcdelta_analysis mcdelta_card fuzzed_grids mcdelta_mg5)
  target_compile_options(${target} PRIVATE ${fuzz_flags})
endforeach()
# Little of it runs, and Eigen is slow to optimise.
target_compile_options(mcdelta_sampling PRIVATE -O0)

function(mcdelta_fuzzer name library)
  add_executable(fuzz_${name} tests/fuzz/entry.cpp tests/fuzz/${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE ${library})
  target_include_directories(fuzz_${name} PRIVATE tests)
  target_compile_definitions(fuzz_${name} PRIVATE MCDELTA_HARNESS=read_${name})
  target_compile_options(fuzz_${name} PRIVATE ${fuzz_flags})
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer,address,undefined)
  mcdelta_use_isa(fuzz_${name} ${fuzz_isa})
endfunction()

mcdelta_fuzzer(process mcdelta_process)
mcdelta_fuzzer(expression mcdelta_expression)
mcdelta_fuzzer(pdf mcdelta_pdf)
mcdelta_fuzzer(lhe mcdelta_event)
mcdelta_fuzzer(grids fuzzed_grids)
mcdelta_fuzzer(mg5 mcdelta_mg5)
