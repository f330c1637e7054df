// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_YEAR_CHANGES_H
#define SUPPLY_ROUTING_YEAR_CHANGES_H

#include "helper/simulation/driven-failures.h"
#include "model/years/cause-history.h"

namespace ns3::supply
{
/**
 * Plays one year's failures and repairs in the current simulation, with the batteries and restarts
 * that follow from them.
 *
 * It moves only the PowerClock, so the caller decides how much of the time in between the simulator
 * is to run. The year's number alone decides what happens in it, so every protocol and every rank
 * meets the same. The scenario's events happen in each year too.
 */
class YearChanges
{
  public:
    /// Brings the network into the state in which the year begins. The arguments must outlive it.
    /// @param spared the nodes to keep up
    YearChanges(const NetworkSnapshot& snapshot,
                DrivenFailures& driver,
                uint64_t year,
                const std::vector<uint32_t>& spared);
    ~YearChanges();
    YearChanges(const YearChanges&) = delete;
    YearChanges& operator=(const YearChanges&) = delete;

    /// When something next fails, is repaired, runs out or has restarted; infinite if nothing does.
    double GetNextTime() const;

    /// Whether that may take a node or a link down, or bring one up. Most failures of supplies
    /// cannot.
    bool MayNextShow() const;

    /// Makes all that happens at that time happen, in one step.
    void PlayNext();

  private:
    struct Change
    {
        double time;
        bool fail;
        Cause what;
        /// Its number in the graph, unless it is one of the scenario's events.
        std::optional<uint32_t> cause;
    };

    bool MayShow(const Change& change) const;

    const NetworkSnapshot& m_snapshot;
    DrivenFailures& m_driver;
    YearRandom m_random;
    std::vector<Change> m_changes; ///< In order of time.
    size_t m_next{0};
    std::vector<std::vector<uint32_t>> m_fed; ///< By supply: the nodes that draw on it.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_YEAR_CHANGES_H
