# A host's build, against the installed package.
cmake_minimum_required(VERSION 3.20)
project(consumer C)
find_package(diesmith 0.1 REQUIRED)
add_executable(springback ../../examples-c/springback.c)
target_link_libraries(springback diesmith::diesmith m)
