// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SUPPLY_SIMULATOR_H
#define SUPPLY_ROUTING_SUPPLY_SIMULATOR_H

#include "supply-network.h"

namespace ns3::supply
{
/**
 * @ingroup supply-routing
 * How far a cascade has spread, beyond what failed at first.
 */
struct CascadeSize
{
    uint32_t supplies{0}; ///< How many supplies the cascade has stopped.
    uint32_t nodes{0};    ///< How many nodes are down only because of the cascade.
    /// How many rounds the cascade took. In each, all supplies react at once, and then all nodes.
    uint32_t rounds{0};
};

/**
 * @ingroup supply-routing
 * A script's own model of how the supplies react to failures, such as a power flow. It serves
 * trials, timelines and sampled predictions. Give it to Scenario::simulator, or to
 * FailureInjector::SetSimulator().
 *
 * It is asked in rounds. Each answer replaces the one before, the nodes react to it, and it is
 * asked again until its answer stays the same. So it need not be monotone: a supply may come back
 * once others have gone dark. A cascade that has not settled after 100 rounds, and one more for
 * each supply, ends with an Error.
 */
class SupplySimulator
{
  public:
    /// What is down, and what is cut off. In a simulation, the indices are ids.
    struct Outage
    {
        /**
         * Tells whether a node is cut off from another.
         * @param a a node
         * @param b another node, or the same one
         * @return whether either is down, or no working path joins them
         */
        bool IsCutOff(uint32_t a, uint32_t b) const
        {
            return isNodeDown.at(a) || isNodeDown.at(b) || parts[a] != parts[b];
        }

        /// Whether each supply has failed, of itself or through a risk or a state.
        std::vector<bool> hasSupplyFailed;
        /// Whether each supply has failed, or was dark after the last round.
        std::vector<bool> isSupplyDown;
        /// Whether each node is down. One that runs on its battery is up.
        std::vector<bool> isNodeDown;
        /// The two nodes of each link that is cut.
        std::vector<std::pair<uint32_t, uint32_t>> cutLinks;
        /// For each node, a number that it shares with the nodes that working paths join it to.
        std::vector<uint32_t> parts;
    };

    virtual ~SupplySimulator() = default;

    /**
     * Decides one round. The same outage must give the same answer. A study calls it only on its
     * own thread.
     * @param outage what is down now
     * @return the supplies that go dark or stay dark, in any order. It need not repeat those that
     * have failed.
     */
    virtual SupplySet FindDark(const Outage& outage) const = 0;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SUPPLY_SIMULATOR_H
