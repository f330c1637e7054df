// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ATTRIBUTE_TEXT_H
#define SUPPLY_ROUTING_ATTRIBUTE_TEXT_H

#include "ns3/attribute.h"
#include "ns3/nstime.h"

// ns-3 aborts on text that is no time, no number or no name of an enumerator. These throw Error.
namespace ns3::supply
{
/// A time such as 50ms; a bare number is seconds.
Time ParseTime(const std::string& text);

/// The value as the attribute's own type.
Ptr<AttributeValue> CheckedValue(const std::string& name,
                                 const AttributeChecker& checker,
                                 const AttributeValue& value);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ATTRIBUTE_TEXT_H
