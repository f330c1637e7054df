// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_MESSAGE_H
#define SUPPLY_ROUTING_MESSAGE_H

#include "ns3/supply-error.h"

#include <iostream>
#include <sstream>
#include <string>

namespace ns3::supply
{
/// Joins whatever can be written to a stream.
template <typename... Parts>
std::string
Text(const Parts&... parts)
{
    std::ostringstream text;
    (text << ... << parts);
    return text.str();
}

/// Throws an Error with the joined message.
template <typename... Parts>
[[noreturn]] void
Refuse(const Parts&... parts)
{
    throw Error(Text(parts...));
}

/// Warns on standard error. NS_LOG would be silent in optimised builds.
template <typename... Parts>
void
Warn(const Parts&... parts)
{
    std::cerr << Text("warning: ", parts..., '\n');
}

/// Refuses anything outside [0, 1], NaN included.
inline void
CheckProbability(double probability)
{
    if (!(probability >= 0 && probability <= 1))
    {
        Refuse("failure probability ", probability, " is not between 0 and 1");
    }
}
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_MESSAGE_H
