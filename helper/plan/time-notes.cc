// SPDX-License-Identifier: GPL-2.0-only

#include "time-notes.h"

#include "joint-failures.h"
#include "model/reliability/chains.h"
#include "model/scenario/cause-names.h"
#include "model/support/text.h"
#include "model/years/cause-history.h"

#include <algorithm>
#include <cmath>
#include <iomanip>

namespace ns3::supply
{
namespace
{
/// The causes that can take down a supply of some node with a battery or a generator.
struct BridgedCauses
{
    explicit BridgedCauses(const Network& network)
    {
        const Network::Description& description = network.Describe();
        std::vector<bool> isBridged(description.probabilities.size());
        for (uint32_t node = 0; node < description.power.size(); ++node)
        {
            const Network::Power& power = description.power[node];
            if (GetReserve(power) > 0 && !description.supplies[node].empty())
            {
                sureGenerators += power.generatorTime > 0 && power.generatorFailure == 0 ? 1 : 0;
                for (uint32_t supply : description.supplies[node])
                {
                    isBridged[supply] = true;
                }
            }
        }
        std::vector<size_t> counts(isBridged.size()); // By supply: how many causes it has.
        for (uint32_t cause = 0; cause < network.GetEventProbabilities().size(); ++cause)
        {
            const double probability = network.GetEventProbabilities()[cause];
            const Network::Event event = network.GetEvent(cause);
            SupplySet struck(event.kind == Network::Event::SUPPLY ? 1 : 0, event.index);
            if (event.kind == Network::Event::RISK && !description.risks[event.index].isState)
            {
                struck = description.risks[event.index].supplies;
            }
            bool matters = false;
            for (uint32_t supply : struck)
            {
                if (isBridged[supply] && probability > 0 && probability < 1)
                {
                    matters = true;
                    mayTakeOver = ++counts[supply] > 1 || mayTakeOver;
                }
            }
            if (matters)
            {
                const Network::Repair repair = GetRepair(network, cause);
                ++count;
                unknown += repair.mean == 0 ? 1 : 0;
                exponential += repair.mean > 0 && repair.deviation == 0 ? 1 : 0;
            }
        }
    }

    size_t count{0};
    size_t unknown{0};        ///< Those without a time to repair.
    size_t exponential{0};    ///< Those whose time to repair is exponential.
    bool mayTakeOver{false};  ///< Some supply has several.
    size_t sureGenerators{0}; ///< The nodes whose generators always start.
};
} // namespace

Notes
NoteTimes(const PlanInput& input)
{
    Notes notes;
    if (input.network.Describe().power.empty())
    {
        return notes;
    }
    const BridgedCauses causes(input.network);
    const auto share = [&](size_t count) {
        return count == causes.count ? ""
                                     : Text(" for ",
                                            count,
                                            " of the ",
                                            causes.count,
                                            " supplies and risks behind them");
    };
    if (causes.unknown > 0)
    {
        notes.Add(Text("Batteries or generators have no time to repair to go with them{}, so such "
                       "outages are taken to outlast them. Give an mttr.",
                       share(causes.unknown)));
    }
    if (causes.exponential > 0)
    {
        notes.Add(Text("Batteries and generators are predicted with exponential times to repair{}. "
                       "Real repairs "
                       "often have a longer tail, so this may flatter a battery. The option "
                       "'mttrSd' or a column mttr_sd gives that tail.",
                       share(causes.exponential)));
    }
    if (causes.mayTakeOver && causes.unknown < causes.count)
    {
        notes.Add(
            "A risk can take over from a supply's own failure, or from another risk, while a "
            "battery runs. Routes, predictions, the limit and trials leave that out, and so are "
            "too low; many times so if a single repair seldom outlasts the battery. A route's "
            "takeover minutes estimate the gap, and years count it.");
    }
    if (causes.sureGenerators > 0 && causes.unknown < causes.count)
    {
        notes.Add(
            Text("The generators of {} have no generator_failure, and are taken always to start.",
                 Count(causes.sureGenerators, "node")));
    }
    return notes;
}

void
CheckYears(const PlanInput& input)
{
    constexpr double MOST_OUTAGES = 1e7; // Those of a year are listed, at 16 bytes each.
    CheckYearsOfJointFailures(input);
    const Network& network = input.network;
    double outages = 0;
    for (uint32_t cause = 0; cause < network.GetEventProbabilities().size(); ++cause)
    {
        const double probability = network.GetEventProbabilities()[cause];
        const Network::Event event = network.GetEvent(cause);
        if (probability > 0 && probability < 1 && GetRepair(network, cause).mean == 0)
        {
            Refuse("{} needs a time to repair for all that can fail, and {} {} has none; give it "
                   "one, or give {}",
                   Option{"years"},
                   GetKindName(event.kind),
                   Quote(CauseNames(input.scenario, CauseNames::LABELS).GetName(event)),
                   Option{"mttr"});
        }
        outages += CauseHistory(network, cause).CountOutages();
    }
    outages *= 1 + FindLongestReserve(network) / SECONDS_A_YEAR;
    Require(outages <= MOST_OUTAGES,
            "{} is limited to {} failures a year, and these times to repair make {}; are their "
            "units right?",
            Option{"years"},
            MOST_OUTAGES,
            outages);
}

void
WarnIfLong(double seconds, const std::string& work, const std::string& advice)
{
    if (seconds >= 3600)
    {
        const double hours = *ToNumber(Text(std::setprecision(1), seconds / 3600));
        Warn("this study {}, which will take hours, very roughly {} on one core; {}",
             work,
             hours,
             advice);
    }
}
} // namespace ns3::supply
