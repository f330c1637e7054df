// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ROW_SET_H
#define SUPPLY_ROUTING_ROW_SET_H

#include <algorithm>
#include <cstdint>
#include <vector>

namespace ns3::supply
{
/// Numbers distinct rows of a few words, in the order in which they are first seen. It keeps its
/// memory when it is cleared.
class RowSet
{
  public:
    /// @param expected about how many rows will be added
    void Reset(size_t words, size_t expected)
    {
        m_words = words;
        m_count = 0;
        m_rows.clear();
        size_t slots = 8;
        while (slots < 2 * expected)
        {
            slots *= 2;
        }
        m_slots.assign(slots, 0);
    }

    /// @return its number, which is Size() - 1 if it is new
    uint32_t Add(const uint64_t* row)
    {
        uint32_t& slot = SlotOf(row);
        if (slot != 0)
        {
            return slot - 1;
        }
        for (size_t w = 0; w < m_words; ++w)
        {
            m_rows.push_back(row[w]);
        }
        slot = ++m_count;
        if (2 * size_t{m_count} > m_slots.size())
        {
            m_slots.assign(2 * m_slots.size(), 0);
            for (uint32_t i = 0; i < m_count; ++i)
            {
                SlotOf(Get(i)) = i + 1;
            }
        }
        return m_count - 1;
    }

    const uint64_t* Get(uint32_t number) const
    {
        return m_rows.data() + number * m_words;
    }

    uint32_t Size() const
    {
        return m_count;
    }

  private:
    /// Open addressing.
    uint32_t& SlotOf(const uint64_t* row)
    {
        uint64_t hash = 0;
        for (size_t w = 0; w < m_words; ++w)
        {
            hash = (hash ^ row[w] ^ hash >> 32) * 0x9e3779b97f4a7c15;
        }
        for (size_t place = (hash ^ hash >> 32) * 0x9e3779b97f4a7c15 >> 32;; ++place)
        {
            uint32_t& slot = m_slots[place & (m_slots.size() - 1)];
            size_t same = 0;
            while (slot != 0 && same < m_words && Get(slot - 1)[same] == row[same])
            {
                ++same;
            }
            if (slot == 0 || same == m_words)
            {
                return slot;
            }
        }
    }

    size_t m_words{0};
    uint32_t m_count{0};
    std::vector<uint64_t> m_rows;
    std::vector<uint32_t> m_slots; ///< 1 + a row's number, or 0.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ROW_SET_H
