# An Open CASCADE host, against the installed package.
cmake_minimum_required(VERSION 3.20)
project(opencascade_host CXX)
find_package(diesmith 0.1 REQUIRED)
find_package(OpenCASCADE REQUIRED COMPONENTS FoundationClasses ModelingData ModelingAlgorithms)

add_executable(morph_shape main.cpp to_body.cpp to_shape.cpp)
target_compile_features(morph_shape PRIVATE cxx_std_17)
target_include_directories(morph_shape SYSTEM PRIVATE ${OpenCASCADE_INCLUDE_DIR})
target_link_libraries(morph_shape diesmith::diesmith
  TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKTopAlgo TKPrim TKBO TKFillet TKShHealing)
