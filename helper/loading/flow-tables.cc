// SPDX-License-Identifier: GPL-2.0-only

// The files of traffic: flows, other tools' demands, and the masses of a gravity model.

#include "helper/io/demand-formats.h"
#include "helper/io/table.h"
#include "model/scenario/services.h"
#include "model/support/input-limits.h"
#include "scenario-tables.h"
#include "service-reader.h"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace ns3::supply
{
namespace
{
/// A flow for each demand, but for those of 0 and those from a node to itself.
void
AddListedDemands(Draft& draft, Input& input, const DemandList& demands)
{
    std::optional<double> stated = demands.unit;
    if (!stated)
    {
        stated = draft.trafficUnit;
    }
    const std::optional<double> known = ChooseDemandUnit(input.demandUnit, stated);
    const double unit = known.value_or(GUESSED_DEMAND_UNIT);
    const NameIndex nodes = NameIndex::OfNodes(draft.scenario);
    std::unordered_map<std::string, uint32_t> found;
    for (uint32_t node = 0; demands.namesIds && node < draft.scenario.topology.nodes.size(); ++node)
    {
        found.emplace(draft.scenario.topology.nodes[node].id, node);
    }
    const auto find = [&](const std::string& name, size_t line) {
        if (found.count(name) == 0)
        {
            found[name] = nodes.Find(name, Text(input.name, ':', line));
        }
        return found[name];
    };
    std::vector<Scenario::Flow>& flows = draft.scenario.flows;
    for (const auto& [source, target, value, line] : demands.entries)
    {
        if (!(value >= 0 && value * unit <= MOST_BANDWIDTH))
        {
            input.Refuse(line, "a demand is not a number from 0 to ", MOST_BANDWIDTH / unit);
        }
        const Scenario::Flow flow{find(source, line), find(target, line), {}, {}, value * unit};
        if (value > 0 && flow.source != flow.target)
        {
            flows.push_back(flow);
        }
    }
    if (flows.empty())
    {
        input.Refuse(1, "the file lists no demand above 0 from one node to another");
    }
    if (!known)
    {
        input.isRateUnitGuessed = true;
        input.Warn(demands.entries[0].line,
                   "the demands have no unit, and are taken for Mbit/s; the option 'demandUnit' "
                   "gives them another");
    }
    input.summary.remarks.push_back(
        Text(Count(flows.size(), "demand"), " in units of ", FromNumber(unit), " bit/s"));
    if (const size_t idle = demands.entries.size() - flows.size(); idle > 0)
    {
        input.summary.remarks.push_back(Count(idle, "demand") +
                                        " of 0 or to the same node skipped");
    }
}

/// The columns that say where a table's flows begin and end.
std::vector<Term>
ChooseColumnsOfEnds(Input& input)
{
    const std::vector<std::vector<Term>> choices{{Term::SOURCE, Term::TARGET},
                                                 {Term::SOURCE, Term::TARGETS},
                                                 {Term::PATH}};
    const auto found = std::find_if(choices.begin(), choices.end(), [&](const auto& terms) {
        return Table::HasHeader(input, {terms, {}});
    });
    return found == choices.end() ? choices[0] : *found;
}
} // namespace

std::optional<double>
ChooseDemandUnit(const std::optional<double>& option, const std::optional<double>& stated)
{
    if (!option)
    {
        return stated;
    }
    if (stated && stated != option)
    {
        Warn("the option 'demandUnit' overrules the demands' unit of {} bit/s, and leaves the "
             "links' capacities as they are",
             FromNumber(*stated));
    }
    return option;
}

void
ReadFlows(Draft& draft, Input& input)
{
    if (const std::optional<DemandList> demands = ReadDemandFile(input))
    {
        AddListedDemands(draft, input, *demands);
        return;
    }
    const std::vector<Term> ends = ChooseColumnsOfEnds(input);
    std::vector<Term> others =
        JoinTerms({ServiceReader::GetColumns(),
                   {Term::PACKET_RATE, Term::PACKET_SIZE, Term::BANDWIDTH, Term::SLA}});
    others.erase(
        std::remove_if(others.begin(),
                       others.end(),
                       [&](Term term) { return std::count(ends.begin(), ends.end(), term) > 0; }),
        others.end());
    Table table(input, {ends, others});
    // Where a row may give its ends in other ways, the reader of the row says what is missing.
    table.allowsGaps = table.HasHeading("targets") || table.HasHeading("path");
    table.headings.expectsOthers = table.HasHeading("source_label") && table.HasHeading("routing");
    const ServiceReader services(draft.scenario, table.headings.expectsOthers);
    table.headings.alsoMatter = {"delay", "stretch", "starttime", "stoptime", "duration"};
    size_t idle = 0;
    std::optional<size_t> firstUnstated; // Its line.
    bool hasBandwidths = false;
    while (const Record* row = table.Next())
    {
        Scenario::Flow flow = services.Read(*row);
        flow.rate = row->GetNumber(Term::PACKET_RATE, LEAST_RATE, MOST_RATE);
        flow.bandwidth = row->GetNumber(Term::BANDWIDTH, 0, MOST_BANDWIDTH);
        flow.sla = row->GetNumber(Term::SLA, 0, 1);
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
        if (const auto size = row->GetWhole(Term::PACKET_SIZE, 1, MOST_PACKET_SIZE))
        {
            flow.packetSize = static_cast<uint32_t>(*size);
        }
        hasBandwidths = hasBandwidths || flow.bandwidth;
        if (!flow.bandwidth && !flow.rate && !firstUnstated)
        {
            firstUnstated = row->GetLine();
        }
        draft.scenario.flows.push_back(std::move(flow));
    }
    if (hasBandwidths && firstUnstated)
    {
        input.WarnOnce("unstated",
                       *firstUnstated,
                       "a flow has no bandwidth, unlike others; such flows get the default rate, "
                       "so write 0 for none");
    }
    if (table.HasHeading("route") && !FindFlow(draft.scenario, HasGivenRoute))
    {
        input.WarnOnce("route", 1, "no flow has a given route, which belongs in the column 'path'");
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
