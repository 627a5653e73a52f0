# A host's build, against the installed package.
cmake_minimum_required(VERSION 3.20)
project(consumer C CXX)
find_package(diesmith 0.1 REQUIRED)
find_package(Threads REQUIRED)

add_executable(springback ../../examples-c/springback.c)
target_link_libraries(springback diesmith::diesmith m)

add_executable(cpp_tests ../cpp/main.cpp ../cpp/kernels.cpp)
target_link_libraries(cpp_tests diesmith::diesmith Threads::Threads)
target_compile_options(cpp_tests PRIVATE -Wall -Wextra -Wshadow -Wconversion -Werror -pedantic)
# Warnings about the library's headers count too.
set_target_properties(cpp_tests PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF NO_SYSTEM_FROM_IMPORTED ON)

# The program in the manual.
file(READ ../../docs/cpp.md manual)
string(REGEX MATCH "```cpp\n([^`]*)```" block "${manual}")
file(WRITE "${PROJECT_BINARY_DIR}/manual.cpp" "${CMAKE_MATCH_1}")
add_executable(cpp_manual "${PROJECT_BINARY_DIR}/manual.cpp")
target_link_libraries(cpp_manual diesmith::diesmith)
target_compile_features(cpp_manual PRIVATE cxx_std_17)
