// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_USER_DEFAULTS_H
#define SUPPLY_ROUTING_USER_DEFAULTS_H

#include "ns3/type-id.h"

#include <string>

namespace ns3::supply
{
/// Whether a script or the command line has set an attribute's default, even to the value that it
/// had. Setting a default replaces the object that holds it, so the pointers tell.
inline bool
IsDefaultSetByUser(const TypeId::AttributeInformation& attribute)
{
    return attribute.initialValue != attribute.originalInitialValue;
}

/// The same by name. It is false if the type has no such attribute.
inline bool
IsDefaultSetByUser(const TypeId& type, const std::string& name)
{
    TypeId::AttributeInformation attribute;
    return type.LookupAttributeByName(name, &attribute) && IsDefaultSetByUser(attribute);
}
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_USER_DEFAULTS_H
