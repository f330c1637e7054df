# A user's project. With SOURCE_URL it fetches the module; without, it finds an installed one.
cmake_minimum_required(VERSION 3.20)
project(user LANGUAGES CXX)

if(SOURCE_URL)
  include(FetchContent)
  FetchContent_Declare(supply-routing GIT_REPOSITORY ${SOURCE_URL} GIT_TAG ${SOURCE_TAG})
  FetchContent_MakeAvailable(supply-routing)
else()
  find_package(supply-routing 1.0 REQUIRED)
endif()

add_executable(user user.cc)
target_link_libraries(user PRIVATE ns3::supply-routing)
