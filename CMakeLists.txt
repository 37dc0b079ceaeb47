cmake_minimum_required(VERSION 3.20)

# This comes before the search for a compiler. Unless the caller names a system, it is the one that CMake runs on.
if(NOT CMAKE_HOST_SYSTEM_NAME STREQUAL Linux OR NOT "${CMAKE_SYSTEM_NAME}" MATCHES "^(Linux)?$")
  file(READ native-exports/linux-only.txt advice)
  message(NOTICE "${advice}")
  message(FATAL_ERROR "This system is not Linux.")
endif()

file(STRINGS Directory.Build.props version REGEX "<Version>")
string(REGEX MATCH "[0-9.]+" version "${version}")
project(Tropical VERSION ${version} LANGUAGES C)
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(exports ${PROJECT_SOURCE_DIR}/native-exports)
find_program(DOTNET dotnet REQUIRED)
include(${exports}/cmake/PrivateGmp.cmake)

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(runtime linux-x64)
  set(levels "baseline;avx2;avx512")
  if(NOT "$ENV{TROPICAL_ISAS}" STREQUAL "")
    string(REPLACE "," ";" levels "$ENV{TROPICAL_ISAS}")
  endif()
  set(TROPICAL_ISAS "${levels}" CACHE STRING "The instruction-set levels to build")
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  set(runtime linux-arm64)
  set(TROPICAL_ISAS baseline)
else()
  message(FATAL_ERROR "NativeAOT has no compiler for ${CMAKE_SYSTEM_PROCESSOR}.")
endif()

file(GLOB_RECURSE managed_sources CONFIGURE_DEPENDS src/*.cs src/*.csproj native-exports/*.cs native-exports/*.csproj)
file(GLOB host_sources CONFIGURE_DEPENDS ${exports}/host/*.c)
list(FILTER managed_sources EXCLUDE REGEX "/(bin|obj)/")

add_custom_command(OUTPUT entries.c
  COMMAND ${CMAKE_COMMAND} -DHEADER=${exports}/include/tropical.h -DOUTPUT=entries.c -P ${exports}/host/entries.cmake
  DEPENDS ${exports}/include/tropical.h ${exports}/host/entries.cmake)
add_library(host_settings INTERFACE)
target_include_directories(host_settings INTERFACE ${exports}/include ${exports}/host)
target_compile_options(host_settings INTERFACE -O2 -fPIC -Wall -Wextra -Werror)
add_library(entries OBJECT entries.c)
target_link_libraries(entries PRIVATE host_settings)

# glibc's loader prefers these folders on processors that can run their contents.
set(folder_baseline .)
set(folder_avx2 glibc-hwcaps/x86-64-v3)
set(folder_avx512 glibc-hwcaps/x86-64-v4)

if(NOT baseline IN_LIST TROPICAL_ISAS OR NOT "${TROPICAL_ISAS};" MATCHES "^((baseline|avx2|avx512);)+$")
  message(FATAL_ERROR "TROPICAL_ISAS is '${TROPICAL_ISAS}'. It must have baseline, and may add avx2 and avx512.")
endif()

# The loader would prefer a level left over from another build to the fresh baseline.
foreach(isa avx2 avx512)
  if(NOT isa IN_LIST TROPICAL_ISAS)
    file(REMOVE_RECURSE ${PROJECT_BINARY_DIR}/lib/${folder_${isa}})
  endif()
endforeach()

# The levels differ only in the machine code, so they share one compilation of the C#.
set(dotnet_options ${exports} --configuration Release --runtime ${runtime} --verbosity quiet --disable-build-servers
    --artifacts-path ${PROJECT_BINARY_DIR}/managed -p:RunAnalyzers=false)
add_custom_command(OUTPUT managed/compiled
  COMMAND ${DOTNET} build ${dotnet_options} --self-contained -consoleLoggerParameters:NoSummary
  COMMAND ${CMAKE_COMMAND} -E touch managed/compiled
  DEPENDS ${managed_sources} Directory.Build.props
  COMMENT "Fetching the .NET compiler from NuGet if it is missing, and compiling the C# (about half a minute)" VERBATIM)
add_custom_target(managed DEPENDS managed/compiled)

foreach(isa IN LISTS TROPICAL_ISAS)
  add_library(host_${isa} STATIC ${host_sources} $<TARGET_OBJECTS:entries>)
  target_link_libraries(host_${isa} PRIVATE host_settings)
  target_compile_definitions(host_${isa} PRIVATE TROPICAL_VERSION="${PROJECT_VERSION}" TROPICAL_ISA="${isa}")

  set(work ${PROJECT_BINARY_DIR}/${isa})
  set(folder ${PROJECT_BINARY_DIR}/lib/${folder_${isa}})
  add_custom_command(OUTPUT ${folder}/libtropical.so.${PROJECT_VERSION}
    COMMAND ${DOTNET} publish ${dotnet_options} --no-build --output ${work}/out
            -p:NativeIntermediateOutputPath=${work}/obj/ -p:NativeOutputPath=${work}/bin/
            -p:TropicalIsa=${isa} -p:HostArchive=$<TARGET_FILE:host_${isa}> -p:GmpOptions=${gmp_options}
            -p:CppCompilerAndLinker=${CMAKE_C_COMPILER} -p:ObjCopyName=${CMAKE_OBJCOPY}
    COMMAND ${point_to_gmp} ${work}/out/Tropical.Exports.so
    COMMAND ${CMAKE_COMMAND} -E make_directory ${folder}
    COMMAND ${CMAKE_COMMAND} -E rm -f ${folder}/libtropical.so.${PROJECT_VERSION}
    COMMAND ${CMAKE_COMMAND} -E copy ${work}/out/Tropical.Exports.so ${folder}/libtropical.so.${PROJECT_VERSION}
    COMMAND ${CMAKE_COMMAND} -E create_symlink libtropical.so.${PROJECT_VERSION} ${folder}/libtropical.so.0
    COMMAND ${CMAKE_COMMAND} -E create_symlink libtropical.so.0 ${PROJECT_BINARY_DIR}/lib/libtropical.so
    DEPENDS managed/compiled host_${isa} ${exports}/host/exports.map ${gmp_options}
    COMMENT "Compiling the ${isa} library to machine code (about two minutes, on one core)" VERBATIM)
  add_custom_target(tropical_${isa} ALL DEPENDS ${folder}/libtropical.so.${PROJECT_VERSION})
  add_dependencies(tropical_${isa} managed)
endforeach()

file(RELATIVE_PATH prefix_from_pkgconfig ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
configure_file(${exports}/cmake/tropical.pc.in tropical.pc @ONLY)
configure_package_config_file(${exports}/cmake/TropicalConfig.cmake.in TropicalConfig.cmake
  INSTALL_DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/Tropical PATH_VARS CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(TropicalConfigVersion.cmake COMPATIBILITY AnyNewerVersion)

install(DIRECTORY ${PROJECT_BINARY_DIR}/lib/ TYPE LIB USE_SOURCE_PERMISSIONS)
install(FILES ${exports}/include/tropical.h TYPE INCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/tropical.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(FILES ${PROJECT_BINARY_DIR}/TropicalConfig.cmake ${PROJECT_BINARY_DIR}/TropicalConfigVersion.cmake
  DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/Tropical)
install(DIRECTORY notices TYPE DOC)
