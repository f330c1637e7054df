// SPDX-License-Identifier: GPL-2.0-only

// For libFuzzer: every reader must return, or throw an Error that names the file.

#include "helper/io/demand-formats.h"
#include "helper/io/topology-formats.h"
#include "helper/loading/backbone.h"
#include "helper/loading/load-upgrades.h"
#include "helper/loading/scenario-tables.h"

#include <cstdlib>
#include <cstring>
#include <functional>
#include <iostream>

using namespace ns3::supply;

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    std::cerr.setstate(std::ios::failbit);
    static const Scenario BASE{Backbone(),
                               {{"a", 0.1, {}, {}, {}}, {"b", 0.1, {}, {}, {}}},
                               std::vector<SupplySet>(60),
                               {},
                               {}};
    // The input's length also chooses between the modes of a reader that has two.
    const std::vector<std::function<void(Draft&, Input&)>> readers{
        [](Draft&, Input& input) { ReadTopologyFile(input); },
        [](Draft& draft, Input& input) {
            draft.scenario.supplies.clear();
            ReadSupplies(draft, input, input.text.size() % 3 == 0);
        },
        [](Draft& draft, Input& input) {
            draft.scenario.supplies.resize(input.text.size() % 3 == 0 ? 0 : 2);
            ReadDependencies(draft, input);
        },
        ReadNodes,
        ReadInterdependencies,
        ReadFlows,
        ReadMasses,
        ReadRisks,
        ReadMaintenance,
        ReadEvents,
        [](Draft& draft, Input& input) { ReadUpgrades(draft, input, {}); }};
    const auto attempt = [&](const std::function<void(Draft&, Input&)>& read) {
        try
        {
            Draft draft{BASE};
            Input input(
                TextFile::Decode("input", std::string(reinterpret_cast<const char*>(data), size)),
                "any");
            read(draft, input);
        }
        catch (const Error& error)
        {
            if (std::strncmp(error.what(), "input:", 6) != 0)
            {
                std::abort();
            }
        }
    };
    // Every second input goes to the topology readers; one more byte moves it to another reader.
    attempt(readers[size % 2 == 0 ? 0 : 1 + size / 2 % (readers.size() - 1)]);
    // Demands are in the same files as topologies, so their readers get every input.
    attempt([](Draft&, Input& input) { ReadDemandFile(input); });
    return 0;
}
