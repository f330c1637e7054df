// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_NODE_SETTINGS_H
#define SUPPLY_ROUTING_NODE_SETTINGS_H

#include "helper/io/attribute-text.h"
#include "model/support/message.h"

#include "ns3/node.h"

#include <map>

namespace ns3::supply
{
// For the routing helpers, whose protocols keep their attributes in one object on the node.

using AttributeValues = std::map<std::string, Ptr<AttributeValue>>;

/// @throws Error for an attribute that the type lacks, or a value that it does not take.
inline void
AddValue(AttributeValues& values,
         const TypeId& type,
         const std::string& name,
         const AttributeValue& value)
{
    TypeId::AttributeInformation info;
    Require(type.LookupAttributeByName(name, &info),
            "{} has no attribute '{}'",
            type.GetName(),
            name);
    values[name] = CheckedValue(name, *info.checker, value);
}

/// Gives the node such an object unless it has one, and sets the values.
template <typename Settings>
void
Configure(const Ptr<Node>& node, const AttributeValues& values)
{
    if (!node->GetObject<Settings>())
    {
        node->AggregateObject(CreateObject<Settings>());
    }
    for (const auto& [name, value] : values)
    {
        node->GetObject<Settings>()->SetAttribute(name, *value);
    }
}
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_NODE_SETTINGS_H
