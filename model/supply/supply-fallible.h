// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_FALLIBLE_H
#define SUPPLY_FALLIBLE_H

#include "ns3/nstime.h"
#include "ns3/object.h"

#include <vector>

namespace ns3
{
class SharedRisk;

namespace supply
{
struct Cause;
struct LiveModel;
class Propagation;
} // namespace supply

/**
 * @ingroup supply-routing
 * Something that fails of itself, independently of all else: a SupplyNode, a node's
 * SupplyDependency, a FallibleLink or a SharedRisk.
 */
class Fallible : public Object
{
  public:
    /**
     * Get the type ID.
     * @return the object TypeId
     */
    static TypeId GetTypeId();

    /// @return the probability that it has failed of itself
    double GetFailureProbability() const
    {
        return m_probability;
    }

    /**
     * Sets the probability that it has failed of itself. It takes effect in routes at once.
     * @param probability the new value
     * @throws supply::Error outside [0, 1].
     */
    void SetFailureProbability(double probability);

    /// @return whether it has a probability of failing, or is a member of a risk that has
    bool CanFail() const;

    /// Takes it down now.
    void Fail();

    /// Undoes Fail(). It stays down while a failure model, a risk or a cascade keeps it so.
    void Repair();

  protected:
    /// Lets go of its risks.
    void DoDispose() override;

    /// @return whether it has failed of itself, or one of its risks has taken it down
    bool IsStruck() const;

  private:
    friend class FailureModel;
    friend class RecurringFailures;
    friend class SharedRisk;
    friend class supply::Propagation;
    friend struct supply::Cause;
    friend struct supply::LiveModel;

    /**
     * Sets an attribute that is a time, and has routes take account of it.
     * @tparam Member where it is kept
     * @param time the new value
     */
    template <Time Fallible::*Member>
    void SetTime(Time time);

    /**
     * Gets an attribute that is a time.
     * @tparam Member where it is kept
     * @return its value
     */
    template <Time Fallible::*Member>
    Time GetTime() const
    {
        return this->*Member;
    }

    /// @return what it is in this simulation
    virtual supply::Cause Identify() const = 0;

    /// Has the consequences of a change in IsStruck() worked out.
    virtual void Reconsider() = 0;

    /// @return whether Fail() or a failure model keeps it down
    bool HasFailed() const
    {
        return m_failed || m_holds > 0;
    }

    Time m_meanRepairTime; ///< The mean time to repair, or 0 if it is unknown.
    /// The standard deviation of the time to repair, or 0 if that time is exponential.
    Time m_repairTimeDeviation;
    double m_probability{0};              ///< The probability of failing of itself.
    bool m_failed{false};                 ///< Whether Fail() keeps it down.
    bool m_reportedFailed{false};         ///< What was last made known of HasFailed().
    uint32_t m_holds{0};                  ///< How many failure models keep it down.
    uint32_t m_strikes{0};                ///< How many risks keep it down.
    std::vector<const Fallible*> m_risks; ///< The risks that have it as a member.
};
} // namespace ns3

#endif // SUPPLY_FALLIBLE_H
