// SPDX-License-Identifier: GPL-2.0-only

#include "purchase-output.h"

#include "descriptions.h"
#include "model/reliability/repair-time.h"
#include "model/support/message.h"
#include "model/years/year-tally.h"
#include "yearly-queries.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <numeric>

namespace ns3::supply
{
namespace
{
using Purchases = Results::Purchases;

std::optional<double>
InMinutes(const std::optional<double>& failure)
{
    return failure ? std::optional(*failure * MINUTES_A_YEAR) : std::nullopt;
}

std::string
FormatMinutes(const std::optional<double>& failure)
{
    const std::optional<double> minutes = InMinutes(failure);
    return minutes && !std::isnan(*minutes) ? FormatYearly(*minutes) : "-";
}

/// Whether the failure probability alone already misses a promise.
bool
IsMissed(const Purchases::Flow& flow)
{
    return flow.sla && flow.after > GetAllowance(*flow.sla);
}

/// It is unknown without a promise, and where that is in doubt.
std::optional<bool>
KeepsPromise(const Purchases::Flow& flow)
{
    return IsMissed(flow) ? false : flow.keptAfter;
}

/// Whether a flow has no promise, or is sure to keep it.
bool
IsSettled(const Purchases::Flow& flow)
{
    return !flow.sla || KeepsPromise(flow) == true;
}

/// Whether a promise is kept only as long as failovers and boot times are left out.
bool
IsBrokenByRecovery(const Purchases::Flow& flow)
{
    return KeepsPromise(flow) == true &&
           flow.after + flow.takeOvers.value_or(0) + flow.recovery > GetAllowance(*flow.sla);
}

Cells
NameUpgrades(const Scenario& scenario, const std::vector<uint32_t>& upgrades)
{
    return ConvertEach(upgrades, [&](uint32_t upgrade) { return scenario.upgrades[upgrade].name; });
}

Cells
NameChosen(const Scenario& scenario, const Purchases& purchases)
{
    return NameUpgrades(scenario,
                        ConvertEach(purchases.chosen, std::mem_fn(&Purchases::Purchase::upgrade)));
}

/// Whether the answer is proved, and otherwise how far it can be from the best.
std::string
DescribeBound(const Purchases& purchases)
{
    if (purchases.optimal)
    {
        return purchases.budget ? "proved best" : "proved cheapest";
    }
    if (purchases.omitsCascades)
    {
        return "not proved, and without the sampled cascades";
    }
    return purchases.budget ? Text("not proved best; no set gets below {} minutes a year",
                                   FormatMinutes(purchases.lowerBound))
                            : Text("not proved cheapest; none costs less than {}",
                                   FormatCost(purchases.lowerBound));
}

/// The proof or the bound, and what it rests on.
std::string
DescribeProof(const Purchases& purchases)
{
    const Cells guesses = NameGuesses(purchases.guesses);
    return Text(DescribeBound(purchases),
                DoTakeOversMatter(purchases.takeOvers, purchases.after) ? ", leaving out takeovers"
                                                                        : "",
                guesses.empty() ? "" : ", guessed " + JoinWithAnd(guesses));
}

Grid
ChosenGrid(const CauseNames& names, const Purchases& purchases)
{
    const std::string goal = purchases.budget
                                 ? Text("with a budget of ", FormatCost(*purchases.budget))
                                 : "to keep the promises";
    Grid grid{
        Text("What to buy {}, under {}: {}", goal, purchases.algorithm, DescribeProof(purchases)),
        {{"upgrade",
          "cost",
          "spent",
          "probability",
          "minutes a year",
          "gain",
          "if left out",
          "changes"},
         {"(today)",
          "",
          "0",
          FormatProbability(purchases.before),
          FormatMinutes(purchases.before),
          "",
          "",
          ""}},
        1,
        true};
    double spent = 0;
    for (const Purchases::Purchase& purchase : purchases.chosen)
    {
        const Scenario::Upgrade& upgrade = names.scenario.upgrades[purchase.upgrade];
        const std::optional<double> after =
            &purchase == &purchases.chosen.back() ? purchases.after : purchase.after;
        spent += upgrade.cost;
        const bool hasGain = purchase.before >= 0 && purchase.after >= 0;
        grid.rows.push_back(
            {upgrade.name,
             FormatCost(upgrade.cost),
             FormatCost(spent),
             after >= 0 ? FormatProbability(*after) : "-",
             FormatMinutes(after),
             hasGain ? FormatGain(*purchase.before, *purchase.after) : "-",
             FormatMinutes(purchase.without),
             Shorten(JoinFirst(DescribeChanges(names, upgrade), 3, "; ", "; "), SIZE_MAX)});
    }
    return grid;
}

std::string
DescribePromise(const Purchases::Flow& flow)
{
    if (!flow.sla)
    {
        return "";
    }
    if (!KeepsPromise(flow))
    {
        return "in doubt; see the notes";
    }
    if (*KeepsPromise(flow))
    {
        return Text(flow.keptBefore == true ? "kept" : "now kept",
                    IsBrokenByRecovery(flow) ? ", but not with failovers and boot times" : "");
    }
    if (!IsMissed(flow))
    {
        return "missed through cascades";
    }
    return flow.isUnsavable ? "missed; no purchase can save it" : "missed";
}

/// Of many flows it lists those that miss their promises, and then those that gain most.
Grid
FlowsGrid(const CauseNames& names, const Purchases& purchases, const Listing& listing)
{
    const std::vector<Purchases::Flow>& flows = purchases.flows;
    std::vector<size_t> listed(flows.size());
    std::iota(listed.begin(), listed.end(), 0);
    std::string title = "Minutes a year before and after the upgrades";
    if (flows.size() > listing.most)
    {
        const auto rank = [&](size_t flow) {
            return std::pair(IsSettled(flows[flow]), flows[flow].after - flows[flow].before);
        };
        std::stable_sort(listed.begin(), listed.end(), [&](size_t a, size_t b) {
            return rank(a) < rank(b);
        });
        listed.resize(std::min(listed.size(), listing.worst));
        title += Text(": {} of {} flows, by missed promises and then by gain",
                      listed.size(),
                      flows.size());
    }
    title += purchases.omitsCascades ? " (without the sampled cascades)" : "";
    const bool hasPromises =
        std::any_of(flows.begin(), flows.end(), [](const Purchases::Flow& flow) {
            return flow.sla.has_value();
        });
    Grid grid{title, {{"flow", "before", "after", "gain"}}, 1, hasPromises};
    const bool hasTakeOvers = std::any_of(listed.begin(), listed.end(), [&](size_t flow) {
        return flows[flow].takeOvers > flows[flow].after / 1000;
    });
    Append(grid.rows[0], Cells(hasTakeOvers ? 1 : 0, "+ takeovers after"));
    Append(grid.rows[0], hasPromises ? Cells{"sla", "allowed", "promise"} : Cells());
    for (size_t index : listed)
    {
        const Purchases::Flow& flow = flows[index];
        Cells& row = grid.rows.emplace_back(Cells{NameFlow(names, index),
                                                  FormatMinutes(flow.before),
                                                  FormatMinutes(flow.after),
                                                  FormatGain(flow.before, flow.after)});
        Append(row, Cells(hasTakeOvers ? 1 : 0, FormatMinutes(flow.takeOvers)));
        if (hasPromises)
        {
            Append(row,
                   {flow.sla ? FormatSla(*flow.sla) : "-",
                    flow.sla ? FormatMinutes(GetAllowance(*flow.sla)) : "-",
                    DescribePromise(flow)});
        }
    }
    return grid;
}

Grid
CurveGrid(const Scenario& scenario, const Purchases& purchases, const Listing& listing)
{
    constexpr size_t MOST_NAMED = 3;
    const std::vector<Purchases::Point>& curve = purchases.curve;
    const size_t count =
        curve.size() > listing.most / 2 ? std::max<size_t>(listing.worst, 2) : curve.size();
    Grid grid{"Downtime against spending: the best sets that were tried",
              {{"cost", "minutes a year", "gain", "upgrades"}},
              0,
              true};
    for (size_t i = 0; curve.size() > 2 && i < std::min(count, curve.size()); ++i)
    {
        const Purchases::Point& point =
            curve[i * (curve.size() - 1) / (std::min(count, curve.size()) - 1)];
        grid.rows.push_back(
            {FormatCost(point.cost),
             FormatMinutes(point.mean),
             FormatGain(purchases.before, point.mean),
             Shorten(JoinFirst(NameUpgrades(scenario, point.upgrades), MOST_NAMED, "; ", "; "),
                     SIZE_MAX)});
    }
    return grid;
}

std::string
DescribeOnlyPromise(const Purchases::Flow& flow)
{
    if (KeepsPromise(flow) != true)
    {
        return KeepsPromise(flow) ? " That still misses the promise."
                                  : " The promise is then in doubt.";
    }
    return Text(flow.keptBefore == true ? " On average the promise is kept even today"
                                        : " On average that keeps the promise",
                IsBrokenByRecovery(flow) ? "; failovers and boot times break it." : ".");
}

/// A sentence on the promises that are kept, if any were made.
std::string
CountPromises(const Purchases& purchases)
{
    if (purchases.flows.size() == 1 && purchases.flows[0].sla)
    {
        return DescribeOnlyPromise(purchases.flows[0]);
    }
    size_t promised = 0;
    size_t keptBefore = 0;
    size_t keptAfter = 0;
    size_t brokenByRecovery = 0;
    for (const Purchases::Flow& flow : purchases.flows)
    {
        promised += flow.sla ? 1 : 0;
        keptBefore += flow.keptBefore == true ? 1 : 0;
        keptAfter += KeepsPromise(flow) == true ? 1 : 0;
        brokenByRecovery += IsBrokenByRecovery(flow) ? 1 : 0;
    }
    if (promised == 0)
    {
        return "";
    }
    return Text(" On average that keeps {} of {}, against {} today{}.",
                keptAfter,
                Count(promised, "promise"),
                keptBefore,
                brokenByRecovery > 0
                    ? Text("; failovers and boot times break {} of them", brokenByRecovery)
                    : "");
}
} // namespace

Cells
DescribeChanges(const CauseNames& names, const Scenario::Upgrade& upgrade)
{
    Cells changes;
    for (const auto& [node, supply] : upgrade.feeds)
    {
        changes.push_back(
            Text("feed to {} from {}", names.NameNode(node), names.scenario.supplies[supply].name));
    }
    for (const auto& [node, seconds] : upgrade.batteries)
    {
        changes.push_back(Text("battery of {} h at {}", seconds / 3600, names.NameNode(node)));
    }
    for (const auto& [link, risks] : upgrade.links)
    {
        changes.push_back(
            Text("new link {} - {}", names.NameNode(link.from), names.NameNode(link.to)));
    }
    for (const auto& [cause, probability] : upgrade.hardenings)
    {
        changes.push_back(Text("{} hardened to {}", names.DescribeInFull(cause), probability));
    }
    return changes;
}

std::string
FormatCost(double cost)
{
    return cost >= 1e5 ? Fixed(cost, 0) : Text(cost);
}

std::vector<Grid>
PurchaseGrids(const StudyView& study, const Listing& listing, bool inFull)
{
    const Purchases& purchases = study.results.upgrades.value();
    std::vector<Grid> grids{ChosenGrid(study.names, purchases)};
    // Of a single flow that is safe, the first table and the findings say all that matters.
    const Purchases::Flow& first = purchases.flows.at(0);
    if (inFull || purchases.flows.size() > 1 || !IsSettled(first) || IsBrokenByRecovery(first) ||
        first.takeOvers > 0)
    {
        grids.push_back(FlowsGrid(study.names, purchases, listing));
    }
    if (inFull)
    {
        grids.push_back(CurveGrid(study.scenario, purchases, listing));
    }
    return grids;
}

std::string
DescribePurchases(const StudyView& study)
{
    constexpr size_t MOST_NAMED = 4;
    const Purchases& purchases = study.results.upgrades.value();
    const bool isPartial = study.results.partial;
    if (purchases.chosen.empty() && isPartial)
    {
        return "No upgrade had been chosen yet.";
    }
    if (purchases.chosen.empty())
    {
        const char* reason =
            purchases.budget ? "no upgrade within the budget was found to help"
            : std::all_of(purchases.flows.begin(), purchases.flows.end(), IsSettled)
                ? "every promise is kept already"
                : "no upgrades were found that keep another promise";
        return Text("Nothing was chosen to buy: under {}, {}.", purchases.algorithm, reason);
    }
    const Cells chosen = NameChosen(study.scenario, purchases);
    return Text(
        "For a cost of {}, buy {} ({}). Under {} the {} then goes from {} to {} minutes a "
        "year{}.{}",
        FormatCost(purchases.cost),
        chosen.size() > MOST_NAMED ? JoinFirst(chosen, MOST_NAMED, ", ", " ") : JoinWithAnd(chosen),
        DescribeProof(purchases),
        purchases.algorithm,
        purchases.flows.size() > 1 ? "mean downtime, weighted by the flows' rates," : "downtime",
        FormatMinutes(purchases.before),
        FormatMinutes(purchases.after),
        DoTakeOversMatter(purchases.takeOvers, purchases.after)
            ? ", to which takeovers add about " + FormatMinutes(purchases.takeOvers)
            : "",
        isPartial ? "" : CountPromises(purchases));
}

Json
PurchasesToJson(const CauseNames& names, const Purchases& purchases)
{
    const Scenario& scenario = names.scenario;
    const auto purchaseToJson = [&](const Purchases::Purchase& purchase) {
        const Scenario::Upgrade& upgrade = scenario.upgrades[purchase.upgrade];
        return Json::Object({{"upgrade", upgrade.name},
                             {"cost", upgrade.cost},
                             {"changes", DescribeChanges(names, upgrade)},
                             {"before", purchase.before},
                             {"after", purchase.after},
                             {"without", purchase.without}});
    };
    const auto flowToJson = [&](const Purchases::Flow& flow) {
        const Scenario::Flow& own = scenario.flows[&flow - purchases.flows.data()];
        return Json::Object({{"name", own.name.empty() ? std::nullopt : std::optional(own.name)},
                             {"source", names.NameNode(own.source)},
                             {"target", names.NameNode(own.target)},
                             {"before", flow.before},
                             {"after", flow.after},
                             {"minutes_before", InMinutes(flow.before)},
                             {"minutes_after", InMinutes(flow.after)},
                             {"takeover_minutes_after", InMinutes(flow.takeOvers)},
                             {"recovery_minutes_after", InMinutes(flow.recovery)},
                             {"sla", flow.sla},
                             {"meets_sla", KeepsPromise(flow)},
                             {"unsavable", flow.isUnsavable}});
    };
    const auto pointToJson = [&](const Purchases::Point& point) {
        return Json::Object({{"cost", point.cost},
                             {"failure_probability", point.mean},
                             {"minutes_a_year", InMinutes(point.mean)},
                             {"upgrades", NameUpgrades(scenario, point.upgrades)}});
    };
    return Json::Object({{"chosen", NameChosen(scenario, purchases)},
                         {"cost", purchases.cost},
                         {"before", purchases.before},
                         {"after", purchases.after},
                         {"optimal", purchases.optimal},
                         {"lower_bound", purchases.lowerBound},
                         {"budget", purchases.budget},
                         {"algorithm", purchases.algorithm},
                         {"omits_cascades", purchases.omitsCascades},
                         {"guesses", NameGuesses(purchases.guesses)},
                         {"offered", scenario.upgrades.size()},
                         {"sets_tried", purchases.setsTried},
                         {"route_searches", purchases.routeSearches},
                         {"purchases", Json::Array(purchases.chosen, purchaseToJson, ",\n  ")},
                         {"flows", Json::Array(purchases.flows, flowToJson, ",\n  ")},
                         {"curve", Json::Array(purchases.curve, pointToJson, ",\n  ")}});
}

std::string
JoinPurchases(const Scenario& scenario, const Purchases& purchases)
{
    return Text("{} for {}, {}: {} to {}",
                purchases.chosen.empty() ? "nothing"
                                         : boost::join(NameChosen(scenario, purchases), " | "),
                FromNumber(purchases.cost),
                DescribeProof(purchases),
                FromNumber(purchases.before),
                FromNumber(purchases.after));
}
} // namespace ns3::supply
