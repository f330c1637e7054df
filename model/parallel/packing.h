// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PACKING_H
#define SUPPLY_ROUTING_PACKING_H

#include "ns3/supply-disconnection.h"
#include "ns3/supply-evaluation.h"

#include <cstring>
#include <functional>
#include <tuple>
#include <type_traits>
#include <utility>

namespace ns3::supply
{
// Results as bytes, for ranks to exchange. All ranks run one program, so plain data goes as it is.

/// Writes to a buffer or reads from it, so that each type lists its members only once.
class Packer
{
  public:
    /// For writing.
    Packer() = default;

    /// For reading.
    explicit Packer(const char* from)
        : m_next(from)
    {
    }

    /// Writes the values in turn, or replaces them by what is read.
    template <typename... Values>
    void operator()(Values&... values)
    {
        (Transfer(values), ...);
    }

    std::vector<char> bytes; ///< What has been written.

  private:
    template <typename Plain, typename = std::enable_if_t<std::is_trivially_copyable_v<Plain>>>
    void Transfer(Plain& value)
    {
        if (m_next)
        {
            std::memcpy(&value, std::exchange(m_next, m_next + sizeof(Plain)), sizeof(Plain));
        }
        else
        {
            bytes.resize(bytes.size() + sizeof(Plain));
            std::memcpy(bytes.data() + bytes.size() - sizeof(Plain), &value, sizeof(Plain));
        }
    }

    template <typename Sequence>
    void TransferSequence(Sequence& items)
    {
        // In writing, the resizing changes nothing. In reading, it takes the size that was written.
        size_t size = items.size();
        Transfer(size);
        items.resize(size);
        for (auto& item : items)
        {
            Transfer(item);
        }
    }

    template <typename Item>
    void Transfer(std::vector<Item>& items)
    {
        TransferSequence(items);
    }

    void Transfer(std::string& text)
    {
        TransferSequence(text);
    }

    template <typename Item>
    void Transfer(std::optional<std::vector<Item>>& items)
    {
        bool isThere = items.has_value();
        Transfer(isThere);
        if (isThere)
        {
            Transfer(items ? *items : items.emplace());
        }
    }

    template <typename First, typename Second>
    void Transfer(std::pair<First, Second>& both)
    {
        (*this)(both.first, both.second);
    }

    template <typename... Parts>
    void Transfer(std::tuple<Parts...>& parts)
    {
        std::apply(std::ref(*this), parts);
    }

    void Transfer(Route& route)
    {
        // The binding fails to compile if the type gains a member, here and below.
        auto& [paths, optimal, low, guarantee, links, delays, notes, shares, further, sla] = route;
        (*this)(paths, optimal, low, guarantee, links, delays, notes, shares, further, sla);
    }

    void Transfer(Bound& bound)
    {
        auto& [name, low, high, holds, condition] = bound;
        (*this)(name, low, high, holds, condition);
    }

    void Transfer(Evaluation& evaluation)
    {
        auto& [probability,
               exact,
               cuts,
               bounds,
               importance,
               outages,
               failovers,
               boots,
               hasAll,
               interval] = evaluation;
        (*this)(probability,
                exact,
                cuts,
                bounds,
                importance,
                outages,
                failovers,
                boots,
                hasAll,
                interval);
    }

    void Transfer(Disconnection& disconnection)
    {
        auto& [low, high, exact, cuts, proved, ofCuts, outages, interval] = disconnection;
        (*this)(low, high, exact, cuts, proved, ofCuts, outages, interval);
    }

    const char* m_next{nullptr}; ///< What is read next; null for writing.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PACKING_H
