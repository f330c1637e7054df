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
    uint32_t supplies{0}; ///< Those that it has stopped.
    uint32_t nodes{0};    ///< Those that are down only because of that.
    /// In each round all supplies react at once, and then all nodes.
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
         * @param b another, or the same
         * @return whether either is down, or no working path joins them
         */
        bool IsCutOff(uint32_t a, uint32_t b) const
        {
            return isNodeDown.at(a) || isNodeDown.at(b) || parts[a] != parts[b];
        }

        std::vector<bool> hasSupplyFailed; ///< By supply: of itself, or through a risk or a state.
        std::vector<bool> isSupplyDown;    ///< By supply: for that reason, or since the last round.
        std::vector<bool> isNodeDown;      ///< By node. One that runs on its battery is up.
        /// The two nodes of each link that is cut.
        std::vector<std::pair<uint32_t, uint32_t>> cutLinks;
        /// By node: a number that is the same for those that working paths join.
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
