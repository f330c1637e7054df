# The stand-alone build's tests. In an ns-3 tree, test.py runs the suites.

list(TRANSFORM supply_tests PREPEND ${PROJECT_SOURCE_DIR}/)
add_executable(supply-test runner.cc ${supply_tests})
target_link_libraries(supply-test PRIVATE supply-routing Boost::headers)
supply_link_ns3(supply-test applications csma flow-monitor)

foreach(file ${supply_tests})
  if(file MATCHES "([^/]*)-test-suite\\.cc$")
    add_test(NAME ${CMAKE_MATCH_1} COMMAND supply-test --verbose --suite=supply-routing-${CMAKE_MATCH_1})
    # The runner succeeds when no suite has the name, so also look for a case that ran.
    set_tests_properties(${CMAKE_MATCH_1} PROPERTIES PASS_REGULAR_EXPRESSION "\n  PASS "
                         FAIL_REGULAR_EXPRESSION "FAIL |Sanitizer|runtime error")
  endif()
endforeach()

find_package(Python3 REQUIRED)
foreach(name command-line report shared-data)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/programs/${name}.py
                                $<TARGET_FILE_DIR:supply-sim>)
endforeach()

find_package(benchmark QUIET)
if(benchmark_FOUND)
  add_executable(supply-bench EXCLUDE_FROM_ALL bench/bench.cc bench/forwarding-bench.cc
                 bench/routes-bench.cc bench/study-bench.cc)
  # Order matters: ns-3's Rocketfuel reader aborts at start-up on Google Benchmark's std::regex.
  target_link_libraries(supply-bench PRIVATE supply-routing Boost::headers -Wl,--no-as-needed ns3-core
                        benchmark::benchmark)
endif()
