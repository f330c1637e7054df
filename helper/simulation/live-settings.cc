// SPDX-License-Identifier: GPL-2.0-only

#include "live-settings.h"

#include "helper/options/study-options.h"
#include "helper/protocols/built-in.h"
#include "live-weights.h"
#include "model/support/text.h"

#include "ns3/double.h"
#include "ns3/supply-dependency.h"
#include "ns3/supply-link-state.h"
#include "ns3/supply-routing.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
std::string
ReadAttributeAsSetting(const Ptr<Object>& object, const char* attribute)
{
    TypeId::AttributeInformation info;
    object->GetInstanceTypeId().LookupAttributeByName(attribute, &info);
    return info.checker->GetValueTypeName() == "ns3::TimeValue"
               ? InSeconds(AttributeOf<TimeValue>(object, attribute))
               : Normalise(AttributeOf<StringValue>(object, attribute));
}

/// Records each setting with every value that any of the objects has.
/// @param attributes by the settings' names
void
RecordAttributes(Settings& settings, const Objects& objects, const Settings& attributes)
{
    for (const auto& name : attributes)
    {
        const auto read = [&](const Ptr<Object>& object) {
            return ReadAttributeAsSetting(object, name.second.c_str());
        };
        settings[name.first] = Distinct(objects, read, "|");
    }
}
} // namespace

Settings
ReadSettings(const SimulatedNetwork& network, const Objects& sources, const RunPlan& plan)
{
    Settings settings;
    if (!sources.empty() || network.run == 0)
    {
        RecordAttributes(settings,
                         sources.empty() ? Objects{CreateObject<SupplyRouting>()} : sources,
                         ListRecordedAttributes(SupplyRouting::GetTypeId()));
    }
    if (!sources.empty())
    {
        RecordAttributes(settings, sources, {{"disjoint", "Disjoint"}, {"workLimit", "WorkLimit"}});
    }
    if (const Objects routers = AllOf<LinkStateRouting>(NodeContainer::GetGlobal());
        !routers.empty())
    {
        RecordAttributes(settings, routers, ListRecordedAttributes(LinkStateRouting::GetTypeId()));
        if (!sources.empty())
        {
            RecordAttributes(settings, sources, {{"flooding", "Flooding"}});
        }
    }
    if (GetDefaultMetric() != LinkStateRouting::HOPS &&
        MayTakeWeights(network.study.runs[network.run]))
    {
        settings.emplace("metric", GetMetricName(GetDefaultMetric()));
    }
    if (plan.fitted)
    {
        RecordAttributes(settings, sources, {{"holdBack", "HoldBack"}});
    }
    if (std::any_of(sources.begin(),
                    sources.end(),
                    [](const Ptr<Object>& source) {
                        return AttributeOf<UintegerValue>(source, "Paths") != RouteOptions().paths;
                    }) &&
        !network.study.options.plan.pathsBySla)
    {
        RecordAttributes(settings, sources, {{"paths", "Paths"}});
    }
    if (Longest(sources, "MaxDelay").IsStrictlyPositive())
    {
        RecordAttributes(settings, sources, {{"maxDelay", "MaxDelay"}});
    }
    if (std::any_of(sources.begin(), sources.end(), [](const Ptr<Object>& source) {
            return AttributeOf<DoubleValue>(source, "MaxStretch") > 0;
        }))
    {
        settings["maxStretch"] = Distinct(
            sources,
            [](const Ptr<Object>& source) {
                return FromNumber(AttributeOf<DoubleValue>(source, "MaxStretch"));
            },
            "|");
    }
    const Objects dependencies = AllOf<SupplyDependency>(NodeContainer::GetGlobal());
    Settings recorded = ListRecordedAttributes(SupplyDependency::GetTypeId());
    if (const Scenario* given = network.study.given)
    {
        // Where nodes state their own, the setting is only a default, which the study has recorded.
        for (const Topology::Node& node : given->topology.nodes)
        {
            recorded.erase(node.battery ? "holdUpTime" : "");
            recorded.erase(node.bootTime ? "bootTime" : "");
        }
    }
    RecordAttributes(settings, dependencies, recorded);
    settings["endpoints"] = plan.endsFail ? "fail" : "spare";
    settings["ip"] = Text(network.ipVersion);
    return settings;
}
} // namespace ns3::supply
