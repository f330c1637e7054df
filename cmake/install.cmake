# cmake --install, the files for find_package and pkg-config, and the Debian package.

include(CMakePackageConfigHelpers)

install(TARGETS supply-routing EXPORT supply-routing)
install(FILES ${supply_headers} ${supply_include}/ns3/supply-routing-module.h
        DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ns3)
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/supply-routing)
if(SUPPLY_ROUTING_PROGRAMS)
  file(RELATIVE_PATH supply_bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_target_properties(supply-plan supply-sim PROPERTIES INSTALL_RPATH "$ORIGIN/${supply_bin_to_lib}")
  install(TARGETS supply-plan supply-sim)
endif()

set(supply_config ${CMAKE_INSTALL_LIBDIR}/cmake/supply-routing)
install(EXPORT supply-routing NAMESPACE ns3:: FILE targets.cmake DESTINATION ${supply_config})
# A new major version changes the binary interface only, so source written for an older one compiles.
write_basic_package_version_file(supply-routing-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/supply-routing-config.cmake
              ${PROJECT_BINARY_DIR}/supply-routing-config-version.cmake
        DESTINATION ${supply_config})

file(RELATIVE_PATH supply_lib_to_include ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(TRANSFORM supply_modules PREPEND -lns3- OUTPUT_VARIABLE supply_pc_libs)
list(JOIN supply_pc_libs " " supply_pc_libs)
# C++17 is the compilers' default, and naming it would override a user's newer choice.
if(SUPPLY_ROUTING_STANDARD GREATER 17)
  set(supply_pc_standard " ${CMAKE_CXX${SUPPLY_ROUTING_STANDARD}_EXTENSION_COMPILE_OPTION}")
endif()
configure_file(cmake/ns3-supply-routing.pc.in ns3-supply-routing.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/ns3-supply-routing.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(supply_top_level)
  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The supply-routing developers")
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "ns-3 module for routers that depend on supply nodes")
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "The library, its headers, supply-plan and supply-sim.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  # Debian's ns-3 CMake package names files from all of these without depending on them.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS
      "libns3-dev, ns3, libgsl-dev, libsqlite3-dev, libxml2-dev, libpython3-dev")
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS coinor-cbc)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS openmpi-bin)
  include(CPack)
endif()
