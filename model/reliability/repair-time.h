// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_REPAIR_TIME_H
#define SUPPLY_ROUTING_REPAIR_TIME_H

#include "supply-network.h"

namespace ns3::supply
{
constexpr double SECONDS_A_YEAR = 365 * 86400;
constexpr double MINUTES_A_YEAR = 365 * 1440;

/// A deviation of 0 means an exponential time, so a fixed time has this one: a step of the
/// simulator's clock.
constexpr double DEVIATION_OF_FIXED_TIME = 1e-9;

/// An event's time to repair, as far as the description states one.
Network::Repair GetRepair(const Network::Description& description, const Network::Event& event);

/// The same for a cause of a network, by its number.
Network::Repair GetRepair(const Network& network, uint32_t cause);

/// Whether the description states any time to repair.
bool HasRepairTimes(const Network::Description& description);

/// A node's battery and generator, which are none if the description leaves them out.
Network::Power GetPower(const Network::Description& description, uint32_t node);

/// The longest that a node runs without its supplies: its battery's time and its generator's.
inline double
GetReserve(const Network::Power& power)
{
    return power.battery + power.generatorTime;
}

/// Whether two descriptions of the same things have the same times to repair, batteries and
/// generators.
bool HaveSameTimes(const Network::Description& a, const Network::Description& b);

/**
 * The distribution of the time D that one outage lasts, which has the mean m.
 *
 * An outage that is met at a random moment is likelier to be a long one. The time that it has
 * lasted by then is its *age*, which exceeds t with probability A(t) = E[max(D - t, 0)] / m. That
 * is the equilibrium distribution of renewal theory. For an exponential time it is exp(-t / m). For
 * a lognormal one it is a difference of two normal tails, which is taken in long double so that it
 * keeps a double's digits far out.
 *
 * The functions that draw take uniform numbers above 0 and below 1. Times are in seconds.
 */
class RepairTime
{
  public:
    /// @param repair its mean must be above 0
    explicit RepairTime(const Network::Repair& repair);

    /// That an outage which has lasted for one time by a random moment has lasted for a longer one:
    /// A(older) / A(age).
    double ChanceOfAge(double older, double age) const;

    /// Of the outages that have at least this age at a random moment, the share that end in a
    /// second: P(D > t) / (m A(t)).
    double GetEndRate(double age) const;

    /// An age. It takes a moment in an outage that is picked in proportion to its length, and so
    /// does not use A.
    double DrawAge(double forLength, double forMoment) const;

    /// An age in a range, whose upper end may be infinite. It inverts A.
    double DrawAgeBetween(double low, double high, double uniform) const;

    /// The whole length of an outage that has reached an age, which may be 0.
    double DrawLength(double age, double uniform) const;

    /// The length that a standard normal number stands for. The time must be lognormal.
    double FromNormal(double normal) const;

    bool IsLognormal() const
    {
        return m_sigma > 0;
    }

    double GetMean() const
    {
        return m_mean;
    }

  private:
    // These two are for a lognormal time.
    long double GetSurvival(double time) const;
    long double GetShareOlder(double age) const;

    double m_mean;
    double m_sigma; ///< The standard deviation of the logarithm, or 0 for an exponential time.
    double m_mu;    ///< The mean of the logarithm.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_REPAIR_TIME_H
