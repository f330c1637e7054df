// SPDX-License-Identifier: GPL-2.0-only

#include "load-upgrades.h"

#include "model/scenario/upgrades.h"
#include "unit-costs.h"

#include <map>

namespace ns3::supply
{
namespace
{
/// Puts a new link in the risks whose discs it touches, as it would be if the topology had it.
void
AddRisksOfDiscs(const Draft& draft, Upgrade::Link& added)
{
    const Topology::Node& from = draft.scenario.topology.nodes[added.link.from];
    const Topology::Node& to = draft.scenario.topology.nodes[added.link.to];
    std::map<uint32_t, double> fragilities(added.risks.begin(), added.risks.end());
    for (const auto& [disc, risk, fragility] : draft.riskDiscs)
    {
        if (fragility > 0 && from.position && disc.Touches(*from.position, *to.position))
        {
            fragilities[risk] = std::max(fragilities[risk], fragility);
        }
    }
    added.risks.assign(fragilities.begin(), fragilities.end());
    added.link.isFailureGuessed |=
        !draft.riskDiscs.empty() && (from.isPositionGuessed || to.isPositionGuessed);
}
} // namespace

void
LoadUpgrades(Draft& draft, const ScenarioOptions& options)
{
    Scenario& scenario = draft.scenario;
    draft.Read(options.upgrades, "upgrades", [&](Draft& into, Input& input) {
        ReadUpgrades(into, input, options);
    });
    for (Upgrade& offer : OfferAtUnitCosts(scenario, options))
    {
        scenario.upgrades.push_back(std::move(offer));
    }
    for (Upgrade& upgrade : scenario.upgrades)
    {
        for (Upgrade::Link& link : upgrade.links)
        {
            AddRisksOfDiscs(draft, link);
        }
    }
    if (options.buy.empty())
    {
        return;
    }
    Require(!scenario.upgrades.empty(),
            "{} needs the upgrades that it names; give {} or the unit costs too",
            Option{"buy"},
            Option{"upgrades"});
    const NameIndex names = NameIndex::OfUpgrades(scenario.upgrades);
    std::vector<uint32_t> bought;
    bought.reserve(options.buy.size());
    for (const std::string& name : options.buy)
    {
        bought.push_back(names.Find(name, "what to buy"));
    }
    scenario = scenario.WithUpgrades(bought);
}
} // namespace ns3::supply
