#! /usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only

# For ns-3's test.py: (command, whether to run it, whether to run it under valgrind).
cpp_examples = [
    ("supply-first", "True", "True"),
    ("supply-blackout", "True", "True"),
    ("supply-duct", "True", "True"),
    ("supply-capacity", "True", "True"),
    ("supply-reroute --repair=SupplyLfa", "True", "True"),
    ("supply-algorithm", "True", "False"),
    ("supply-protocols --trials=50", "True", "False"),
    ("supply-wifi", "True", "False"),
    ("supply-energy", "True", "True"),
    ("supply-netanim", "True", "False"),
    ("supply-study", "True", "True"),
    ("supply-paper --ilp=false", "True", "False"),
    ("supply-plan --algorithm=shortest,reliable,pair,optimal,optimal-pair", "True", "True"),
    ("supply-sim --algorithm=pair --trials=200 --sampling=rare", "True", "False"),
    ("supply-sim --algorithm=pair --routing=supply,global,nix --worstCase", "True", "False"),
]

python_examples = []
