include(CMakeFindDependencyMacro)
find_dependency(ns3 CONFIG)
include(${CMAKE_CURRENT_LIST_DIR}/targets.cmake)
