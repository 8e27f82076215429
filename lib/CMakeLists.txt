file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/lib/(cli(/commands|/report|/mpi)?|python/native)/[^/]*$")
set(private_libraries zform::dependency::flint zform::dependency::mpfr zform::dependency::openblas
                      fmt::fmt ZLIB::ZLIB Threads::Threads)

# The library's own view: its internal headers and everything that they use.
add_library(zform_inside INTERFACE)
target_include_directories(zform_inside INTERFACE ${PROJECT_SOURCE_DIR}/include
                                                  ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(zform_inside INTERFACE zform::dependency::gmpxx ${private_libraries})

# One set of objects serves the static and the shared library.
add_library(zform_objects OBJECT ${sources})
target_link_libraries(zform_objects PRIVATE zform_inside)
zform_join_folders(zform_objects)
zform_precompile(zform_objects <fmt/format.h>)
set_target_properties(zform_objects PROPERTIES CXX_VISIBILITY_PRESET hidden
                                               VISIBILITY_INLINES_HIDDEN ON)
# The rigorous error bounds assume IEEE arithmetic, whatever flags an enclosing project sets.
target_compile_options(zform_objects PRIVATE -fno-fast-math -fno-semantic-interposition)

add_library(zform $<TARGET_OBJECTS:zform_objects>)
add_library(zform::zform ALIAS zform)
target_compile_features(zform PUBLIC cxx_std_20)
target_include_directories(zform PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                        $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(zform PUBLIC zform::dependency::gmpxx PRIVATE ${private_libraries})
# This number rises when a public type changes its layout, so that a program is built again.
set_target_properties(zform PROPERTIES SOVERSION 2)

# What the project's own programs link: always static, with the internals in reach.
add_library(zform_internal STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:zform_objects>)
target_link_libraries(zform_internal PUBLIC zform_inside)
