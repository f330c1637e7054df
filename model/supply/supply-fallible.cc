// SPDX-License-Identifier: GPL-2.0-only

#include "supply-fallible.h"

#include "failure-signals.h"
#include "model/support/message.h"
#include "propagation.h"

#include <algorithm>
#include <utility>

namespace ns3
{
NS_OBJECT_ENSURE_REGISTERED(Fallible);

template <Time Fallible::*Member>
void
// NOLINTNEXTLINE(performance-unnecessary-value-param): the type is the attribute accessor's.
Fallible::SetTime(Time time)
{
    if (std::exchange(this->*Member, time) != time)
    {
        supply::FailureSignals::Get().modelChanged();
    }
}

TypeId
Fallible::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::Fallible")
            .SetParent<Object>()
            .SetGroupName("SupplyRouting")
            .AddAttribute("MeanRepairTime",
                          "The mean time to repair, for predictions and for RecurringFailures. If "
                          "0, it is unknown.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&Fallible::SetTime<&Fallible::m_meanRepairTime>,
                                           &Fallible::GetTime<&Fallible::m_meanRepairTime>),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("RepairTimeDeviation",
                          "The standard deviation of a lognormal time to repair. If 0, that time "
                          "is exponential.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&Fallible::SetTime<&Fallible::m_repairTimeDeviation>,
                                           &Fallible::GetTime<&Fallible::m_repairTimeDeviation>),
                          MakeTimeChecker(Seconds(0)));
    return tid;
}

void
Fallible::SetFailureProbability(double probability)
{
    supply::CheckProbability(probability);
    m_probability = probability;
    supply::FailureSignals::Get().modelChanged();
}

bool
Fallible::CanFail() const
{
    return m_probability > 0 || std::any_of(m_risks.begin(),
                                            m_risks.end(),
                                            [](const Fallible* risk) { return risk->CanFail(); });
}

void
Fallible::Fail()
{
    m_failed = true;
    supply::Propagation::Get().TouchOwnState(this);
}

void
Fallible::Repair()
{
    m_failed = false;
    supply::Propagation::Get().TouchOwnState(this);
}

bool
Fallible::IsStruck() const
{
    return HasFailed() || m_strikes > 0;
}

void
Fallible::DoDispose()
{
    m_risks.clear();
    Object::DoDispose();
}
} // namespace ns3
