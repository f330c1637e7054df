// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_STUDY_H
#define SUPPLY_STUDY_H

#include "ns3/supply-built-network.h"
#include "ns3/supply-options.h"

namespace ns3::supply
{
/**
 * @ingroup supply-routing
 * Computes and evaluates routes, without packets.
 * @param scenario the network and its flows
 * @param options which routes to find, and what to work out about them
 * @return a row for each flow and algorithm, with its route and prediction
 * @throws Error on bad input or interruption.
 */
Results Plan(const Scenario& scenario, const PlanOptions& options = {});

/**
 * @ingroup supply-routing
 * Plans as Plan() does, for more flows than memory has room for rows. It hands the rows over in
 * parts and keeps none. Routes that fit, planned loads and advice concern all flows at once, so
 * with any of those there is just one part, which is all that Plan() would return.
 * @param scenario the network and its flows
 * @param options which routes to find, and what to work out about them
 * @param receive a function that is given each part in turn: the rows of some consecutive flows,
 * the disconnections of just those flows, the runs' names and the settings, to which it may add.
 * With importance, a run's meanFailure is the sum so far.
 * @return what Plan() would, without rows and disconnections
 * @throws Error on bad input or interruption.
 */
Results PlanInParts(const Scenario& scenario,
                    const PlanOptions& options,
                    const std::function<void(Results& part)>& receive);

/**
 * @ingroup supply-routing
 * Measures delivery with packets, for each protocol on the same failures and traffic. It runs its
 * own simulations, and calls Simulator::Destroy() before and after each. Under mpirun, all ranks
 * must call it; they share the trials or the years, and all get the result that one would.
 * @param scenario the network, its flows and any events
 * @param options the protocols, and the trials, the years or the timeline
 * @return a row for each flow and run, with what was measured beside any prediction
 * @throws Error on bad input.
 */
Results Simulate(const Scenario& scenario, const SimulationOptions& options = {});

/**
 * @ingroup supply-routing
 * Measures delivery as Simulate() does, on a network that you build. It also calls Names::Clear()
 * before each build, so that the builder can name its nodes. In results a node's index is its id.
 * @param build a function that builds the network, which is called for each simulation
 * @param options how to run
 * @return the results, whose member `built` describes the network for the writers
 * @throws Error on bad input, and if two builds differ.
 */
Results SimulateNetwork(const NetworkBuilder& build, const SimulationOptions& options = {});

/**
 * @ingroup supply-routing
 * For a script that runs its own simulation: chooses routes together for its flows, and gives them
 * to the sources with SupplyRouting::SetRoute(). Call it once the network has its addresses and
 * supplies.
 * @param flows the flows; those with the same ends and address share a route
 * @param options how to plan, with one algorithm and a capacity other than IGNORED
 * @return what Plan() would; its member `built` describes the network for the writers
 * @throws Error on bad input, and if a source does not run this module's protocol.
 */
Results InstallFittingRoutes(const std::vector<BuiltNetwork::Flow>& flows,
                             const PlanOptions& options);

/**
 * Ends the study that is running, or else the next, as if its progress callback had returned false.
 * It also cuts a search or a solver short. A signal handler may call it.
 */
void Interrupt();

/**
 * Tells the ranks of an MPI job apart.
 * @return false on all MPI ranks but the first, which should be the one to write results
 */
bool IsFirstRank();
} // namespace ns3::supply

#endif // SUPPLY_STUDY_H
