# The build against an installed ns-3, such as Debian's libns3-dev.

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" supply_top_level)
option(SUPPLY_ROUTING_PROGRAMS "Build the two programs and the examples" ${supply_top_level})
option(SUPPLY_ROUTING_TESTS "Build the tests; needs the programs" ${supply_top_level})
option(SUPPLY_ROUTING_MPI "Spread trials over MPI ranks, if MPI is found" ON)
option(SUPPLY_ROUTING_WERROR "Treat warnings as errors" OFF)
option(SUPPLY_ROUTING_BATCHES "Compile several files as one unit, which is faster" ON)
option(SUPPLY_ROUTING_PCH "Precompile ns-3's headers, which is faster with Clang" OFF)
option(SUPPLY_ROUTING_SANITIZE "Use AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(supply_top_level)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()

include(GNUInstallDirs)
include(cmake/batches.cmake)
include(cmake/find-ns3.cmake)
find_package(Boost 1.74 REQUIRED)
find_package(Threads REQUIRED)

add_compile_options(-Wall -Wextra -Wpedantic $<$<BOOL:${SUPPLY_ROUTING_WERROR}>:-Werror>)
add_compile_definitions(NS3_LOG_ENABLE)
set(supply_include ${PROJECT_BINARY_DIR}/include)
include_directories(${PROJECT_SOURCE_DIR} ${supply_include})
set(CMAKE_CXX_SCAN_FOR_MODULES OFF) # From C++20 on, CMake would read each file twice.
if(SUPPLY_ROUTING_PCH)
  add_compile_options(-fPIC) # The programs must match the library to share its precompiled header.
endif()
if(SUPPLY_ROUTING_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
  add_compile_definitions(NS3_ASSERT_ENABLE _GLIBCXX_ASSERTIONS)
endif()

# Tests and examples spend their time in the library, so optimising them costs more than it saves.
# Under the sanitizers that also holds for the part of the library that sets up a study and reports it.
if(SUPPLY_ROUTING_SANITIZE)
  set(supply_test_level -O0)
  set(supply_setup_level -O0)
  add_compile_options(-fvisibility-inlines-hidden) # Slow copies of inline functions replace no fast ones.
elseif(CMAKE_BUILD_TYPE STREQUAL Release)
  set(supply_test_level -O1)
  set(supply_brute_force_level -O1)
endif()

# The fuzzer shares the sanitizers' library, and is guided by what it reaches in the parts with this flag.
if(SUPPLY_ROUTING_SANITIZE AND CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  set(supply_fuzzer_flag -fsanitize=fuzzer-no-link)
endif()

# Like ns-3, flatten the public headers into ns3/ and write one header that includes them all.
set(supply_all_headers "")
foreach(header ${supply_headers})
  get_filename_component(name ${header} NAME)
  file(CONFIGURE OUTPUT ${supply_include}/ns3/${name}
       CONTENT "#include \"${PROJECT_SOURCE_DIR}/${header}\"\n")
  string(APPEND supply_all_headers "#include \"ns3/${name}\"\n")
endforeach()
file(CONFIGURE OUTPUT ${supply_include}/ns3/supply-routing-module.h CONTENT "${supply_all_headers}")

# supply_part(TARGET PATTERN [COMPILER_FLAG]) moves the sources that match into a part of the
# library that can be built by itself.
function(supply_part target pattern)
  set(files ${supply_sources})
  list(FILTER files INCLUDE REGEX ${pattern})
  list(FILTER supply_sources EXCLUDE REGEX ${pattern})
  set(supply_sources ${supply_sources} PARENT_SCOPE)
  add_library(${target} OBJECT ${files})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_link_libraries(${target} PUBLIC Boost::headers Threads::Threads ${supply_ns3}core)
  supply_compile_quickly(${target} ${ARGN})
endfunction()

supply_part(supply-support "^model/support/" ${supply_fuzzer_flag})
supply_part(supply-mathematics "^model/(reliability|search|disconnection|capacity|sampling|years|services)/")
supply_part(supply-readers "^(model/scenario|helper/io|helper/loading)/" ${supply_fuzzer_flag})
supply_part(supply-setup "^helper/((experiment|options|output|plan|protocols|saving|simulation|study|timeline)/|[^/]*$)"
            ${supply_setup_level})

add_library(supply-routing SHARED ${supply_sources} $<TARGET_OBJECTS:supply-support>
            $<TARGET_OBJECTS:supply-mathematics> $<TARGET_OBJECTS:supply-readers> $<TARGET_OBJECTS:supply-setup>)
add_library(ns3::supply-routing ALIAS supply-routing)
set_target_properties(supply-routing PROPERTIES OUTPUT_NAME ns3-supply-routing
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_compile_features(supply-routing PUBLIC cxx_std_${SUPPLY_ROUTING_STANDARD})
target_include_directories(supply-routing PUBLIC $<BUILD_INTERFACE:${supply_include}>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(supply-routing PRIVATE Boost::headers Threads::Threads)
set(supply_modules core network flow-monitor internet mobility nix-vector-routing olsr point-to-point
                   topology-read traffic-control)
supply_link_ns3(supply-routing ${supply_modules})

supply_compile_quickly(supply-routing)

# Some tests and examples need these.
if(TARGET ${supply_ns3}aodv AND TARGET ${supply_ns3}dsdv)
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
