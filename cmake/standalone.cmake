# The build against an installed ns-3, such as Debian's libns3-dev.

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" supply_top_level)
option(SUPPLY_ROUTING_PROGRAMS "Build the two programs and the examples" ${supply_top_level})
option(SUPPLY_ROUTING_TESTS "Build the tests; needs the programs" ${supply_top_level})
option(SUPPLY_ROUTING_MPI "Spread trials over MPI ranks, if MPI is found" ON)
option(SUPPLY_ROUTING_WERROR "Treat warnings as errors" OFF)
option(SUPPLY_ROUTING_BATCHES "Compile several files as one unit, which is faster" ON)
option(SUPPLY_ROUTING_SANITIZE "Use AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(supply_top_level)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()
if(NOT CMAKE_CXX_STANDARD)
  set(CMAKE_CXX_STANDARD 17)
endif()

include(GNUInstallDirs)
include(cmake/batches.cmake)
find_package(ns3 REQUIRED CONFIG)
find_package(Boost 1.74 REQUIRED)
find_package(Threads REQUIRED)

add_compile_options(-Wall -Wextra -Wpedantic $<$<BOOL:${SUPPLY_ROUTING_WERROR}>:-Werror>)
add_compile_definitions(NS3_LOG_ENABLE)
include_directories(${PROJECT_SOURCE_DIR})
if(SUPPLY_ROUTING_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
  add_compile_definitions(NS3_ASSERT_ENABLE _GLIBCXX_ASSERTIONS)
endif()

# Links ns-3 modules by name. Later releases drop "lib" from their targets' names.
function(supply_link_ns3 target)
  foreach(module ${ARGN})
    if(TARGET ns3::lib${module})
      set(module lib${module})
    endif()
    target_link_libraries(${target} PUBLIC ns3::${module})
  endforeach()
endfunction()

# Like ns-3, flatten the public headers into ns3/ and write one header that includes them all.
set(supply_include ${PROJECT_BINARY_DIR}/include)
set(supply_all_headers "")
foreach(header ${supply_headers})
  get_filename_component(name ${header} NAME)
  file(CONFIGURE OUTPUT ${supply_include}/ns3/${name}
       CONTENT "#include \"${PROJECT_SOURCE_DIR}/${header}\"\n")
  string(APPEND supply_all_headers "#include \"ns3/${name}\"\n")
endforeach()
file(CONFIGURE OUTPUT ${supply_include}/ns3/supply-routing-module.h CONTENT "${supply_all_headers}")

add_library(supply-routing SHARED ${supply_sources})
add_library(ns3::supply-routing ALIAS supply-routing)
set_target_properties(supply-routing PROPERTIES OUTPUT_NAME ns3-supply-routing
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_compile_features(supply-routing PUBLIC cxx_std_17)
target_include_directories(supply-routing PUBLIC $<BUILD_INTERFACE:${supply_include}>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(supply-routing PRIVATE Boost::headers Threads::Threads)
set(supply_modules core network flow-monitor internet mobility nix-vector-routing olsr point-to-point
                   topology-read traffic-control)
supply_link_ns3(supply-routing ${supply_modules})

supply_compile_in_batches(supply-routing)

# Some tests and examples need these.
if((TARGET ns3::libaodv OR TARGET ns3::aodv) AND (TARGET ns3::libdsdv OR TARGET ns3::dsdv))
  set(supply_wireless wifi aodv dsdv)
else()
  set(supply_tests ${supply_wired_tests})
endif()

if(SUPPLY_ROUTING_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI COMPONENTS CXX)
endif()
if(SUPPLY_ROUTING_MPI AND MPI_FOUND)
  target_link_libraries(supply-routing PRIVATE MPI::MPI_CXX)
  set_source_files_properties(model/parallel/ranks.cc PROPERTIES COMPILE_DEFINITIONS SUPPLY_ROUTING_MPI)
endif()

if(SUPPLY_ROUTING_PROGRAMS)
  add_subdirectory(examples)
endif()
if(SUPPLY_ROUTING_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
include(cmake/install.cmake)
