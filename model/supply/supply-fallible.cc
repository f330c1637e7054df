// SPDX-License-Identifier: GPL-2.0-only

#include "supply-fallible.h"

#include "failure-signals.h"
#include "model/support/message.h"
#include "propagation.h"

#include <algorithm>

namespace ns3
{
NS_OBJECT_ENSURE_REGISTERED(Fallible);

TypeId
Fallible::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::Fallible")
            .SetParent<Object>()
            .SetGroupName("SupplyRouting")
            .AddAttribute("MeanRepairTime",
                          "For RecurringFailures, in place of its own. 0 leaves it to the model.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&Fallible::m_meanRepairTime),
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
    return HasFailed() || std::any_of(m_risks.begin(), m_risks.end(), [](const Fallible* risk) {
               return risk->HasFailed();
           });
}

void
Fallible::DoDispose()
{
    m_risks.clear();
    Object::DoDispose();
}
} // namespace ns3
