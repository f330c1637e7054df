# Most of the time for a source file goes into the headers of ns-3 and of the standard library.
# Compiling and linting a few files as one unit reads those once, and takes a third of the time.
# The files of a folder must therefore not use one local name twice. "./run portable" checks that
# each file also compiles alone, as it must in an ns-3 tree.

function(supply_compile_in_batches target)
  if(NOT SUPPLY_ROUTING_BATCHES)
    return()
  endif()
  get_target_property(files ${target} SOURCES)
  list(FILTER files INCLUDE REGEX "\\.cc$")
  # In a large unit GCC inlines less, which makes this file's Dijkstra 40% slower.
  list(FILTER files EXCLUDE REGEX "/shortest-paths\\.cc$")
  if(files MATCHES ";")
    # Each log component is called g_log, so CMake gives that name another meaning in each file.
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP UNITY_BUILD_UNIQUE_ID g_log)
  endif()
  foreach(file ${files})
    get_filename_component(path ${file} ABSOLUTE)
    get_filename_component(folder ${path} DIRECTORY)
    file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${folder})
    string(MAKE_C_IDENTIFIER ${folder} folder)
    list(APPEND earlier_${folder} ${file})
    list(LENGTH earlier_${folder} count)
    math(EXPR batch "(${count} - 1) / 14")
    set_source_files_properties(${file} PROPERTIES UNITY_GROUP ${folder}_${batch})
  endforeach()
endfunction()

# supply_compile_quickly(TARGET [COMPILER_FLAG]) also gives the target a precompiled header, which
# those with the same flag share. That pays with Clang, but not with GCC 12.
function(supply_compile_quickly target)
  supply_compile_in_batches(${target})
  target_compile_options(${target} PRIVATE ${ARGN})
  if(NOT SUPPLY_ROUTING_PCH)
    return()
  endif()
  string(REPLACE = - headers supply-headers${ARGN})
  if(NOT TARGET ${headers})
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/empty.cc CONTENT "")
    add_library(${headers} OBJECT ${PROJECT_BINARY_DIR}/empty.cc)
    target_link_libraries(${headers} PRIVATE Boost::headers ${supply_ns3}internet)
    target_compile_options(${headers} PRIVATE ${ARGN})
    target_precompile_headers(${headers} PRIVATE <ns3/core-module.h> <ns3/internet-module.h>
                              <ns3/network-module.h> <boost/algorithm/string.hpp> <filesystem> <random>)
  endif()
  target_precompile_headers(${target} REUSE_FROM ${headers})
endfunction()
