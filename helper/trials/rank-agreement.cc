// SPDX-License-Identifier: GPL-2.0-only

#include "rank-agreement.h"

#include "model/parallel/ranks.h"
#include "model/scenario/scenario-summary.h"
#include "model/support/user-defaults.h"

#include "ns3/rng-seed-manager.h"

#include <algorithm>
#include <iterator>
#include <sstream>

namespace ns3::supply
{
namespace
{
void
WriteChangedDefaults(std::ostream& text)
{
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId type = TypeId::GetRegistered(i);
        for (size_t k = 0; k < type.GetAttributeN(); ++k)
        {
            const TypeId::AttributeInformation attribute = type.GetAttribute(k);
            if (!IsDefaultSetByUser(attribute))
            {
                continue;
            }
            // A pointer or a callback is written as its address, which differs between processes.
            const std::string value = attribute.initialValue->SerializeToString(attribute.checker);
            text << type.GetName() << attribute.name << '='
                 << (value.rfind("0x", 0) == 0 ? "" : value) << '\n';
        }
    }
}

/// A hash of what two ranks must share for their trials to be of the same study: the network,
/// routes, options, seed and attribute defaults. All runs must be planned.
/// @param rehearsals by run, for their waiting times
uint64_t
TakeFingerprint(const Study& study, const std::vector<Rehearsal>& rehearsals)
{
    std::ostringstream text;
    const auto writeSettings = [&text](const Settings& settings) {
        for (const auto& [name, value] : settings)
        {
            text << name << '=' << value << '\n';
        }
    };
    text << Summarise(study.snapshot->scenario, study.snapshot->graph);
    writeSettings(ListSimulationSettings(study.options, study.given != nullptr));
    for (size_t run = 0; run < study.runs.size(); ++run)
    {
        const RunPlan& plan = study.PlanOf(run);
        text << plan.results.run.routing << ' ' << plan.results.run.algorithm << ' '
             << plan.results.run.knowledge << ' ' << rehearsals[run].summary << '\n';
        writeSettings(plan.settings);
        for (const FlowRouting& routing : plan.routing)
        {
            for (const LinkPath& links : routing.planned.links)
            {
                std::copy(links.begin(), links.end(), std::ostream_iterator<uint32_t>(text, " "));
            }
            text << '\n';
        }
    }
    WriteChangedDefaults(text);
    return std::hash<std::string>()(text.str());
}

} // namespace

uint64_t
AgreeOnStudy(const Study& study, const std::vector<Rehearsal>& rehearsals)
{
    Ranks::Get().Agree(TakeFingerprint(study, rehearsals));
    // After an earlier study, the ranks have used different numbers of streams.
    const std::vector<uint64_t> used =
        Ranks::Get().Gather(std::vector{RngSeedManager::GetNextStreamIndex()});
    return *std::max_element(used.begin(), used.end()) + 2;
}
} // namespace ns3::supply
