# -*- Mode: python -*-
# SPDX-License-Identifier: GPL-2.0-only
"""The build under waf, for ns-3.35."""

# The last four are for the tests and the examples.
MODULES = [
    "flow-monitor",
    "internet",
    "mobility",
    "nix-vector-routing",
    "olsr",
    "point-to-point",
    "topology-read",
    "traffic-control",
    "applications",
    "csma",
    "internet-apps",
    "virtual-net-device",
]
WIRELESS = ["wifi", "aodv", "dsdv"]  # For some tests, if they are enabled anyway.
OPTIONAL = ["energy", "netanim"]  # Each has an example, which is built if it is enabled anyway.
NO_SUITES = ["runner.cc", "bench", "fuzz", "install", "portable", "released"]  # Of those in test/.


def configure(conf) -> None:
    conf.require_boost_incs("supply-routing", "Supply routing")
    chosen = conf.options.enable_modules
    conf.env["SUPPLY_WIRELESS"] = not chosen or set(WIRELESS) <= set(chosen.split(","))
    conf.env["SUPPLY_OPTIONAL"] = [m for m in OPTIONAL if not chosen or m in chosen.split(",")]


def build(bld) -> None:
    if "supply-routing" in bld.env["MODULES_NOT_BUILT"]:
        return
    wireless = bld.env["SUPPLY_WIRELESS"]
    left_out = NO_SUITES + ([] if wireless else ["wireless"])

    module = bld.create_ns3_module("supply-routing", MODULES + (WIRELESS if wireless else []))
    module.source = bld.path.ant_glob("model/**/*.cc helper/**/*.cc")
    module.use.append("BOOST")
    module.env.append_value("INCLUDES", bld.path.abspath())
    module.env.append_value("DEFINES", "SUPPLY_ROUTING_NS3_35")  # The last release with waf.
    if bld.env["ENABLE_MPI"]:
        module.use.append("MPI")
        module.env.append_value("DEFINES", "SUPPLY_ROUTING_MPI")

    tests = bld.create_ns3_module_test_library("supply-routing")
    tests.source = bld.path.ant_glob("test/**/*.cc", excl=[f"test/{name}" for name in left_out])
    tests.use.append("BOOST")
    tests.env.append_value("INCLUDES", bld.path.abspath())

    headers = bld(features="ns3header")
    headers.module = "supply-routing"
    headers.source = [
        header.path_from(bld.path)
        for header in bld.path.ant_glob("model/**/supply-*.h helper/**/supply-*.h")
    ]

    if bld.env["ENABLE_EXAMPLES"]:
        bld.recurse("examples")
