cmake_minimum_required(VERSION 3.13)
project(client C)

find_package(holonomic 999 QUIET)
if(holonomic_FOUND)
  message(FATAL_ERROR "a release was taken for a later one")
endif()
find_package(holonomic 0.1 REQUIRED)
# As in a project whose parts each ask.
find_package(holonomic REQUIRED)

add_compile_options(-Wall -Wextra -Werror)
add_executable(shared client.c)
target_link_libraries(shared PRIVATE holonomic::holonomic)
add_executable(static client.c)
target_link_libraries(static PRIVATE holonomic::static)
