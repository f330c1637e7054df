// SPDX-License-Identifier: GPL-2.0-only

#include "weighted-bed.h"

#include <boost/algorithm/string/predicate.hpp>
#define BOOST_BIND_GLOBAL_PLACEHOLDERS // Or else older releases of the parser print a warning.
#include <boost/property_tree/json_parser.hpp>
#include <cstdlib>
#include <fstream>

namespace ns3::supply::test
{
namespace
{
using Tree = boost::property_tree::ptree;

std::string
FindFrrCases()
{
    const char* folder = std::getenv("SUPPLY_SHARED");
    return folder ? Text(folder, "/frr-cases.json") : "";
}

bool
NoteIfFrrCasesAreAbsent()
{
    if (!std::ifstream(FindFrrCases()))
    {
        SkippedSuites()["supply-routing-frrouting"] = "../shared";
    }
    return true;
}

[[maybe_unused]] const bool g_hasLookedForFrrCases = NoteIfFrrCasesAreAbsent();

/// One of FRRouting's topologies, whose routers are called rt1, rt2 and so on.
struct FrrTopology
{
    explicit FrrTopology(const Tree& arcs)
    {
        for (const auto& entry : arcs)
        {
            auto cell = entry.second.begin();
            const std::string from = (cell++)->second.data();
            const std::string to = (cell++)->second.data();
            costs[{from, to}] = cell->second.get_value<uint16_t>();
            routers =
                boost::ends_with(from, "-lan") ? routers : std::max(routers, NodeOf(from) + 1);
        }
    }

    static uint32_t NodeOf(const std::string& name)
    {
        return std::stoi(name.substr(2)) - 1;
    }

    /// @return each link's or LAN's channel, by a router on it and the name of its other end
    std::map<std::pair<uint32_t, std::string>, uint32_t> Build(WeightedBed& bed) const
    {
        std::map<std::pair<uint32_t, std::string>, uint32_t> channels;
        std::map<std::string, std::vector<std::pair<uint32_t, uint16_t>>> lans;
        for (const auto& [ends, cost] : costs)
        {
            const auto& [from, to] = ends;
            if (boost::ends_with(to, "-lan"))
            {
                lans[to].emplace_back(NodeOf(from), cost);
            }
            else if (!boost::ends_with(from, "-lan") && from < to)
            {
                bed.Join({{NodeOf(from), cost}, {NodeOf(to), costs.at({to, from})}});
                channels[{NodeOf(from), to}] = channels[{NodeOf(to), from}] =
                    bed.arcs.back().channel;
            }
        }
        for (const auto& [name, members] : lans)
        {
            bed.Join(members, true);
            for (const auto& member : members)
            {
                channels[{member.first, name}] = bed.arcs.back().channel;
            }
        }
        return channels;
    }

    std::map<std::pair<std::string, std::string>, uint16_t> costs;
    uint32_t routers{0};
};

/// New routes are held off, so that the packets show the repairs.
SUPPLY_TEST(PacketsTakeTheRoutesAndRepairsThatFrroutingExpects)
{
    Tree file;
    boost::property_tree::read_json(FindFrrCases(), file);
    size_t checked = 0;
    for (const auto& entry : file.get_child("cases"))
    {
        const Tree& expected = entry.second;
        const FrrTopology topology(
            file.get_child("topologies." + expected.get<std::string>("topology")));
        const uint32_t root = FrrTopology::NodeOf(expected.get<std::string>("root"));
        const std::string lost = expected.get("lost", "");
        NS_TEST_ASSERT_MSG_EQ(expected.get("protects", "link"), "link", "the kind of protection");
        for (int version : {4, 6})
        {
            WeightedBed bed(topology.routers,
                            {{"Repair", "TiLfaLink"}, {"InitialSpfDelay", "100s"}},
                            version,
                            24);
            const auto channels = topology.Build(bed);
            bed.Start();
            const auto isLost = [&](const WeightedArc& arc) {
                return !lost.empty() && arc.from == root &&
                       arc.channel == channels.at({root, lost});
            };
            if (const auto arc = std::find_if(bed.arcs.begin(), bed.arcs.end(), isLost);
                arc != bed.arcs.end())
            {
                bed.SetInterface(root, arc->interface, false);
                RunUntil(2.1);
            }
            for (const auto& [name, route] : expected.get_child("routes"))
            {
                SetContext(Text("topology ",
                                expected.get<std::string>("topology"),
                                ", rt",
                                root + 1,
                                " to ",
                                name,
                                " without '",
                                lost,
                                "', IPv",
                                version));
                std::set<uint32_t> hops;
                for (const Path& path : bed.Follow(root, FrrTopology::NodeOf(name)))
                {
                    NS_TEST_EXPECT_MSG_EQ(WeighPath(Without(bed.arcs, isLost), path),
                                          route.get<double>("cost"),
                                          "cost");
                    hops.insert(path.at(1));
                }
                std::set<uint32_t> wanted;
                for (const auto& hop : route.get_child("next_hops"))
                {
                    wanted.insert(FrrTopology::NodeOf(hop.second.data()));
                }
                NS_TEST_EXPECT_MSG_EQ(Path(hops.begin(), hops.end()),
                                      Path(wanted.begin(), wanted.end()),
                                      "next hops");
                ++checked;
            }
        }
    }
    NS_TEST_EXPECT_MSG_GT(checked, 200, "routes");
}
} // namespace
} // namespace ns3::supply::test
