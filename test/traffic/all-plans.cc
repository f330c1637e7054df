// SPDX-License-Identifier: GPL-2.0-only

#include "all-plans.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply::test
{
namespace
{
using NodesOrLinks = std::vector<uint32_t> Trail::*;

AllPlans::Trails
ToTrails(const Route& route)
{
    AllPlans::Trails trails;
    for (size_t k = 0; k < route.paths.size(); ++k)
    {
        trails.push_back({route.paths[k], route.links[k]});
    }
    return trails;
}

/// Whether two paths share only what all paths do, or what the flow's own two do.
/// @param parts the nodes or the links
/// @param free what else they may share
bool
AreApart(const AllPlans::Trails& pair,
         const std::vector<Trail>& all,
         const AllPlans::Trails& own,
         NodesOrLinks parts,
         const std::set<uint32_t>& free = {})
{
    const auto allHave = [&](const std::vector<Trail>& trails, uint32_t part) {
        return std::all_of(trails.begin(), trails.end(), [&](const Trail& trail) {
            return std::count((trail.*parts).begin(), (trail.*parts).end(), part) > 0;
        });
    };
    return std::all_of((pair[0].*parts).begin(), (pair[0].*parts).end(), [&](uint32_t part) {
        return !allHave(pair, part) || allHave(all, part) || allHave(own, part) ||
               free.count(part) != 0;
    });
}
} // namespace

AllPlans::AllPlans(const Scenario& scenario,
                   const PlanOptions& options,
                   const std::vector<Route>& alone)
    : m_scenario(scenario)
{
    if (options.capacity == CapacityMode::PROTECTED)
    {
        AddOutages();
    }
    for (size_t flow = 0; flow < alone.size(); ++flow)
    {
        AddOptions(scenario.flows[flow], options, alone[flow]);
        m_bandwidth += *scenario.flows[flow].bandwidth;
    }
}

void
AllPlans::AddOutages()
{
    const auto add = [&](const Scenario::Risk& struck) {
        Outage outage{{struck.nodes.begin(), struck.nodes.end()},
                      {struck.links.begin(), struck.links.end()}};
        const std::set<uint32_t> supplies(struck.supplies.begin(), struck.supplies.end());
        for (uint32_t node = 0; node < m_scenario.dependencies.size(); ++node)
        {
            const SupplySet& own = m_scenario.dependencies[node];
            if (!own.empty() &&
                std::includes(supplies.begin(), supplies.end(), own.begin(), own.end()))
            {
                outage.nodes.insert(node);
            }
        }
        m_outages.push_back(outage);
    };
    std::for_each(m_scenario.risks.begin(), m_scenario.risks.end(), add);
    for (uint32_t node = 0; node < m_scenario.dependencies.size(); ++node)
    {
        add({"", 0, {}, {node}});
        add({"", 0, m_scenario.dependencies[node]});
    }
    for (uint32_t link = 0; link < m_scenario.topology.links.size(); ++link)
    {
        add({"", 0, {}, {}, {link}});
    }
}

void
AllPlans::AddOptions(const Scenario::Flow& flow, const PlanOptions& options, const Route& alone)
{
    std::vector<Option>& allowed = m_options.emplace_back();
    if (alone.paths.empty())
    {
        allowed.push_back({{}, 1, {}});
        return;
    }
    const AllStates states(m_scenario.ToNetwork().Describe(), options.route.endsFail);
    const std::vector<Trail> all = states.AllTrails(flow.source, flow.target);
    const Trails own = ToTrails(alone);
    double least = INFINITY;
    std::vector<AllStates::Broken> broken;
    for (const Trail& trail : all)
    {
        least = std::min(least, trail.delay);
        broken.push_back(states.WhenBroken(trail.nodes, trail.links));
    }
    const double mostDelay =
        options.route.maxStretch ? *options.route.maxStretch * least * (1 + 1e-12) : INFINITY;
    std::set<uint32_t> perfect;
    for (uint32_t link = 0; link < m_scenario.topology.links.size(); ++link)
    {
        if (m_scenario.topology.links[link].failureProbability.value_or(0) == 0)
        {
            perfect.insert(link);
        }
    }
    // Where no disjoint pair is fast enough, the flow's own shares nodes, and then any may.
    const bool mayShare = !options.route.disjoint || !AreApart(own, all, all, &Trail::nodes);
    for (size_t i = 0; i < all.size(); ++i)
    {
        for (size_t k = 0; k < all.size(); ++k)
        {
            const Trails trails = own.size() == 1 ? Trails{all[i]} : Trails{all[i], all[k]};
            const auto givesUp = [&](const Outage& outage) {
                return FindIntact(own, outage) && !FindIntact(trails, outage);
            };
            const bool isApart =
                own.size() == 1 ? i == k
                                : mayShare || (AreApart(trails, all, own, &Trail::nodes) &&
                                               AreApart(trails, all, own, &Trail::links, perfect));
            if (isApart && std::max(all[i].delay, all[k].delay) <= mostDelay &&
                std::none_of(m_outages.begin(), m_outages.end(), givesUp))
            {
                allowed.push_back(
                    {trails, states.Probability(broken[i], broken[k]), ListCells(trails)});
            }
        }
    }
}

const Trail*
AllPlans::FindIntact(const Trails& trails, const Outage& outage)
{
    const auto avoids = [](const std::vector<uint32_t>& parts, const std::set<uint32_t>& down) {
        return std::none_of(parts.begin(), parts.end(), [&](uint32_t part) {
            return down.count(part) != 0;
        });
    };
    for (const Trail& trail : trails)
    {
        if (avoids(trail.nodes, outage.nodes) && avoids(trail.links, outage.links))
        {
            return &trail;
        }
    }
    return nullptr;
}

std::vector<size_t>
AllPlans::ListCells(const Trails& trails) const
{
    const std::vector<Topology::Link>& links = m_scenario.topology.links;
    std::vector<size_t> cells;
    for (size_t state = 0; state < m_outages.size(); ++state)
    {
        const Trail* trail = FindIntact(trails, m_outages[state]);
        for (size_t hop = 0; trail && hop < trail->links.size(); ++hop)
        {
            const uint32_t link = trail->links[hop];
            cells.push_back(2 * (state * links.size() + link) +
                            (links[link].from == trail->nodes[hop] ? 0 : 1));
        }
    }
    return cells;
}

double
AllPlans::Load(const std::vector<size_t>& cells, double bandwidth, std::vector<double>& loads) const
{
    const std::vector<Topology::Link>& links = m_scenario.topology.links;
    loads.resize(2 * links.size() * m_outages.size());
    double most = 0;
    for (size_t cell : cells)
    {
        loads[cell] += bandwidth;
        most = std::max(most, loads[cell] / *links[cell / 2 % links.size()].rate);
    }
    return most;
}

double
AllPlans::Count() const
{
    double count = 1;
    for (const std::vector<Option>& options : m_options)
    {
        count *= static_cast<double>(options.size());
    }
    return count;
}

bool
AllPlans::Allows(size_t flow, const Route& route) const
{
    const Trails trails = ToTrails(route);
    return std::any_of(m_options[flow].begin(), m_options[flow].end(), [&](const Option& option) {
        return std::equal(trails.begin(),
                          trails.end(),
                          option.trails.begin(),
                          option.trails.end(),
                          [](const Trail& a, const Trail& b) {
                              return a.nodes == b.nodes && a.links == b.links;
                          });
    });
}

double
AllPlans::FindUtilisation(const std::vector<Route>& routes) const
{
    std::vector<double> loads;
    double most = 0;
    for (size_t flow = 0; flow < routes.size(); ++flow)
    {
        most = std::max(
            most,
            Load(ListCells(ToTrails(routes[flow])), *m_scenario.flows[flow].bandwidth, loads));
    }
    return most;
}

void
AllPlans::Combine(size_t flow,
                  std::vector<double>& loads,
                  double utilisation,
                  double loss,
                  const std::function<void(double, double)>& visit) const
{
    if (flow == m_options.size())
    {
        visit(utilisation, loss / m_bandwidth);
        return;
    }
    const double bandwidth = *m_scenario.flows[flow].bandwidth;
    for (const Option& option : m_options[flow])
    {
        const double most = Load(option.cells, bandwidth, loads);
        Combine(flow + 1,
                loads,
                std::max(utilisation, most),
                loss + bandwidth * option.probability,
                visit);
        Load(option.cells, -bandwidth, loads);
    }
}

double
AllPlans::FindLeastUtilisation(double mostLoss) const
{
    double least = INFINITY;
    std::vector<double> loads;
    Combine(0, loads, 0, 0, [&](double utilisation, double loss) {
        least = loss <= mostLoss ? std::min(least, utilisation) : least;
    });
    return least;
}

double
AllPlans::FindLeastLoss(double limit) const
{
    double least = INFINITY;
    std::vector<double> loads;
    Combine(0, loads, 0, 0, [&](double utilisation, double loss) {
        least = utilisation <= limit ? std::min(least, loss) : least;
    });
    return least;
}
} // namespace ns3::supply::test
