// SPDX-License-Identifier: GPL-2.0-only

#include "diversion.h"

#include "routing-protocol.h"

#include "ns3/node-list.h"

namespace ns3::supply
{
namespace
{
template <typename F>
bool
Diverts(uint32_t node, const Address& address)
{
    const auto ip = NodeList::GetNode(node)->GetObject<typename F::Ip>();
    const auto ours = ip ? DynamicCast<RoutingProtocol<F>>(ip->GetRoutingProtocol()) : nullptr;
    return ours && ours->Diverts(F::Address::ConvertFrom(address));
}
} // namespace

std::optional<uint32_t>
FindDiversion(const std::vector<Path>& paths, const Address& address)
{
    for (const Path& path : paths)
    {
        for (size_t i = 0; i + 1 < path.size(); ++i)
        {
            if (Ipv4Address::IsMatchingType(address) ? Diverts<V4>(path[i], address)
                                                     : Diverts<V6>(path[i], address))
            {
                return path[i];
            }
        }
    }
    return std::nullopt;
}
} // namespace ns3::supply
