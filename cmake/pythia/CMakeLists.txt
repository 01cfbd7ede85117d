# Builds the pinned Pythia release at a fraction of the cost of its own makefile: a few joined
# translation units, and optimisation only where showering spends its time. tools/pythia runs it,
# and has a number, `recipe`, to raise when libraries that were built before should be replaced.
cmake_minimum_required(VERSION 3.22)
project(pythia8 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 11)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

include_directories(without_vincia ${PREFIX}/include)
add_compile_definitions(NOPLUGIN GZIP FJCORE_HAVE_LIMITED_THREAD_SAFETY
  XMLDIR="${PREFIX}/share/Pythia8/xmldoc")
add_compile_options(-w -fno-semantic-interposition -ffunction-sections)

file(GLOB remaining ${PREFIX}/src/*.cc)
list(FILTER remaining EXCLUDE REGEX "/Vincia[A-Za-z]*\\.cc$")
set(objects "")

# Takes the remaining sources whose names match one of the patterns into one translation unit.
macro(chunk name optimisation)
  string(JOIN "|" names ${ARGN})
  set(sources ${remaining})
  list(FILTER sources INCLUDE REGEX "/(${names})\\.cc$")
  list(REMOVE_ITEM remaining ${sources})
  add_library(${name} OBJECT ${sources})
  target_compile_options(${name} PRIVATE ${optimisation})
  list(APPEND objects $<TARGET_OBJECTS:${name}>)
endmacro()

# The optimised chunks come first: the linker keeps the first copy of an inline function.
chunk(showers -O2 Basics Event BeamParticle PartonSystems StandardModel
  SimpleSpaceShower SimpleTimeShower)
# Unoptimised, the complex algebra of the spin correlations takes ten times as long as the shower.
chunk(taus -O2 HelicityBasics HelicityMatrixElements TauDecays)
chunk(events -O1 Pythia PythiaStdlib Info Settings ParticleData PartonDistributions PartonLevel
  LesHouches LHEF3 Streams BeamRemnants MultipartonInteractions SigmaProcess SigmaQCD
  StringFragmentation FragmentationFlavZpT FragmentationSystems HadronLevel ParticleDecays)
# Each of the next two holds files whose file-scope names clash with those in the other.
chunk(processes -O0 "Sigma[A-Za-z]*" "Susy[A-Za-z]*" "Process[A-Za-z]*" "Resonance[A-Za-z]*"
  PhaseSpace SLHAinterface HadronWidths)
chunk(jets -O0 FJcore)
chunk(rest -O0 "[A-Za-z0-9]*")

add_library(pythia8 STATIC ${objects})
set_target_properties(pythia8 PROPERTIES LINKER_LANGUAGE CXX)
