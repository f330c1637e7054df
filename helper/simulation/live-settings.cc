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
RecordAttributes(Settings& settings,
                 const Objects& objects,
                 std::initializer_list<SettingFromAttribute> names)
{
    for (const SettingFromAttribute& name : names)
    {
        const auto read = [&](const Ptr<Object>& object) {
            return ReadAttributeAsSetting(object, name.attribute);
        };
        settings[name.setting] = Distinct(objects, read, "|");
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
                         {{"protection", "Protection"},
                          {"detection", "Detection"},
                          {"detectionDelay", "DetectionDelay"},
                          {"probeInterval", "ProbeInterval"},
                          {"missCount", "MissCount"}});
    }
    if (!sources.empty())
    {
        RecordAttributes(settings, sources, {{"disjoint", "Disjoint"}, {"workLimit", "WorkLimit"}});
    }
    if (const Objects routers = AllOf<LinkStateRouting>(NodeContainer::GetGlobal());
        !routers.empty())
    {
        RecordAttributes(settings, routers, {{"metric", "Metric"}});
        if (!sources.empty())
        {
            RecordAttributes(settings, sources, {{"flooding", "Flooding"}});
        }
    }
    if (plan.fitted)
    {
        RecordAttributes(settings, sources, {{"holdBack", "HoldBack"}});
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
    RecordAttributes(settings,
                     dependencies,
                     {{"holdUpTime", "HoldUpTime"}, {"bootTime", "BootTime"}});
    settings["endpoints"] = plan.endsFail ? "fail" : "spare";
    settings["ip"] = Text(network.ipVersion);
    return settings;
}
} // namespace ns3::supply
