// SPDX-License-Identifier: GPL-2.0-only

#include "repair-time.h"

#include "ns3/assert.h"

#include <algorithm>
#include <boost/math/special_functions/erf.hpp>
#include <cmath>
#include <limits>
#include <tuple>

namespace ns3::supply
{
namespace
{
/// That a standard normal number is above this.
long double
NormalTail(long double z)
{
    return std::erfc(z / std::sqrt(2.0L)) / 2;
}

/// The inverse of NormalTail().
double
FromNormalTail(long double tail)
{
    tail = std::clamp(tail, std::numeric_limits<long double>::min(), 1 - 1e-16L);
    return static_cast<double>(std::sqrt(2.0L) * boost::math::erfc_inv(2 * tail));
}

/// A fixed time ends a moment early. Otherwise rounding would decide whether a battery of just that
/// length bridges it.
double
GetMeanInEffect(const Network::Repair& repair)
{
    const bool isFixed = repair.deviation > 0 && repair.deviation < 2 * DEVIATION_OF_FIXED_TIME;
    return repair.mean - (isFixed ? std::min(1e-6 + 1e-13 * repair.mean, repair.mean / 1000) : 0);
}

template <typename Entry>
Entry
EntryOrNone(const std::vector<Entry>& entries, uint32_t index)
{
    return index < entries.size() ? entries[index] : Entry();
}
} // namespace

Network::Repair
GetRepair(const Network::Description& description, const Network::Event& event)
{
    switch (event.kind)
    {
    case Network::Event::SUPPLY:
        return EntryOrNone(description.supplyRepairs, event.index);
    case Network::Event::LINK:
        return EntryOrNone(description.linkRepairs, event.index);
    case Network::Event::NODE:
        return EntryOrNone(description.nodeRepairs, event.index);
    default:
        return description.risks[event.index].repair;
    }
}

Network::Repair
GetRepair(const Network& network, uint32_t cause)
{
    return GetRepair(network.Describe(), network.GetEvent(cause));
}

bool
HasRepairTimes(const Network::Description& description)
{
    const auto hasAny = [](const std::vector<Network::Repair>& repairs) {
        return std::any_of(repairs.begin(), repairs.end(), [](const Network::Repair& repair) {
            return repair.mean > 0;
        });
    };
    return hasAny(description.supplyRepairs) || hasAny(description.linkRepairs) ||
           hasAny(description.nodeRepairs) ||
           std::any_of(description.risks.begin(),
                       description.risks.end(),
                       [](const Network::Risk& risk) { return risk.repair.mean > 0; });
}

Network::Power
GetPower(const Network::Description& description, uint32_t node)
{
    return EntryOrNone(description.power, node);
}

bool
HaveSameTimes(const Network::Description& a, const Network::Description& b)
{
    const auto isSameRepair = [](const Network::Repair& x, const Network::Repair& y) {
        return x.mean == y.mean && x.deviation == y.deviation;
    };
    const auto isSameRisk = [&](const Network::Risk& x, const Network::Risk& y) {
        return isSameRepair(x.repair, y.repair);
    };
    const auto isSamePower = [](const Network::Power& x, const Network::Power& y) {
        return std::tie(x.battery,
                        x.generatorTime,
                        x.generatorFailure,
                        x.bootTime,
                        x.generatorOf) ==
               std::tie(y.battery, y.generatorTime, y.generatorFailure, y.bootTime, y.generatorOf);
    };
    const auto areSame = [](const auto& x, const auto& y, const auto& isSame) {
        return std::equal(x.begin(), x.end(), y.begin(), y.end(), isSame);
    };
    return areSame(a.supplyRepairs, b.supplyRepairs, isSameRepair) &&
           areSame(a.linkRepairs, b.linkRepairs, isSameRepair) &&
           areSame(a.nodeRepairs, b.nodeRepairs, isSameRepair) &&
           areSame(a.risks, b.risks, isSameRisk) && areSame(a.power, b.power, isSamePower);
}

RepairTime::RepairTime(const Network::Repair& repair)
    : m_mean(GetMeanInEffect(repair)),
      m_sigma(std::sqrt(std::log1p(std::pow(repair.deviation / repair.mean, 2)))),
      m_mu(std::log(m_mean) - m_sigma * m_sigma / 2)
{
    NS_ASSERT_MSG(repair.mean > 0, "the time to repair is known");
}

long double
RepairTime::GetSurvival(double time) const
{
    return time == 0 ? 1
                     : NormalTail((std::log(static_cast<long double>(time) / m_mean) +
                                   m_sigma * m_sigma / 2) /
                                  m_sigma);
}

long double
RepairTime::GetShareOlder(double age) const
{
    if (age == 0 || std::isinf(age))
    {
        return age == 0 ? 1 : 0;
    }
    const long double means = static_cast<long double>(age) / m_mean;
    const long double longer = NormalTail((std::log(means) - m_sigma * m_sigma / 2) / m_sigma);
    return std::max(longer - means * GetSurvival(age), 0.0L);
}

double
RepairTime::ChanceOfAge(double older, double age) const
{
    if (!IsLognormal())
    {
        return std::exp((age - older) / m_mean);
    }
    const long double share = GetShareOlder(age);
    return share > 0 ? std::min(static_cast<double>(GetShareOlder(older) / share), 1.0) : 0;
}

double
RepairTime::GetEndRate(double age) const
{
    if (!IsLognormal())
    {
        return 1 / m_mean;
    }
    const long double share = GetShareOlder(age);
    return share > 0 ? static_cast<double>(GetSurvival(age) / (m_mean * share)) : 0;
}

double
RepairTime::DrawAge(double forLength, double forMoment) const
{
    if (!IsLognormal())
    {
        return -m_mean * std::log(forLength); // An exponential time has no memory.
    }
    // Weighting a lognormal time by its length only moves the mean of its logarithm.
    return forMoment * FromNormal(m_sigma + FromNormalTail(forLength));
}

double
RepairTime::DrawAgeBetween(double low, double high, double uniform) const
{
    if (!IsLognormal())
    {
        return low - m_mean * std::log1p(uniform * std::expm1((low - high) / m_mean));
    }
    const long double wanted = (1 - uniform) * GetShareOlder(low) + uniform * GetShareOlder(high);
    if (std::isinf(high))
    {
        high = low + m_mean;
        while (GetShareOlder(high) > wanted)
        {
            high *= 2;
        }
    }
    constexpr int HALVINGS = 40;
    for (int step = 0; step < HALVINGS; ++step)
    {
        const double middle = (low + high) / 2;
        (GetShareOlder(middle) > wanted ? low : high) = middle;
    }
    return (low + high) / 2;
}

double
RepairTime::DrawLength(double age, double uniform) const
{
    if (!IsLognormal())
    {
        return age - m_mean * std::log(uniform);
    }
    return std::max(age, FromNormal(FromNormalTail(uniform * GetSurvival(age))));
}

double
RepairTime::FromNormal(double normal) const
{
    return std::exp(m_mu + m_sigma * normal);
}
} // namespace ns3::supply
