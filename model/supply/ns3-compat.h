// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_NS3_COMPAT_H
#define SUPPLY_ROUTING_NS3_COMPAT_H

#include "ns3/enum.h"
#include "ns3/ipv4-routing-protocol.h"
#include "ns3/ipv6-routing-protocol.h"

#include <cstdint>
#include <tuple>

// What differs between ns-3 releases. No version macro is reliable, so each difference is deduced.
namespace ns3::supply
{
// IANA's numbers. ns-3.49 deprecates PROT_NUMBER for names that earlier releases lack.
constexpr uint8_t TCP_PROTOCOL = 6;
constexpr uint8_t UDP_PROTOCOL = 17;
constexpr uint8_t ICMPV6_PROTOCOL = 58;
constexpr uint16_t ARP_ETHER_TYPE = 0x0806;

template <typename Class, typename... Arguments>
std::tuple<Arguments...> ArgumentsOf(bool (Class::*)(Arguments...));

/// The type of an argument of RouteInput: its callbacks are values until 3.38, then references.
template <typename Protocol, size_t Index>
using RouteInputArgument =
    std::tuple_element_t<Index, decltype(ArgumentsOf(&Protocol::RouteInput))>;

template <typename Class, typename Type>
using MemberOf = Type Class::*;

/// MakeEnumAccessor, which takes the enumeration as a template argument from 3.41.
template <typename Class, typename Enum>
Ptr<const AttributeAccessor>
EnumAccessor(MemberOf<Class, Enum> member)
{
    return MakeAccessorHelper<decltype(EnumValue(Enum{}))>(member);
}

template <typename Enum, template <typename> class Checker>
Checker<Enum>* PickChecker();

template <typename Enum, typename Checker>
Checker* PickChecker();

/// EnumChecker, which is a template from 3.41.
template <typename Enum>
using EnumCheckerOf = std::remove_pointer_t<decltype(PickChecker<Enum, EnumChecker>())>;
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_NS3_COMPAT_H
