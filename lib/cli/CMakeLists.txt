find_package(CLI11 2.1 REQUIRED)

# The command sees the library as any user does, through the public headers.
file(GLOB sources CONFIGURE_DEPENDS *.cpp commands/*.cpp report/*.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(zform_commands STATIC ${sources})
target_include_directories(zform_commands PUBLIC ${PROJECT_SOURCE_DIR}/lib)
target_compile_definitions(zform_commands PRIVATE ZFORM_VERSION="${PROJECT_VERSION}")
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

# Loading a shared OpenBLAS takes some 4 ms, which is much of a small job. Its archive comes before
# it on the link line, and --as-needed then drops it.
set(static_blas "")
if(ZFORM_STATIC_BLAS AND NOT BUILD_SHARED_LIBS AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  get_filename_component(blas_folder ${ZFORM_openblas_LIBRARY} DIRECTORY)
  find_file(ZFORM_openblas_ARCHIVE libopenblas.a HINTS ${blas_folder} NO_DEFAULT_PATH)
  find_library(ZFORM_gfortran_LIBRARY NAMES libgfortran.a libgfortran.so.5
               HINTS ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES})
  find_library(ZFORM_quadmath_LIBRARY libquadmath.a HINTS ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES})
  mark_as_advanced(ZFORM_openblas_ARCHIVE ZFORM_gfortran_LIBRARY ZFORM_quadmath_LIBRARY)
  if(ZFORM_openblas_ARCHIVE AND ZFORM_gfortran_LIBRARY)
    # An OpenBLAS that was built with OpenMP, say, needs more than is named here.
    include(CheckCXXSourceCompiles)
    set(CMAKE_REQUIRED_LIBRARIES ${ZFORM_openblas_ARCHIVE} ${ZFORM_gfortran_LIBRARY}
                                 Threads::Threads)
    if(ZFORM_quadmath_LIBRARY)
      list(APPEND CMAKE_REQUIRED_LIBRARIES ${ZFORM_quadmath_LIBRARY})
    endif()
    check_cxx_source_compiles("extern \"C\" void dgetri_(); int main() { dgetri_(); }"
                              ZFORM_openblas_ARCHIVE_LINKS)
    if(ZFORM_openblas_ARCHIVE_LINKS)
      set(static_blas ${CMAKE_REQUIRED_LIBRARIES})
    endif()
  endif()
endif()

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
