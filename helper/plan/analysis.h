// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ANALYSIS_H
#define SUPPLY_ROUTING_ANALYSIS_H

#include "flow-demand.h"
#include "model/parallel/workers.h"

namespace ns3::supply
{
// What a plan or a study adds once its routes are known: the limit, one ranking of the events, and
// advice.

/// What the analysis needs of a network. Disconnection is a function of its own, since a built
/// network's must be found among its bridges too.
struct AnalysedNetwork
{
    const Scenario& scenario;
    const Network& nodes; ///< With the scenario's indices.
    /// A flow's disconnection, with the events numbered as in `nodes`. It runs on several threads.
    std::function<Disconnection(const Scenario::Flow&)> findDisconnection;
};

/// Adds what the options ask for, with the notes on it.
/// @param demands by flow
void Analyse(Results& results,
             const AnalysedNetwork& network,
             const PlanOptions& options,
             const std::vector<FlowDemand>& demands,
             const Workers& workers);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ANALYSIS_H
