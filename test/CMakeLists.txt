# The stand-alone build's tests. In an ns-3 tree, test.py runs the suites. Each test's label names
# the target that it needs, so that "./run test NAME" builds no more.

# The tests of the mathematics need only ns-3's core, and also have a runner of their own.
set(pattern "^test/(reliability/|test-case\\.cc)")
set(files ${supply_tests})
list(FILTER files INCLUDE REGEX ${pattern})
list(TRANSFORM files PREPEND ${PROJECT_SOURCE_DIR}/)
add_library(supply-mathematics-suites OBJECT runner.cc ${files})
target_link_libraries(supply-mathematics-suites PUBLIC Boost::headers ${supply_ns3}core)
add_executable(supply-mathematics-test)
target_link_libraries(supply-mathematics-test PRIVATE supply-mathematics-suites supply-mathematics supply-support)

set(files ${supply_tests})
list(FILTER files EXCLUDE REGEX ${pattern})
list(TRANSFORM files PREPEND ${PROJECT_SOURCE_DIR}/)
add_executable(supply-test ${files})
target_link_libraries(supply-test PRIVATE supply-routing supply-mathematics-suites)
supply_link_ns3(supply-test applications csma internet-apps virtual-net-device ${supply_wireless})

supply_compile_quickly(supply-mathematics-suites ${supply_brute_force_level})
supply_compile_quickly(supply-test ${supply_test_level})

foreach(file ${supply_tests})
  if(file MATCHES "^test/(.*)/([^/]*)-test-suite\\.cc$")
    set(name ${CMAKE_MATCH_1}.${CMAKE_MATCH_2})
    set(suite supply-routing-${CMAKE_MATCH_2})
    set(runner supply-test)
    if(file MATCHES ${pattern})
      set(runner supply-mathematics-test)
    endif()
    add_test(NAME ${name} COMMAND ${runner} --verbose --stop-on-failure --suite=${suite})
    # The runner succeeds when no suite has the name, so also look for a case that ran.
    set_tests_properties(${name} PROPERTIES LABELS ${runner} PASS_REGULAR_EXPRESSION "\n  PASS "
                         FAIL_REGULAR_EXPRESSION "FAIL |Sanitizer|runtime error" SKIP_RETURN_CODE 77
                         ENVIRONMENT "SUPPLY_SHARED=${PROJECT_SOURCE_DIR}/../shared")
  endif()
endforeach()

# The examples as they were released, built against today's headers.
add_custom_target(supply-released)
add_dependencies(supply-released supply-plan supply-sim)
file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} released/examples/*.cc)
foreach(file ${files})
  string(REGEX REPLACE "^released/examples/(.*)supply-(.*)\\.cc$" "supply-released-\\1\\2" target ${file})
  string(REPLACE / - target ${target})
  get_filename_component(name ${file} NAME_WE)
  if(TARGET ${name})
    get_target_property(libraries ${name} LINK_LIBRARIES)
    add_executable(${target} ${file})
    target_link_libraries(${target} PRIVATE ${libraries})
    supply_compile_quickly(${target} ${supply_test_level})
    add_dependencies(supply-released ${target})
  endif()
endforeach()

# "./run portable" runs this with libc++, so both ways of reading numbers meet the same cases.
add_executable(supply-numbers portable/numbers.cc)
target_link_libraries(supply-numbers PRIVATE supply-support)
add_test(NAME portable.numbers COMMAND supply-numbers)
set_tests_properties(portable.numbers PROPERTIES LABELS supply-numbers)

# Each method is a test of its own, so that ctest tells the skipped from the passed.
find_package(Python3 REQUIRED)
# What is on the path may be a wrapper, such as pyenv's, that takes longer to start than most tests to run.
execute_process(COMMAND ${Python3_EXECUTABLE} -c "import sys; print(sys.executable, end='')" OUTPUT_VARIABLE python)
add_custom_target(supply-nothing)
set(target_for_programs supply-examples)
set(target_for_released supply-released)
set(target_for_tools supply-nothing)
foreach(folder programs released tools)
  file(GLOB files CONFIGURE_DEPENDS ${folder}/*.py)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  foreach(file ${files})
    get_filename_component(name ${file} NAME_WE)
    file(READ ${file} text)
    string(REGEX MATCHALL "def test_[A-Za-z0-9_]+" methods "${text}")
    list(TRANSFORM methods REPLACE "^def " "")
    foreach(method ${methods})
      add_test(NAME ${name}.${method} COMMAND ${python} -B ${file} -k *.${method})
      set_tests_properties(${name}.${method} PROPERTIES LABELS ${target_for_${folder}} SKIP_RETURN_CODE 77
                           ENVIRONMENT "SUPPLY_BIN=$<TARGET_FILE_DIR:supply-sim>;PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/programs")
    endforeach()
  endforeach()
endforeach()

# test/install/check builds this as a user would. Here it is only linted.
add_executable(supply-user EXCLUDE_FROM_ALL install/user.cc)
target_link_libraries(supply-user PRIVATE supply-routing)
supply_compile_quickly(supply-user ${supply_test_level})

if(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  add_executable(supply-fuzzer EXCLUDE_FROM_ALL fuzz/readers-fuzzer.cc)
  target_link_libraries(supply-fuzzer PRIVATE supply-routing -fsanitize=fuzzer)
  supply_compile_quickly(supply-fuzzer ${supply_fuzzer_flag})
endif()

find_package(benchmark QUIET)
if(benchmark_FOUND)
  file(GLOB files CONFIGURE_DEPENDS bench/*.cc)
  add_executable(supply-bench EXCLUDE_FROM_ALL ${files})
  # Order matters: ns-3's Rocketfuel reader aborts at start-up on Google Benchmark's std::regex.
  target_link_libraries(supply-bench PRIVATE supply-routing Boost::headers -Wl,--no-as-needed ns3-core
                        benchmark::benchmark)
  supply_compile_quickly(supply-bench)
endif()
