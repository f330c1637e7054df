// SPDX-License-Identifier: GPL-2.0-only

#include "overlapping-outages.h"

#include "cause-names.h"
#include "model/support/text.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

namespace ns3::supply
{
namespace
{
/// What one thing's events have shown so far. Events go by their place in the scenario's list.
struct OutageCount
{
    void Add(size_t event, bool fail)
    {
        if (fail)
        {
            ++open;
        }
        else if (open == 0)
        {
            stray = stray.value_or(event);
        }
        else if (--open == 0)
        {
            waiting.reset();
        }
        else
        {
            inner.push_back(event);
            waiting = waiting.value_or(event);
        }
    }

    size_t open{0};
    std::vector<size_t> inner;     ///< The repairs that left other outages open.
    std::optional<size_t> waiting; ///< The first of those since the thing was last up.
    std::optional<size_t> stray;   ///< The first repair that found no outage open.
};

void
WarnOfUnpairedRepair(const Scenario& scenario, const OutageCount& count, size_t others)
{
    const Scenario::Event& repair =
        scenario.events[count.stray.value_or(count.waiting.value_or(0))];
    const char* fault = "follows several failures, of which some have no repair";
    if (count.stray)
    {
        fault = "has no failure of its own before it";
    }
    std::string rest;
    if (others > 0)
    {
        rest = Text("; the same holds for ", Count(others, "other thing"));
    }
    Warn("the events of {} do not pair up, as its repair at {} s {}; so each of its repairs ends "
         "all its outages{}",
         CauseNames(scenario, CauseNames::DISTINCT_LABELS)
             .DescribeInFull({repair.kind, repair.supply}),
         FromNumber(repair.time),
         fault,
         rest);
}
} // namespace

void
MergeOverlappingOutages(Scenario& scenario)
{
    const std::vector<Scenario::Event>& events = scenario.events;
    std::vector<size_t> byTime(events.size());
    std::iota(byTime.begin(), byTime.end(), 0);
    std::stable_sort(byTime.begin(), byTime.end(), [&](size_t a, size_t b) {
        return events[a].time < events[b].time;
    });
    std::map<std::pair<Network::Event::Kind, uint32_t>, OutageCount> counts;
    for (size_t event : byTime)
    {
        counts[{events[event].kind, events[event].supply}].Add(event, events[event].fail);
    }

    std::vector<bool> isInner(events.size());
    std::vector<const OutageCount*> unpaired;
    for (const auto& [thing, count] : counts)
    {
        if (count.stray || count.waiting)
        {
            unpaired.push_back(&count);
            continue;
        }
        for (size_t event : count.inner)
        {
            isInner[event] = true;
        }
    }
    if (!unpaired.empty())
    {
        WarnOfUnpairedRepair(scenario, *unpaired[0], unpaired.size() - 1);
    }
    std::vector<Scenario::Event> kept;
    for (size_t event = 0; event < events.size(); ++event)
    {
        if (!isInner[event])
        {
            kept.push_back(events[event]);
        }
    }
    scenario.events = std::move(kept);
}
} // namespace ns3::supply
