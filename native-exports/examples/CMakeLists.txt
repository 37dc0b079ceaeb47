# Builds the examples against an installed library: cmake -S . -B build -DCMAKE_PREFIX_PATH=<prefix>
cmake_minimum_required(VERSION 3.20)
project(TropicalExamples LANGUAGES C)
find_package(Tropical 0.1 REQUIRED)

file(GLOB sources *.c)
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_compile_options(${name} PRIVATE -std=c99 -pedantic -Wall -Wextra -Werror)
  target_link_libraries(${name} PRIVATE Tropical::Tropical)
endforeach()
