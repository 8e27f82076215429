# One libFuzzer program for each reader, and one for the verifier. `./run fuzz` builds and runs them.
if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "ZFORM_FUZZ needs Clang")
endif()

# The programs get instrumented copies of just the code under test.
add_library(fuzz_flags INTERFACE)
target_compile_options(fuzz_flags INTERFACE -O1 -gline-tables-only -fno-sanitize-recover=all
                                            -fsanitize=fuzzer-no-link,address,undefined)
target_compile_definitions(fuzz_flags INTERFACE _GLIBCXX_ASSERTIONS)
target_link_options(fuzz_flags INTERFACE -fsanitize=fuzzer,address,undefined)
add_custom_target(fuzzers)

# The readers, and what they build a problem with. The solvers stay plain, and so are fast.
set(instrumented "")
foreach(folder base matrix runtime mdp lcp families io io/text io/matrix io/mdp)
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/lib/${folder}/*.cpp)
  if(NOT sources)
    message(FATAL_ERROR "lib/${folder} has no source to instrument")
  endif()
  list(APPEND instrumented ${sources})
endforeach()
get_target_property(plain zform_objects SOURCES)
list(REMOVE_ITEM plain ${instrumented})
add_library(fuzz_plain STATIC ${plain})
target_link_libraries(fuzz_plain PUBLIC zform_inside)
zform_join_folders(fuzz_plain)
add_library(fuzz_readers OBJECT ${instrumented} fuzz_reader.cpp)
target_link_libraries(fuzz_readers PUBLIC fuzz_plain fuzz_flags)
zform_join_folders(fuzz_readers)

# "any" leaves the format to be detected, and so also covers gzip and the encodings. The notations
# of a pasted matrix, from "literal" on, have one each.
foreach(format any blk mtx csv triplets siconos cassandra drn tra tar
               literal eigen r display latex octave)
  add_executable(${format}_fuzz reader_fuzz.cpp)
  target_compile_definitions(${format}_fuzz PRIVATE ZFORM_FUZZ_FORMAT="${format}")
  target_link_libraries(${format}_fuzz PRIVATE fuzz_readers)
  add_dependencies(fuzzers ${format}_fuzz)
endforeach()

get_target_property(verifier_sources zform_verifier_objects SOURCES)
list(TRANSFORM verifier_sources PREPEND ${PROJECT_SOURCE_DIR}/certs/verifier/)
add_executable(verifier_fuzz verifier_fuzz.cpp ${verifier_sources})
target_link_libraries(verifier_fuzz PRIVATE fuzz_flags zform::dependency::gmpxx Threads::Threads
                      ZLIB::ZLIB nlohmann_json::nlohmann_json)
target_include_directories(verifier_fuzz PRIVATE ${PROJECT_SOURCE_DIR}/certs/verifier
                                                 ${PROJECT_SOURCE_DIR}/certs/verifier/include)
zform_join_folders(verifier_fuzz)
add_dependencies(fuzzers verifier_fuzz)
