// SPDX-License-Identifier: GPL-2.0-only

#include "live-settings.h"

#include "model/support/text.h"

#include "ns3/double.h"
#include "ns3/supply-dependency.h"
#include "ns3/supply-link-state.h"
#include "ns3/supply-routing.h"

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

struct SettingFromAttribute
{
    const char* setting; ///< Named as its flag is.
    const char* attribute;
};

/// Records each setting with every value that any of the objects has.
void
RecordAttributes(Results& results,
                 const Objects& objects,
                 std::initializer_list<SettingFromAttribute> names)
{
    for (const SettingFromAttribute& name : names)
    {
        const auto read = [&](const Ptr<Object>& object) {
            return ReadAttributeAsSetting(object, name.attribute);
        };
        results.settings[name.setting] = Distinct(objects, read, "|");
    }
}
} // namespace

void
RecordSettings(Study& study, const SimulatedNetwork& network, const Objects& sources)
{
    Results& results = study.results;
    if (!sources.empty() || results.settings.count("protection") == 0)
    {
        RecordAttributes(results,
                         sources.empty() ? Objects{CreateObject<SupplyRouting>()} : sources,
                         {{"protection", "Protection"},
                          {"detection", "Detection"},
                          {"detectionDelay", "DetectionDelay"},
                          {"probeInterval", "ProbeInterval"},
                          {"missCount", "MissCount"}});
    }
    if (!sources.empty())
    {
        RecordAttributes(results, sources, {{"disjoint", "Disjoint"}, {"workLimit", "WorkLimit"}});
    }
    if (const Objects routers = AllOf<LinkStateRouting>(NodeContainer::GetGlobal());
        !routers.empty())
    {
        RecordAttributes(results, routers, {{"metric", "Metric"}});
        if (!sources.empty())
        {
            RecordAttributes(results, sources, {{"flooding", "Flooding"}});
        }
    }
    if (network.fitted)
    {
        RecordAttributes(results, sources, {{"holdBack", "HoldBack"}});
    }
    if (Longest(sources, "MaxDelay").IsStrictlyPositive())
    {
        RecordAttributes(results, sources, {{"maxDelay", "MaxDelay"}});
    }
    if (std::any_of(sources.begin(), sources.end(), [](const Ptr<Object>& settings) {
            return AttributeOf<DoubleValue>(settings, "MaxStretch") > 0;
        }))
    {
        results.settings["maxStretch"] = Distinct(
            sources,
            [](const Ptr<Object>& settings) {
                return FromNumber(AttributeOf<DoubleValue>(settings, "MaxStretch"));
            },
            "|");
    }
    const Objects dependencies = AllOf<SupplyDependency>(NodeContainer::GetGlobal());
    RecordAttributes(results,
                     dependencies,
                     {{"holdUpTime", "HoldUpTime"}, {"bootTime", "BootTime"}});
    results.settings["endpoints"] = study.endsFail ? "fail" : "spare";
    results.settings["ip"] = Text(network.ipVersion);
}
} // namespace ns3::supply
