# The verifier sees neither lib/ nor include/: it must not share a fault with what it checks.
add_library(zform_verifier_objects OBJECT algebra.cpp answer.cpp attractors.cpp definite.cpp disk.cpp
            elimination.cpp forms.cpp json.cpp model.cpp optima.cpp p_property.cpp products.cpp
            read.cpp reduction.cpp report.cpp solutions.cpp support.cpp values.cpp verify.cpp
            files/blk.cpp files/drn.cpp files/matrix_market.cpp files/model_file.cpp files/text.cpp
            files/tie.cpp files/tie_model.cpp files/tra.cpp lcp/bounds.cpp lcp/classes.cpp
            lcp/lcp.cpp lcp/tree.cpp)
zform_join_folders(zform_verifier_objects)
target_include_directories(zform_verifier_objects PRIVATE . include)
target_link_libraries(zform_verifier_objects PRIVATE zform::dependency::gmpxx ZLIB::ZLIB
                                                     nlohmann_json::nlohmann_json)
set_target_properties(zform_verifier_objects PROPERTIES CXX_VISIBILITY_PRESET hidden
                                                        VISIBILITY_INLINES_HIDDEN ON)

add_library(zform_verifier $<TARGET_OBJECTS:zform_verifier_objects>)
add_library(zform::verifier ALIAS zform_verifier)
target_compile_features(zform_verifier PUBLIC cxx_std_20)
target_include_directories(zform_verifier PUBLIC
                           $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(zform_verifier PRIVATE zform::dependency::gmpxx Threads::Threads ZLIB::ZLIB)
set_target_properties(zform_verifier PROPERTIES EXPORT_NAME verifier SOVERSION 2)

if(ZFORM_PROGRAMS)
  add_executable(cert-verify main.cpp $<TARGET_OBJECTS:zform_verifier_objects>)
  target_include_directories(cert-verify PRIVATE . include)
  target_compile_definitions(cert-verify PRIVATE ZFORM_VERSION="${PROJECT_VERSION}")
  target_link_libraries(cert-verify PRIVATE zform::dependency::gmpxx Threads::Threads ZLIB::ZLIB)
endif()
