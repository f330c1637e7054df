// SPDX-License-Identifier: GPL-2.0-only

// The tables of traffic: flows, and the masses of a gravity model.

#include "helper/io/table.h"
#include "model/support/input-limits.h"
#include "scenario-tables.h"

#include <cmath>
#include <set>

namespace ns3::supply
{
void
ReadFlows(Draft& draft, Input& input)
{
    const NameIndex nodes = NameIndex::OfNodes(draft.scenario);
    Table table(input,
                {{Term::SOURCE, Term::TARGET},
                 {Term::PACKET_RATE, Term::PACKET_SIZE, Term::BANDWIDTH, Term::SLA}});
    table.headings.alsoMatter = {"delay", "stretch", "starttime", "stoptime", "duration"};
    size_t idle = 0;
    std::optional<size_t> firstUnstated; // Its line.
    bool hasBandwidths = false;
    while (const Record* row = table.Next())
    {
        Scenario::Flow flow{nodes.Find(row->GetText(Term::SOURCE), row->Where()),
                            nodes.Find(row->GetText(Term::TARGET), row->Where()),
                            row->GetNumber(Term::PACKET_RATE, LEAST_RATE, MOST_RATE),
                            {},
                            row->GetNumber(Term::BANDWIDTH, 0, MOST_BANDWIDTH),
                            row->GetNumber(Term::SLA, 0, 1)};
        // A matrix that is written out as rows has such entries, on its diagonal above all.
        if (flow.bandwidth == 0)
        {
            ++idle;
            continue;
        }
        if (flow.source == flow.target)
        {
            row->Refuse("the source and the target are the same node");
        }
        if (flow.bandwidth && flow.rate)
        {
            flow.rate.reset();
            row->WarnOnce("bandwidth",
                          "a flow has both a bandwidth and a rate; such rates are ignored");
        }
        if (const auto size = row->GetNumber(Term::PACKET_SIZE, 1, MOST_PACKET_SIZE))
        {
            if (*size != std::floor(*size))
            {
                row->Refuse("packet_size {} is not a whole number",
                            Quote(row->Peek(Term::PACKET_SIZE)));
            }
            flow.packetSize = static_cast<uint32_t>(*size);
        }
        hasBandwidths = hasBandwidths || flow.bandwidth;
        if (!flow.bandwidth && !flow.rate && !firstUnstated)
        {
            firstUnstated = row->GetLine();
        }
        draft.scenario.flows.push_back(flow);
    }
    if (hasBandwidths && firstUnstated)
    {
        input.WarnOnce("unstated",
                       *firstUnstated,
                       "a flow has no bandwidth, unlike others; such flows get the default rate, "
                       "so write 0 for none");
    }
    if (draft.scenario.flows.empty())
    {
        input.Refuse(1, "the table lists no flows", idle > 0 ? " with a bandwidth above 0" : "");
    }
    if (idle > 0)
    {
        input.summary.remarks.push_back(Count(idle, "row") + " with a bandwidth of 0 skipped");
    }
}

std::vector<double>
ReadMasses(const Draft& draft, Input& input)
{
    const NameIndex nodes = NameIndex::OfNodes(draft.scenario);
    Table table(input, {{Term::NODE, Term::MASS}, {}});
    std::vector<double> masses(draft.scenario.topology.nodes.size());
    std::set<uint32_t> listed;
    while (const Record* row = table.Next())
    {
        const uint32_t node = nodes.Find(row->GetText(Term::NODE), row->Where());
        const std::optional<double> mass = row->GetNumber(Term::MASS, 0, 1e18);
        if (!listed.insert(node).second || !mass)
        {
            row->Refuse("node ",
                        Quote(row->Peek(Term::NODE)),
                        mass ? " is listed twice" : " has no mass");
        }
        masses[node] = *mass;
    }
    if (listed.size() < masses.size())
    {
        Warn(input.name,
             ": {} of {} nodes are not listed, and so send and receive nothing",
             masses.size() - listed.size(),
             masses.size());
    }
    return masses;
}
} // namespace ns3::supply
