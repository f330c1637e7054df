// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ALL_PLANS_H
#define SUPPLY_ROUTING_ALL_PLANS_H

#include "test/reliability/all-states.h"

#include "ns3/supply-study.h"

#include <functional>
#include <set>

namespace ns3::supply::test
{
/// An independent answer for a few flows on a small network: it tries every route of each with
/// every route of all others. It shares no code with the planner.
class AllPlans
{
  public:
    /// A path or a pair.
    using Trails = std::vector<Trail>;

    /// @param scenario without cascades or risks to links; each flow has a bandwidth, and each link
    ///        a rate
    /// @param alone by flow, its route when capacity is ignored
    AllPlans(const Scenario& scenario, const PlanOptions& options, const std::vector<Route>& alone);

    /// How many combinations there are.
    double Count() const;

    /// Whether a flow may take a route.
    bool Allows(size_t flow, const Route& route) const;

    /// The highest utilisation, over all links and states.
    /// @param routes of the first flows
    double FindUtilisation(const std::vector<Route>& routes) const;

    /// The least utilisation of any combination within an expected loss.
    double FindLeastUtilisation(double mostLoss = INFINITY) const;

    /// The least expected loss of any combination within a utilisation.
    double FindLeastLoss(double limit) const;

  private:
    struct Outage
    {
        std::set<uint32_t> nodes;
        std::set<uint32_t> links;
    };

    struct Option
    {
        Trails trails;
        double probability;
        std::vector<size_t> cells; ///< Those that it loads: by state, link and direction.
    };

    void AddOutages();
    void AddOptions(const Scenario::Flow& flow, const PlanOptions& options, const Route& alone);

    /// The first path that is intact, or null.
    static const Trail* FindIntact(const Trails& trails, const Outage& outage);

    std::vector<size_t> ListCells(const Trails& trails) const;

    /// Adds a bandwidth to some cells.
    /// @return the highest utilisation among those cells
    double Load(const std::vector<size_t>& cells,
                double bandwidth,
                std::vector<double>& loads) const;

    /// Tries each option of a flow with each of the later flows.
    /// @param visit is given each combination's utilisation and expected loss
    void Combine(size_t flow,
                 std::vector<double>& loads,
                 double utilisation,
                 double loss,
                 const std::function<void(double, double)>& visit) const;

    const Scenario& m_scenario;
    std::vector<Outage> m_outages{{}};
    std::vector<std::vector<Option>> m_options; ///< By flow.
    double m_bandwidth{0};
};
} // namespace ns3::supply::test

#endif // SUPPLY_ROUTING_ALL_PLANS_H
