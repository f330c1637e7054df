// SPDX-License-Identifier: GPL-2.0-only

#include "partitions.h"

#include "ns3/assert.h"

#include <algorithm>
#include <array>

namespace ns3::supply
{
Partitions::Partitions()
{
    const uint64_t empty = 0;
    m_rows.Reset(1, 1);
    m_rows.Add(&empty);
}

void
Partitions::Follow(const Partitions& before, const Schedule::Placement& placement)
{
    m_before = &before;
    m_placement = &placement;
    m_width = placement.kept.size();
    m_successors.clear();
    m_rows.Reset(m_width / 8 + 1, before.Size());
}

uint32_t
Partitions::WorkOut(uint32_t number, bool isDown)
{
    const Schedule::Placement& placement = *m_placement;
    const size_t before = m_before->m_width;
    NS_ASSERT_MSG(before <= WIDEST_FRONTIER && m_width <= WIDEST_FRONTIER, "labels fit in bytes");
    const auto* old = reinterpret_cast<const uint8_t*>(m_before->m_rows.Get(number));

    // The vertex starts a part of its own, and all that it touches gets the lowest label among
    // them.
    const auto fresh = static_cast<uint8_t>(FIRST_OTHER + before);
    // Both are by label, and only the entries in use are set.
    std::array<uint8_t, 256> merged; // The label that it becomes.
    std::array<uint8_t, 256> places; // How many places of the new frontier have it.
    for (size_t label = 0; label <= fresh; ++label)
    {
        merged[label] = label;
        places[label] = 0;
    }
    uint8_t own = fresh;
    if (isDown)
    {
        own = DOWN;
    }
    else if (placement.vertex == Core::SOURCE || placement.vertex == Core::TARGET)
    {
        own = placement.vertex == Core::SOURCE ? WITH_SOURCE : WITH_TARGET;
    }
    for (size_t i = 0; !isDown && i < placement.joined.size(); ++i)
    {
        const uint8_t other = old[placement.joined[i]];
        // The one is with the source, and the other with the target.
        if (own + other == WITH_SOURCE + WITH_TARGET && other != DOWN)
        {
            return CONNECTED;
        }
        own = other == DOWN ? own : std::min(own, other);
    }
    for (size_t i = 0; !isDown && i < placement.joined.size(); ++i)
    {
        merged[old[placement.joined[i]]] = own;
    }
    merged[DOWN] = DOWN;
    const auto labelAt = [&](size_t place) {
        return placement.kept[place] == before ? own : merged[old[placement.kept[place]]];
    };
    for (size_t place = 0; place < m_width; ++place)
    {
        ++places[labelAt(place)];
    }
    // A terminal whose part has left the frontier can reach nothing more.
    if ((placement.hasSource && places[WITH_SOURCE] == 0) ||
        (placement.hasTarget && places[WITH_TARGET] == 0))
    {
        return DISCONNECTED;
    }

    // The other parts are numbered afresh, in order of their first places.
    std::array<uint64_t, WIDEST_FRONTIER / 8 + 1> row;
    row[m_width / 8] = 0;
    auto* labels = reinterpret_cast<uint8_t*>(row.data());
    std::array<uint8_t, 256> renamed;
    std::fill_n(renamed.begin(), fresh + 1, DOWN);
    uint8_t next = FIRST_OTHER;
    for (size_t place = 0; place < m_width; ++place)
    {
        const uint8_t label = labelAt(place);
        // A part with one way in and no way out is a dead end, and is as good as down.
        if (label >= FIRST_OTHER && renamed[label] == DOWN &&
            (places[label] > 1 || placement.isLast[place] == 0))
        {
            renamed[label] = next++;
        }
        labels[place] = label < FIRST_OTHER ? label : renamed[label];
    }
    return m_rows.Add(row.data());
}
} // namespace ns3::supply
