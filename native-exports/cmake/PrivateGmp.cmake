# Sage gives the process's GMP an allocator that our threads must not enter, so the library has a GMP of its own.
# A static one is linked in. A shared one is copied beside the library, with new names for the file and for every
# symbol, so that the loader can take neither copy for the other.
#
# Sets gmp_options, a file of options for the linker, and point_to_gmp, a command to run on the linked library.
find_library(GMP_ARCHIVE NAMES libgmp.a gmp NAMES_PER_DIR DOC "GMP, static or shared")
if(NOT GMP_ARCHIVE)
  message(FATAL_ERROR "GMP is missing. Install libgmp-dev (Debian), gmp-devel (Fedora) or gmp (conda-forge).")
elseif(NOT EXISTS "${GMP_ARCHIVE}")
  message(FATAL_ERROR "GMP_ARCHIVE names ${GMP_ARCHIVE}, which does not exist.")
endif()

set(gmp_options ${PROJECT_BINARY_DIR}/gmp-options.txt)
set(gmp_name libtropical-gmp.so.0)
set(gmp_copy ${PROJECT_BINARY_DIR}/lib/${gmp_name})
if(GMP_ARCHIVE MATCHES "\\.a$")
  file(REMOVE ${gmp_copy})
  file(CONFIGURE OUTPUT ${gmp_options} CONTENT "\"${GMP_ARCHIVE}\"\n")
  set(point_to_gmp ${CMAKE_COMMAND} -E true)
  return()
endif()

find_program(PATCHELF patchelf)
execute_process(COMMAND ${PATCHELF} --help OUTPUT_VARIABLE usage ERROR_VARIABLE usage)
if(NOT usage MATCHES "--rename-dynamic-symbols")
  message(FATAL_ERROR "There is no static GMP, and the shared ${GMP_ARCHIVE} needs patchelf 0.18 or later. Install one.")
endif()

# The linker's --wrap=NAME sends our calls to __wrap_NAME, so those are the new names.
execute_process(COMMAND ${CMAKE_NM} -D --defined-only ${GMP_ARCHIVE} OUTPUT_VARIABLE listing COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "__gmp[A-Za-z0-9_]*" symbols "${listing}")
list(TRANSFORM symbols REPLACE ".+" "\\0 __wrap_\\0\n" OUTPUT_VARIABLE renamings)
list(TRANSFORM symbols REPLACE ".+" "-Wl,--wrap=\\0\n" OUTPUT_VARIABLE wraps)
file(WRITE ${PROJECT_BINARY_DIR}/gmp-names.txt ${renamings})
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
file(REMOVE ${gmp_copy})
execute_process(
  COMMAND ${PATCHELF} --rename-dynamic-symbols ${PROJECT_BINARY_DIR}/gmp-names.txt --output ${gmp_copy} ${GMP_ARCHIVE}
  COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND ${PATCHELF} --set-soname ${gmp_name} ${gmp_copy} COMMAND_ERROR_IS_FATAL ANY)

# The builds for newer processors lie two folders down. The compiler may have added its own folders to this path.
set(gmp_path "$ORIGIN:$ORIGIN/../..")
string(JOIN "" wraps ${wraps})
file(CONFIGURE OUTPUT ${gmp_options} CONTENT "\"${gmp_copy}\"\n-Wl,-rpath,${gmp_path}\n${wraps}")
set(point_to_gmp ${PATCHELF} --set-rpath ${gmp_path})
