# Serves both an ns-3 tree's contrib/ folder and a stand-alone build against an installed ns-3.

if(NOT COMMAND build_lib)
  cmake_minimum_required(VERSION 3.20)
  project(supply-routing VERSION 2.0.0 LANGUAGES CXX)
endif()

# A header whose name starts with "supply-" is public. All others are included by their path from here.
file(GLOB_RECURSE supply_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} model/*.cc helper/*.cc)
file(GLOB_RECURSE supply_headers CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} model/*.h helper/*.h)
list(FILTER supply_headers INCLUDE REGEX "/supply-[^/]*$")
file(GLOB_RECURSE supply_tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test/*.cc)
list(FILTER supply_tests EXCLUDE REGEX "^test/(runner\\.cc|(bench|fuzz|install|portable|released)/)")
set(supply_wired_tests ${supply_tests})
list(FILTER supply_wired_tests EXCLUDE REGEX "^test/wireless/")

if(NOT COMMAND build_lib)
  include(cmake/standalone.cmake)
  return()
endif()

find_path(SUPPLY_ROUTING_BOOST_INCLUDE boost/graph/adjacency_list.hpp HINTS ${Boost_INCLUDE_DIRS})
if(NOT SUPPLY_ROUTING_BOOST_INCLUDE)
  message(FATAL_ERROR "supply-routing needs Boost's headers (Debian: libboost-dev)")
endif()
include_directories(SYSTEM ${SUPPLY_ROUTING_BOOST_INCLUDE})
# This is an option, as ns-3 hands a module's include directories on to all who link the module.
add_compile_options(-I${CMAKE_CURRENT_SOURCE_DIR})

set(supply_mpi)
if(${ENABLE_MPI})
  set(supply_mpi MPI::MPI_CXX)
  include_directories(SYSTEM ${MPI_CXX_INCLUDE_DIRS})
  set_source_files_properties(model/parallel/ranks.cc PROPERTIES COMPILE_DEFINITIONS SUPPLY_ROUTING_MPI)
endif()

# Some tests and examples need Wi-Fi, and are built only if it is enabled anyway. The modules are named
# indirectly, so that ns-3 does not take them for dependencies.
set(supply_wireless)
if(wifi IN_LIST ns3-all-enabled-modules AND aodv IN_LIST ns3-all-enabled-modules
   AND dsdv IN_LIST ns3-all-enabled-modules)
  foreach(variable libwifi libaodv libdsdv)
    list(APPEND supply_wireless ${${variable}})
  endforeach()
else()
  set(supply_tests ${supply_wired_tests})
endif()

# ns-3 finds a module's dependencies by reading this file as text, so they are spelled out.
build_lib(
  LIBNAME supply-routing
  SOURCE_FILES ${supply_sources}
  HEADER_FILES ${supply_headers}
  LIBRARIES_TO_LINK
    ${libflow-monitor}
    ${libinternet}
    ${libmobility}
    ${libnix-vector-routing}
    ${libolsr}
    ${libpoint-to-point}
    ${libtopology-read}
    ${libtraffic-control}
    ${supply_mpi}
  TEST_SOURCES ${supply_tests}
)
if(TARGET "${testsupply-routing}")
  target_link_libraries(${testsupply-routing} ${libapplications} ${libcsma}
                        ${libinternet-apps} ${libvirtual-net-device} ${supply_wireless})
endif()
