// SPDX-License-Identifier: GPL-2.0-only

#include "attribute-defaults.h"

#include "model/support/input-limits.h"
#include "model/support/text.h"

#include "ns3/double.h"
#include "ns3/nstime.h"
#include "ns3/type-id.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
/// The default of an attribute of SupplyDependency or its base, unless that is 0. A time is in
/// seconds.
std::optional<double>
GetDefault(const char* name)
{
    // The type is found by its name, so that the readers can be linked without the simulation.
    TypeId type;
    TypeId::AttributeInformation attribute;
    if (!TypeId::LookupByNameFailSafe("ns3::SupplyDependency", &type) ||
        !type.LookupAttributeByName(name, &attribute))
    {
        return std::nullopt;
    }
    const auto time = DynamicCast<const TimeValue>(attribute.initialValue);
    const double value = time ? time->Get().GetSeconds()
                              : DynamicCast<const DoubleValue>(attribute.initialValue)->Get();
    return value > 0 ? std::optional(std::min(value, MOST_SECONDS)) : std::nullopt;
}

void
FillIfUnstated(std::optional<double>& member, const std::optional<double>& value)
{
    if (!member)
    {
        member = value;
    }
}
} // namespace

std::optional<Scenario>
ApplyDefaults(const Scenario& scenario, std::optional<double> repairTime)
{
    std::optional<double> mean = GetDefault("MeanRepairTime");
    FillIfUnstated(mean, repairTime);
    const std::optional<double> deviation = GetDefault("RepairTimeDeviation");
    const std::optional<double> battery = GetDefault("HoldUpTime");
    const std::optional<double> generatorTime = GetDefault("GeneratorTime");
    const std::optional<double> generatorFailure = GetDefault("GeneratorFailure");
    const std::optional<double> bootTime = GetDefault("BootTime");
    if (!mean && !deviation && !battery && !generatorTime && !generatorFailure && !bootTime)
    {
        return std::nullopt;
    }
    Scenario completed = scenario;
    const auto fillRepairs = [&](auto& things) {
        for (auto& thing : things)
        {
            FillIfUnstated(thing.repairTime, mean);
            FillIfUnstated(thing.repairDeviation, thing.repairTime ? deviation : std::nullopt);
        }
    };
    fillRepairs(completed.supplies);
    fillRepairs(completed.risks);
    fillRepairs(completed.topology.links);
    fillRepairs(completed.topology.nodes);
    for (Topology::Node& node : completed.topology.nodes)
    {
        FillIfUnstated(node.battery, battery);
        FillIfUnstated(node.generatorTime, generatorTime);
        FillIfUnstated(node.generatorFailure, generatorFailure);
        FillIfUnstated(node.bootTime, bootTime);
    }
    return completed;
}

double
GetDefaultBattery()
{
    return GetDefault("HoldUpTime").value_or(0);
}

std::map<std::string, std::string>
ListDefaultSettings()
{
    std::map<std::string, std::string> settings;
    for (const auto& [setting, attribute] :
         {std::pair{"mttr", "MeanRepairTime"},
          {"mttrSd", "RepairTimeDeviation"},
          {"holdUpTime", "HoldUpTime"},
          {"bootTime", "BootTime"},
          {"ns3::SupplyDependency::GeneratorTime", "GeneratorTime"}})
    {
        if (const std::optional<double> seconds = GetDefault(attribute))
        {
            settings[setting] = FromNumber(*seconds) + 's';
        }
    }
    if (const std::optional<double> probability = GetDefault("GeneratorFailure"))
    {
        settings["ns3::SupplyDependency::GeneratorFailure"] = FromNumber(*probability);
    }
    return settings;
}
} // namespace ns3::supply
