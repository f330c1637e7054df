// SPDX-License-Identifier: GPL-2.0-only

#include "merge-events.h"

#include <algorithm>
#include <map>
#include <utility>

namespace ns3::supply
{
namespace
{
/// Where each event occurs.
struct EventUses
{
    explicit EventUses(const Core& core)
        : vertices(core.probabilities.size()),
          onlyHazard(core.probabilities.size())
    {
        for (uint32_t v = 0; v < core.vertices.size(); ++v)
        {
            for (const EventSet& hazard : core.vertices[v].hazards)
            {
                for (uint32_t event : hazard)
                {
                    const bool isAlone = vertices[event].empty() ||
                                         (onlyHazard[event] && *onlyHazard[event] == hazard);
                    onlyHazard[event] = isAlone ? &hazard : nullptr;
                    vertices[event].push_back(v);
                }
            }
        }
    }

    /// Whether it is the first event of a hazard whose events are in no other.
    bool LeadsLoneHazard(uint32_t event) const
    {
        const EventSet* hazard = onlyHazard[event];
        return hazard && hazard->front() == event &&
               std::all_of(hazard->begin(), hazard->end(), [&](uint32_t other) {
                   return onlyHazard[other] != nullptr;
               });
    }

    std::vector<std::vector<uint32_t>> vertices; ///< By event: those that have it.
    std::vector<const EventSet*> onlyHazard; ///< By event. Null if it is in several, or in none.
};

/// What becomes of a hazard.
enum class Fate : uint8_t
{
    STAYS,
    SHRINKS, ///< Its first event stands for all of it.
    GOES     ///< An event of another hazard stands for it too.
};

/// Has a hazard's first event stand for all of it.
void
MergeAll(Core& core, const EventSet& hazard)
{
    if (!core.slopes.empty())
    {
        double rate = 0;
        for (uint32_t event : hazard)
        {
            rate +=
                core.probabilities[event] > 0 ? core.slopes[event] / core.probabilities[event] : 0;
        }
        core.slopes[hazard[0]] = rate * AllDown(core.probabilities, hazard);
    }
    core.probabilities[hazard[0]] = AllDown(core.probabilities, hazard);
}

/// Has one event stand for itself or another.
void
MergeEither(Core& core, uint32_t kept, uint32_t other)
{
    std::vector<double>& probabilities = core.probabilities;
    if (!core.slopes.empty())
    {
        core.slopes[kept] = core.slopes[kept] * (1 - probabilities[other]) +
                            core.slopes[other] * (1 - probabilities[kept]);
    }
    probabilities[kept] += (1 - probabilities[kept]) * probabilities[other];
}
} // namespace

bool
MergeEvents(Core& core)
{
    const std::vector<double>& probabilities = core.probabilities;
    EventUses uses(core);
    std::vector<Fate> fates(probabilities.size(), Fate::STAYS); // By a hazard's first event.
    std::map<std::vector<uint32_t>, uint32_t> firstByVertices;
    for (uint32_t event = 0; event < probabilities.size(); ++event)
    {
        if (!uses.LeadsLoneHazard(event))
        {
            continue;
        }
        const EventSet& hazard = *uses.onlyHazard[event];
        MergeAll(core, hazard);
        const uint32_t first =
            firstByVertices.emplace(std::move(uses.vertices[event]), event).first->second;
        if (first != event)
        {
            MergeEither(core, first, event);
            fates[event] = Fate::GOES;
        }
        else if (hazard.size() > 1)
        {
            fates[event] = Fate::SHRINKS;
        }
    }

    const auto goes = [&](const EventSet& hazard) { return fates[hazard[0]] == Fate::GOES; };
    for (Core::Vertex& vertex : core.vertices)
    {
        Hazards& own = vertex.hazards;
        own.erase(std::remove_if(own.begin(), own.end(), goes), own.end());
        for (EventSet& hazard : own)
        {
            if (fates[hazard[0]] == Fate::SHRINKS)
            {
                hazard.resize(1);
            }
        }
    }
    return std::any_of(fates.begin(), fates.end(), [](Fate fate) { return fate != Fate::STAYS; });
}
} // namespace ns3::supply
