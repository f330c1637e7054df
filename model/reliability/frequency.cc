// SPDX-License-Identifier: GPL-2.0-only

#include "frequency.h"

#include "chains.h"
#include "repair-time.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace ns3::supply
{
namespace
{
/// The rate at which outages end through one event.
double
GetRateThrough(const Network& network, const Without::value_type& entry, double failure)
{
    // An event that makes no difference beyond rounding needs no time to repair.
    const double share = failure - entry.second;
    const double rate = Events::GetEndRates(network)[entry.first];
    return std::isnan(rate) && share <= 1e-13 * failure ? 0 : share * rate;
}
} // namespace

std::vector<double>
ListEndRates(const Network& network)
{
    if (!HasRepairTimes(network.Describe()))
    {
        return {};
    }
    std::vector<double> rates(Events::GetProbabilities(network).size());
    const std::vector<double>& causes = network.GetEventProbabilities();
    for (uint32_t cause = 0; cause < causes.size(); ++cause)
    {
        if (causes[cause] > 0 && causes[cause] < 1)
        {
            const double mean = GetRepair(network, cause).mean;
            rates[cause] = mean > 0 ? 1 / mean : std::numeric_limits<double>::quiet_NaN();
        }
    }
    if (const Events* events = Events::Of(network))
    {
        for (const auto& [cause, chain] : events->chains)
        {
            const RepairTime repair(GetRepair(network, cause));
            double before = rates[cause];
            for (const Events::Step& step : chain)
            {
                const double rate = repair.GetEndRate(step.age);
                rates[step.event] = rate - std::exchange(before, rate);
            }
        }
    }
    return rates;
}

std::optional<double>
CountOutages(const Network& network, const Without& without, double failure)
{
    double rate = 0;
    for (const auto& entry : without)
    {
        rate += GetRateThrough(network, entry, failure);
    }
    return std::isnan(rate) ? std::nullopt : std::optional(std::max(rate, 0.0) * SECONDS_A_YEAR);
}

double
AddUpBootTimes(const Network& network,
               const std::vector<Path>& paths,
               FailingEnds ends,
               const Without& without,
               double failure)
{
    std::map<uint32_t, double> bootTimes; // By cause.
    for (const Path& path : paths)
    {
        for (uint32_t node : ListCountedNodes(path, ends))
        {
            const double seconds = GetPower(network.Describe(), node).bootTime;
            Hazards hazards;
            if (seconds > 0)
            {
                AddHazards(network, node, hazards);
            }
            for (const EventSet& hazard : hazards)
            {
                for (uint32_t cause : ToCauses(network, hazard))
                {
                    bootTimes[cause] = std::max(bootTimes[cause], seconds);
                }
            }
        }
    }
    if (bootTimes.empty())
    {
        return 0;
    }
    double sum = 0;
    for (const auto& entry : without)
    {
        const uint32_t cause =
            Events::HasChains(network) ? Events::Of(network)->causeOf[entry.first] : entry.first;
        sum += bootTimes[cause] * GetRateThrough(network, entry, failure);
    }
    return std::max(sum, 0.0) * SECONDS_A_YEAR;
}
} // namespace ns3::supply
