// SPDX-License-Identifier: GPL-2.0-only

#include "purchase-notes.h"

#include "model/reliability/repair-time.h"
#include "model/scenario/services.h"
#include "model/support/message.h"
#include "model/support/text.h"
#include "model/years/year-tally.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
void
NoteSearch(const Results::Purchases& purchases, const PurchaseDoubts& doubts, Notes& notes)
{
    if (!doubts.isFinished)
    {
        notes.Add(
            Text("The upgrades are the best set that {} route searches found{}. A higher "
                 "value of the option 'upgradeLimit' may find a better one, or prove this one.",
                 purchases.routeSearches,
                 doubts.wasHurried ? ", which were too few to try every upgrade for each purchase"
                                   : ""));
    }
    if (doubts.hasUnprovedRoutes)
    {
        notes.Add("The upgrades rest on routes that were not proved best. Better routes may need "
                  "other upgrades or none, and an upgrade may help just by making the search find "
                  "others.");
    }
    if (doubts.hasUnknownSets)
    {
        notes.Add(
            "Sets of upgrades with which a route's exact probability is beyond the work limit "
            "were left out. One of those may be better.");
    }
}

void
NameUnsavableFlows(const Scenario& scenario, const Results::Purchases& purchases, Notes& notes)
{
    constexpr size_t MOST_NAMED = 10;
    std::string names;
    size_t count = 0;
    for (size_t flow = 0; flow < purchases.flows.size(); ++flow)
    {
        if (purchases.flows[flow].isUnsavable && ++count <= MOST_NAMED)
        {
            names += (names.empty() ? "" : "; ") + DescribeFlow(scenario, scenario.flows[flow]);
        }
    }
    if (count > 0)
    {
        notes.Add(Text("No purchase can keep the promise of {}{}.",
                       names,
                       count > MOST_NAMED
                           ? Text("; and {} more, which JSON and CSV mark", count - MOST_NAMED)
                           : ""));
    }
}

void
NotePromises(const Results::Purchases& purchases, Notes& notes)
{
    const auto isMissedAnyway = [](const Results::Purchases::Flow& flow) {
        return flow.sla && flow.after > GetAllowance(*flow.sla) && !flow.isUnsavable;
    };
    const size_t missed =
        std::count_if(purchases.flows.begin(), purchases.flows.end(), isMissedAnyway);
    if (!purchases.budget && missed > 0)
    {
        notes.Add(Text("The upgrades miss the promises of {} that some route could keep. {} keeps "
                       "more with the routes of {}.",
                       Count(missed, "flow"),
                       purchases.optimal ? "No set" : "No set that was tried",
                       purchases.algorithm));
    }
}

/// Says what the chosen upgrades rest on.
void
NoteChosen(const Scenario& scenario, const Results::Purchases& purchases, Notes& notes)
{
    const auto strikesLinks = [](const Scenario::Risk& risk) { return !risk.links.empty(); };
    const bool hasRisks = std::any_of(scenario.risks.begin(), scenario.risks.end(), strikesLinks);
    for (const Results::Purchases::Purchase& purchase : purchases.chosen)
    {
        for (const auto& [link, risks] : scenario.upgrades[purchase.upgrade].links)
        {
            if (link.isFailureGuessed)
            {
                notes.Add("A new link that was chosen has a guessed failure probability.");
            }
            if (hasRisks && risks.empty())
            {
                notes.Add("A new link that was chosen is taken to be in no risk and no state, "
                          "though other links are.");
            }
        }
    }
}
} // namespace

Notes
NotePurchases(const AdviceInput& input,
              const Results::Purchases& purchases,
              const PurchaseDoubts& doubts,
              bool isInterrupted)
{
    Notes notes;
    if (isInterrupted)
    {
        notes.Add("The search for upgrades was interrupted, so they are the best set so far.");
    }
    else
    {
        NoteSearch(purchases, doubts, notes);
    }
    const Algorithm algorithm = input.options.algorithms[0];
    if (algorithm != Algorithm::OPTIMAL && algorithm != Algorithm::OPTIMAL_PAIR)
    {
        notes.Add(
            Text("The upgrades are for {}, which need not find the best routes. Under optimal "
                 "or optimal-pair they may differ, and are far quicker to prove.",
                 purchases.algorithm));
    }
    if (input.options.pathsBySla)
    {
        notes.Add("Each flow gets the fewest paths that keep its promise, so what an upgrade gains "
                  "may include a further path, or the loss of one.");
    }
    if (purchases.omitsCascades)
    {
        notes.Add(
            "The upgrades and their figures leave out the cascades that only sampling "
            "predicts, so they are not proved best. A plan with the option 'buy' counts those.");
    }
    NameUnsavableFlows(input.scenario, purchases, notes);
    NotePromises(purchases, notes);
    NoteChosen(input.scenario, purchases, notes);
    const std::vector<Upgrade>& upgrades = input.scenario.upgrades;
    if (!HasRepairTimes(input.network.Describe()) &&
        std::any_of(upgrades.begin(), upgrades.end(), [](const Upgrade& upgrade) {
            return !upgrade.batteries.empty();
        }))
    {
        notes.Add(
            "No battery can help, since nothing has a time to repair. The option 'mttr' gives "
            "one.");
    }
    if (input.network.Describe().stateSamples > 0)
    {
        notes.Add("The upgrades are fitted to the sample of states, so they may gain less under "
                  "others. A plan with the option 'buy' and a fresh sample tells how much.");
    }
    return notes;
}
} // namespace ns3::supply
