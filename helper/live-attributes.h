// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LIVE_ATTRIBUTES_H
#define SUPPLY_ROUTING_LIVE_ATTRIBUTES_H

#include "model/support/message.h"

#include "ns3/enum.h"
#include "ns3/node-container.h"
#include "ns3/nstime.h"
#include "ns3/string.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <set>

// Reads settings back from the objects of a built network, whoever set them.
namespace ns3::supply
{
using Objects = std::vector<Ptr<Object>>;

/// The objects of one type that are aggregated to these nodes.
template <typename Type>
Objects
AllOf(const NodeContainer& nodes)
{
    Objects objects;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        if (const Ptr<Type> object = (*node)->GetObject<Type>())
        {
            objects.emplace_back(object);
        }
    }
    return objects;
}

template <typename Value>
auto
AttributeOf(const Ptr<Object>& object, const char* name)
{
    Value value;
    object->GetAttribute(name, value);
    return value.Get();
}

/// The value of an attribute that is an enumeration.
template <typename Enum>
Enum
EnumOf(const Ptr<Object>& object, const char* name)
{
    // EnumValue is a template from ns-3.41, and holds an int before.
    return static_cast<Enum>(AttributeOf<decltype(EnumValue(Enum{}))>(object, name));
}

/// The largest value that a time attribute has among the objects; zero if there are none.
inline Time
Longest(const Objects& objects, const char* name)
{
    Time longest;
    for (const Ptr<Object>& object : objects)
    {
        longest = std::max(longest, AttributeOf<TimeValue>(object, name));
    }
    return longest;
}

inline std::string
InSeconds(const Time& time)
{
    return Text(time.GetSeconds(), 's');
}

/// What a function says of the objects, each different answer once.
template <typename Describe>
std::string
Distinct(const Objects& objects, Describe describe, const char* separator)
{
    std::set<std::string> answers;
    for (const Ptr<Object>& object : objects)
    {
        answers.insert(describe(object));
    }
    return boost::join(answers, separator);
}

/// Refuses a wait, in seconds, that would overflow the simulator's clock if sums were made of it.
inline void
CheckFitsClock(double seconds, const char* what)
{
    Require(seconds <= Time::Max().GetSeconds() / 4,
            "{}, {} s, is too long for the simulator's clock",
            what,
            seconds);
}
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LIVE_ATTRIBUTES_H
