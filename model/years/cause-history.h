// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CAUSE_HISTORY_H
#define SUPPLY_ROUTING_CAUSE_HISTORY_H

#include "model/reliability/repair-time.h"
#include "spells.h"

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <random>

namespace ns3::supply
{
/// The random numbers of some years. It does not touch the simulator, so any thread may have one.
class YearRandom
{
  public:
    /// @param seeds what tells these years from all others
    explicit YearRandom(std::initializer_list<uint64_t> seeds);

    /// Above 0 and below 1.
    double DrawUniform()
    {
        return (static_cast<double>(m_engine() >> 12) + 0.5) * 0x1p-52;
    }

    /// With the mean 1.
    double DrawExponential();

    /// With the mean 0 and the standard deviation 1.
    double DrawNormal();

  private:
    std::mt19937_64 m_engine;
};

/**
 * Draws when one cause is down, as an alternating renewal process that has always been running.
 *
 * The times to repair have the mean m, and the times between are exponential with the mean
 * m (1 - p) / p. So the cause is down for the share p of the time. Such a process looks the same
 * backwards, so it can be continued both ways from one outage.
 */
class CauseHistory
{
  public:
    /// @param cause one of the network's. Unless it is certain or impossible, it must have a time
    /// to repair.
    CauseHistory(const Network& network, uint32_t cause);

    /// Draws all outages that reach into a stretch of time.
    void Draw(const Spell& stretch, YearRandom& random, Spells& down) const;

    /// The same, given that at one moment of the stretch the cause has been down for at least some
    /// seconds.
    void DrawAround(double moment,
                    double age,
                    const Spell& stretch,
                    YearRandom& random,
                    Spells& down) const;

    /// How many outages a year it has on average.
    double CountOutages() const;

  private:
    double DrawRepair(YearRandom& random) const;

    /// Appends the outages after a moment at which the cause is up.
    void Continue(double from, double until, YearRandom& random, Spells& down) const;

    double m_probability;
    std::optional<RepairTime> m_repair; ///< None if the cause never changes.
    double m_meanUpTime{0};
};

/// The seconds of an outage that a few years may well lack, and that still matters to their mean.
/// It is the longest, among some causes, of E[D * D] / E[D], which is the mean length of the outage
/// in which a moment of downtime lies.
double FindLongOutage(const Network& network, const EventSet& causes);

/// The longest that any node runs without its supplies. A year's first moment depends on what
/// happened for so long before it.
double FindLongestReserve(const Network& network);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CAUSE_HISTORY_H
