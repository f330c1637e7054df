// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PREFIX_TABLE_H
#define SUPPLY_ROUTING_PREFIX_TABLE_H

#include "model/supply/ip-family.h"

#include <algorithm>
#include <map>
#include <optional>
#include <unordered_map>

namespace ns3::supply
{
/// What a flow leads to: a node by its id, or from FIRST_PREFIX on a network behind gateways.
using Target = uint32_t;

constexpr Target FIRST_PREFIX = 1U << 31;

/// The networks that gateways have announced, for one IP version.
class PrefixTable
{
  public:
    struct Match
    {
        Target target;
        uint8_t length;
    };

    /// @param network without its host bits
    void Announce(uint32_t gateway, const AddressKey& network, uint8_t length)
    {
        const auto [entry, isNew] =
            m_byLength[length].try_emplace(network, FIRST_PREFIX + m_gateways.size());
        if (isNew)
        {
            m_gateways.emplace_back();
        }
        if (!EndsAt(entry->second, gateway))
        {
            m_gateways[entry->second - FIRST_PREFIX].push_back(gateway);
        }
    }

    bool IsEmpty() const
    {
        return m_gateways.empty();
    }

    /// The longest prefix that holds an address. One look-up for each length in use.
    template <typename F>
    std::optional<Match> Find(const typename F::Address& address) const
    {
        for (const auto& [length, networks] : m_byLength)
        {
            if (const auto found = networks.find(F::ToKey(F::Truncate(address, length)));
                found != networks.end())
            {
                return Match{found->second, length};
            }
        }
        return std::nullopt;
    }

    /// The nodes at which the paths to a target end: the node itself, or the network's gateways.
    std::vector<uint32_t> GetEnds(Target target) const
    {
        return target < FIRST_PREFIX ? std::vector{target} : m_gateways[target - FIRST_PREFIX];
    }

    /// Whether a node is one of those.
    bool EndsAt(Target target, uint32_t node) const
    {
        if (target < FIRST_PREFIX)
        {
            return node == target;
        }
        const std::vector<uint32_t>& gateways = m_gateways[target - FIRST_PREFIX];
        return std::find(gateways.begin(), gateways.end(), node) != gateways.end();
    }

  private:
    std::map<uint8_t, std::unordered_map<AddressKey, Target, AddressKeyHash>, std::greater<>>
        m_byLength;
    std::vector<std::vector<uint32_t>> m_gateways; ///< By prefix.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PREFIX_TABLE_H
