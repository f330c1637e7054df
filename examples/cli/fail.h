// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FAIL_H
#define SUPPLY_ROUTING_FAIL_H

#include "ns3/supply-error.h"

#include <sstream>

namespace ns3::supply
{
/// Throws an Error whose message is whatever can be written to a stream.
template <typename... Parts>
[[noreturn]] void
Fail(const Parts&... parts)
{
    std::ostringstream message;
    (message << ... << parts);
    throw Error(message.str());
}
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FAIL_H
