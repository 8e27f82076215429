# Each NAME.cpp is the program bench_NAME. run.py sets them against zform.
find_package(benchmark REQUIRED)
file(GLOB programs CONFIGURE_DEPENDS *.cpp)
add_custom_target(bench_programs)
foreach(source ${programs})
  get_filename_component(name ${source} NAME_WE)
  add_executable(bench_${name} ${source})
  target_link_libraries(bench_${name} PRIVATE zform_internal)
  add_dependencies(bench_programs bench_${name})
endforeach()
target_link_libraries(bench_steps PRIVATE benchmark::benchmark)

find_path(SICONOS_INCLUDE_DIR SiconosConfig.h PATH_SUFFIXES siconos REQUIRED)
find_library(SICONOS_LIBRARY siconos_numerics REQUIRED)
target_include_directories(bench_siconos_lemke SYSTEM PRIVATE ${SICONOS_INCLUDE_DIR}
                                                              ${SICONOS_INCLUDE_DIR}/numerics)
target_link_libraries(bench_siconos_lemke PRIVATE ${SICONOS_LIBRARY})
