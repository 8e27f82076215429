# zform._native. setup.py builds it for the wheel.
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
list(FILTER sources EXCLUDE REGEX "own_blas")
pybind11_add_module(zform_python NO_EXTRAS EXCLUDE_FROM_ALL ${sources})
set_target_properties(zform_python PROPERTIES OUTPUT_NAME _native)
target_include_directories(zform_python PRIVATE ${PROJECT_SOURCE_DIR}/lib)
zform_static_blas(static_blas MODULE)
target_link_libraries(zform_python PRIVATE zform::zform zform::verifier ${static_blas})
# Nothing that is linked in is exported, so nothing meets its namesake in another module.
target_link_options(zform_python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>
                    $<$<CONFIG:Release>:-s>)
if(static_blas)
  target_sources(zform_python PRIVATE native/own_blas.cpp)
  target_link_options(zform_python PRIVATE LINKER:--wrap=getenv)
endif()
zform_join_folders(zform_python)
