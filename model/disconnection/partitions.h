// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PARTITIONS_H
#define SUPPLY_ROUTING_PARTITIONS_H

#include "row-set.h"
#include "schedule.h"

namespace ns3::supply
{
/**
 * The ways in which the placed vertices can have joined up the frontier, numbered. A partition
 * gives each place of the frontier a label: down, with the source, with the target, or one of the
 * other connected parts, numbered in order of their first places. That numbering gives
 * equal partitions equal rows.
 *
 * One object holds those after one placement. Many states have the same partition, so it works out
 * each one's successors only once.
 */
class Partitions
{
  public:
    // In place of a number, where the outcome is settled.
    static constexpr uint32_t CONNECTED = UINT32_MAX - 1;
    static constexpr uint32_t DISCONNECTED = UINT32_MAX - 2;

    /// Labels are bytes, and one more vertex needs room while it is placed.
    static constexpr size_t WIDEST_FRONTIER = 250;

    /// Holds just the empty partition, as number 0.
    Partitions();

    /// Starts afresh, for the partitions that a placement makes of others. Both must outlive its
    /// use.
    void Follow(const Partitions& before, const Schedule::Placement& placement);

    /**
     * What the placement makes of a partition.
     * @param number one of those before
     * @param isDown whether the placed vertex is down
     * @return its number here, or CONNECTED or DISCONNECTED
     */
    uint32_t Advance(uint32_t number, bool isDown)
    {
        if (2 * size_t{number} >= m_successors.size())
        {
            m_successors.resize(4 * size_t{number} + 2, UNKNOWN);
        }
        uint32_t& known = m_successors[2 * size_t{number} + (isDown ? 1 : 0)];
        if (known == UNKNOWN)
        {
            known = WorkOut(number, isDown);
        }
        return known;
    }

    uint32_t Size() const
    {
        return m_rows.Size();
    }

  private:
    enum Label : uint8_t
    {
        DOWN,
        WITH_SOURCE,
        WITH_TARGET,
        FIRST_OTHER
    };

    static constexpr uint32_t UNKNOWN = UINT32_MAX;

    uint32_t WorkOut(uint32_t number, bool isDown);

    RowSet m_rows;     ///< One byte for each label.
    size_t m_width{0}; ///< Of the frontier.
    const Partitions* m_before{nullptr};
    const Schedule::Placement* m_placement{nullptr};
    /// By number before, for a vertex that is up and for one that is down.
    std::vector<uint32_t> m_successors;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PARTITIONS_H
