# Sets `result` to OpenBLAS's archive with what it needs, or to nothing. The archive comes before the
# shared library on a link line, and --as-needed then drops that. `kind` is PROGRAM or MODULE.
function(zform_static_blas result kind)
  set(${result} "" PARENT_SCOPE)
  if(NOT ZFORM_STATIC_BLAS OR BUILD_SHARED_LIBS OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
    return()
  endif()
  set(fortran_names libgfortran.a libgfortran.so.5)
  if(kind STREQUAL MODULE)
    # The archive of Fortran's library is not position independent.
    set(fortran_names libgfortran.so.5)
    set(CMAKE_REQUIRED_LINK_OPTIONS -shared LINKER:-z,defs)
  endif()
  get_filename_component(blas_folder ${ZFORM_openblas_LIBRARY} DIRECTORY)
  find_file(ZFORM_openblas_ARCHIVE libopenblas.a HINTS ${blas_folder} NO_DEFAULT_PATH)
  find_library(ZFORM_gfortran_${kind} NAMES ${fortran_names}
               HINTS ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES})
  find_library(ZFORM_quadmath_LIBRARY libquadmath.a HINTS ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES})
  mark_as_advanced(ZFORM_openblas_ARCHIVE ZFORM_gfortran_${kind} ZFORM_quadmath_LIBRARY)
  if(NOT ZFORM_openblas_ARCHIVE OR NOT ZFORM_gfortran_${kind})
    return()
  endif()

  # An OpenBLAS that was built with OpenMP, say, needs more than is named here.
  include(CheckCXXSourceCompiles)
  set(CMAKE_REQUIRED_LIBRARIES ${ZFORM_openblas_ARCHIVE} ${ZFORM_gfortran_${kind}} Threads::Threads)
  if(ZFORM_quadmath_LIBRARY)
    list(APPEND CMAKE_REQUIRED_LIBRARIES ${ZFORM_quadmath_LIBRARY})
  endif()
  check_cxx_source_compiles("extern \"C\" void dgetri_(); int main() { dgetri_(); }"
                            ZFORM_openblas_LINKS_INTO_${kind})
  if(ZFORM_openblas_LINKS_INTO_${kind})
    set(${result} ${CMAKE_REQUIRED_LIBRARIES} PARENT_SCOPE)
  endif()
endfunction()
