# Finds the installed ns-3, and sets SUPPLY_ROUTING_STANDARD to the C++ standard that it needs.

find_package(ns3 CONFIG)
if(NOT ns3_FOUND)
  message(FATAL_ERROR "supply-routing needs ns-3.36 or later with its CMake package (Debian: "
          "libns3-dev). Name its prefix in CMAKE_PREFIX_PATH, or build the module in contrib/ of an "
          "ns-3 tree, as doc/installation.rst shows.")
endif()

# Later releases drop "lib" from their targets' names.
set(supply_ns3 ns3::)
if(TARGET ns3::libcore)
  set(supply_ns3 ns3::lib)
endif()

# Links ns-3 modules by name.
function(supply_link_ns3 target)
  list(TRANSFORM ARGN PREPEND ${supply_ns3})
  target_link_libraries(${target} PUBLIC ${ARGN})
endfunction()

# ns-3's package does not state its standard, so this takes the oldest in which its headers compile.
function(supply_find_standard)
  set(probe ${PROJECT_BINARY_DIR}/standard.cc)
  file(CONFIGURE OUTPUT ${probe} CONTENT "#include <ns3/core-module.h>\n#include <ns3/internet-module.h>\n")
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  foreach(standard 17 20 23)
    if(cxx_std_${standard} IN_LIST CMAKE_CXX_COMPILE_FEATURES)
      try_compile(supply_compiles ${PROJECT_BINARY_DIR} ${probe} CXX_STANDARD ${standard}
                  LINK_LIBRARIES ${supply_ns3}internet OUTPUT_VARIABLE errors)
      if(supply_compiles)
        set(SUPPLY_ROUTING_STANDARD ${standard} CACHE INTERNAL "")
        return()
      endif()
    endif()
  endforeach()
  message(FATAL_ERROR "${errors}\nThis compiler cannot read the headers of ns-${ns3_VERSION}. "
          "Choose a newer one with CXX, in a new build folder.")
endfunction()

if(NOT SUPPLY_ROUTING_PROBED STREQUAL "${ns3_DIR} ${ns3_VERSION}")
  supply_find_standard()
  set(SUPPLY_ROUTING_PROBED "${ns3_DIR} ${ns3_VERSION}" CACHE INTERNAL "")
endif()
if(NOT CMAKE_CXX_STANDARD)
  set(CMAKE_CXX_STANDARD ${SUPPLY_ROUTING_STANDARD})
endif()
