# The stand-alone build's tests. In an ns-3 tree, test.py runs the suites.

list(TRANSFORM supply_tests PREPEND ${PROJECT_SOURCE_DIR}/)
add_executable(supply-test runner.cc ${supply_tests})
target_link_libraries(supply-test PRIVATE supply-routing Boost::headers)
supply_link_ns3(supply-test applications csma internet-apps virtual-net-device ${supply_wireless})

supply_compile_in_batches(supply-test)

foreach(file ${supply_tests})
  if(file MATCHES "([^/]*)-test-suite\\.cc$")
    add_test(NAME ${CMAKE_MATCH_1}
             COMMAND supply-test --verbose --stop-on-failure --suite=supply-routing-${CMAKE_MATCH_1})
    # The runner succeeds when no suite has the name, so also look for a case that ran.
    set_tests_properties(${CMAKE_MATCH_1} PROPERTIES PASS_REGULAR_EXPRESSION "\n  PASS "
                         FAIL_REGULAR_EXPRESSION "FAIL |Sanitizer|runtime error" SKIP_RETURN_CODE 77)
  endif()
endforeach()

# The examples as they were released, built against today's headers.
file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} released/examples/*.cc)
foreach(file ${files})
  string(REGEX REPLACE "^released/examples/(.*)supply-(.*)\\.cc$" "supply-released-\\1\\2" target ${file})
  string(REPLACE / - target ${target})
  get_filename_component(name ${file} NAME_WE)
  if(TARGET ${name})
    get_target_property(libraries ${name} LINK_LIBRARIES)
    add_executable(${target} ${file})
    target_link_libraries(${target} PRIVATE ${libraries})
  endif()
endforeach()

# Built here too, so that both ways of reading numbers are held to the same cases.
add_executable(supply-numbers portable/numbers.cc)
target_link_libraries(supply-numbers PRIVATE supply-routing)
add_test(NAME numbers COMMAND supply-numbers)

# Each method is a test of its own, so that ctest tells the skipped from the passed.
find_package(Python3 REQUIRED)
file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.py)
foreach(file ${files})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  get_filename_component(name ${file} NAME_WE)
  file(READ ${file} text)
  string(REGEX MATCHALL "def test_[A-Za-z0-9_]+" methods "${text}")
  list(TRANSFORM methods REPLACE "^def " "")
  foreach(method ${methods})
    add_test(NAME ${name}.${method}
             COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${file} -k *.${method})
    set_tests_properties(${name}.${method} PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT
                         "SUPPLY_BIN=$<TARGET_FILE_DIR:supply-sim>;PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/programs")
  endforeach()
endforeach()

find_package(benchmark QUIET)
if(benchmark_FOUND)
  file(GLOB files CONFIGURE_DEPENDS bench/*.cc)
  add_executable(supply-bench EXCLUDE_FROM_ALL ${files})
  # Order matters: ns-3's Rocketfuel reader aborts at start-up on Google Benchmark's std::regex.
  target_link_libraries(supply-bench PRIVATE supply-routing Boost::headers -Wl,--no-as-needed ns3-core
                        benchmark::benchmark)
  supply_compile_in_batches(supply-bench)
endif()
