# SPDX-License-Identifier: GPL-2.0-only
"""Loads ns-3 and this module through cppyy, which reads their headers. See doc/python.rst.

``ns`` is the C++ namespace ns3, and ``supply`` is ns3::supply. The library is taken from the folder
$SUPPLY_BUILD, or else from build/.
"""

import ctypes
import inspect
import json
import os
import sys
from pathlib import Path
from typing import Any

__all__ = ["load", "ns", "supply", "to_dict", "to_frame"]

_BUILD = Path(os.environ.get("SUPPLY_BUILD", Path(__file__).resolve().parents[1] / "build"))

# cppyy crashes unless it finds the environment's own compiler, as it would after "conda activate".
for _compiler in Path(sys.prefix).glob("bin/*-conda-linux-gnu-c++"):
    os.environ["CXX"] = str(_compiler)
    os.environ["CONDA_BUILD_SYSROOT"] = f"{sys.prefix}/{_compiler.name[:-4]}/sysroot"

# The library comes first, since ns-3.37's topology-read aborts on the std::regex of the others.
ctypes.CDLL(str(_BUILD / "libns3-supply-routing.so"), ctypes.RTLD_GLOBAL)

import cppyy  # noqa: E402
import libcppyy  # noqa: E402
import pandas as pd  # noqa: E402


# C++ may copy a pointer to a Python object anywhere, and cppyy would let the object die under it.
_kept: dict[int, Any] = {}


def _keep(value: Any) -> Any:
    _kept[id(value)] = value
    return value


def _share(base: Any, value: Any) -> Any:
    """A shared_ptr to an object that is kept for good, or an empty one for None."""
    if inspect.ismethod(find_dark := getattr(value, "FindDark", None)):
        value.FindDark = lambda outage: list(find_dark(outage))  # A number would pass for a size.
    return supply.python.Borrow[base](cppyy.bind_object(0, base) if value is None else _keep(value))


def _get_from_optional(self: Any, name: str) -> Any:
    if name.startswith("_") or not self.has_value():
        raise AttributeError(f"there is no '{name}' in this {type(self).__name__}; is it empty?")
    return getattr(self.value(), name)


def _make_safe(cls: Any, _: str) -> None:
    """Closes the ways in which cppyy would give a wrong number without a word."""
    is_ours = cls.__cpp_name__.startswith(("ns3::supply::", "ns3::Supply"))
    if is_ours or cls.__cpp_name__.startswith("std::"):
        # A data member keeps its owner alive, but an element or a returned reference would not.
        for name, method in vars(cls).items():
            if isinstance(method, libcppyy.CPPOverload) and name != "__init__":
                method.__set_lifeline__ = True
    if cls.__cpp_name__.startswith("std::optional<"):
        cls.__getattr__ = _get_from_optional  # cppyy's own reads an empty one too.

    def set_member(self: Any, name: str, value: Any) -> None:
        if type(self) is cls and not name.startswith("_") and not name.isdigit():
            if name not in dir(cls):
                raise AttributeError(f"{cls.__cpp_name__} has no member '{name}'")
            if isinstance(value, os.PathLike) or type(value).__module__ == "numpy":
                value = os.fspath(value) if isinstance(value, os.PathLike) else value.tolist()
            if isinstance(value, int) and type(getattr(self, name)).__name__.startswith("vector<"):
                raise TypeError(f"'{name}' takes a list")  # cppyy would make so many zeros.
            if name == "simulator":  # cppyy cannot assign to a shared_ptr.
                return supply.python.SetSimulator[cls](self, _share(supply.SupplySimulator, value))
        libcppyy.CPPInstance.__setattr__(self, name, _keep(value) if callable(value) else value)

    if is_ours and issubclass(cls, libcppyy.CPPInstance):
        cls.__setattr__ = set_member


def load(*modules: str) -> None:
    """Adds more of ns-3's modules to ``ns``, such as "applications"."""
    for module in modules:
        ctypes.CDLL(f"libns3-{module}.so", ctypes.RTLD_GLOBAL)
        cppyy.include(f"ns3/{module}-module.h")


def to_dict(scenario: Any, results: Any) -> dict[str, Any]:
    """All results as plain data, in the form of the programs' JSON."""
    out = cppyy.gbl.std.ostringstream()
    supply.WriteJson(out, scenario, results)
    return json.loads(str(out.str()))


def to_frame(scenario: Any, results: Any) -> pd.DataFrame:
    """A row for each flow and run. The columns are JSON's keys, such as "measured.ci_low"."""
    return pd.json_normalize(to_dict(scenario, results)["flows"])


def _refuse_experiment(*_: Any) -> None:
    raise NotImplementedError(
        "cppyy cannot pass Python functions to RunExperiment; loop over ns.RngSeedManager.SetRun, "
        "or read the CSV of a program's --vary and --replications"
    )


libcppyy.AddSmartPtrType("Ptr")
cppyy.py.add_pythonization(_make_safe)
cppyy.add_include_path(str(_BUILD / "include"))
cppyy.add_include_path("/usr/include")
for _module in ("core", "network", "internet", "supply-routing"):
    cppyy.include(f"ns3/{_module}-module.h")
# This pointer owns nothing, so C++ has no code of cppyy's to run when the program ends.
cppyy.cppdef(
    """namespace ns3::supply::python {
    template <typename T> std::shared_ptr<const T> Borrow(const T* object)
    {
        return {std::shared_ptr<const T>(), object};
    }
    template <typename T> void SetSimulator(T& owner, std::shared_ptr<const SupplySimulator> value)
    {
        owner.simulator = value;
    }}"""
)
ns: Any = cppyy.gbl.ns3
supply: Any = ns.supply

supply.RunExperiment = _refuse_experiment
_register, _set_simulator = supply.RegisterAlgorithm, ns.FailureInjector.SetSimulator
supply.RegisterAlgorithm = lambda name, value: _register(name, _share(supply.RouteAlgorithm, value))
ns.FailureInjector.SetSimulator = staticmethod(
    lambda value: _set_simulator(_share(supply.SupplySimulator, value))
)
