find_package(CLI11 2.1 REQUIRED)

# The command sees the library as any user does, through the public headers.
file(GLOB sources CONFIGURE_DEPENDS *.cpp commands/*.cpp report/*.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(zform_commands STATIC ${sources})
target_include_directories(zform_commands PUBLIC ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(zform_commands PUBLIC zform::zform fmt::fmt nlohmann_json::nlohmann_json
                                     PRIVATE CLI11::CLI11 zform::dependency::flint)
# The parser and the help touch nothing large, and optimising them takes long.
if(NOT ZFORM_PRECOMPILE)
  set_source_files_properties(arguments.cpp help.cpp
                              PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
endif()
target_compile_options(zform_commands PRIVATE $<$<CONFIG:Debug>:-O0>)
zform_join_folders(zform_commands)
zform_precompile(zform_commands <fmt/format.h>)

# Loading a shared OpenBLAS takes some 4 ms, which is much of a small job.
zform_static_blas(static_blas PROGRAM)

add_executable(zform_cli main.cpp)
set_target_properties(zform_cli PROPERTIES OUTPUT_NAME zform)
target_link_libraries(zform_cli PRIVATE zform_commands zform::zform ${static_blas})

if(ZFORM_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
endif()
if(MPI_CXX_FOUND)
  add_executable(zform_mpi mpi/main.cpp mpi/ranks.cpp)
  set_target_properties(zform_mpi PROPERTIES OUTPUT_NAME zform-mpi)
  target_link_libraries(zform_mpi PRIVATE zform_commands zform::zform ${static_blas} MPI::MPI_CXX)
endif()
