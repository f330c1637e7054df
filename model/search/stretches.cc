// SPDX-License-Identifier: GPL-2.0-only

#include "stretches.h"

#include "model/reliability/route-check.h"

#include "ns3/assert.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <queue>
#include <tuple>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr uint32_t NONE = std::numeric_limits<uint32_t>::max();

/// A link as it leaves a node.
struct Step
{
    uint32_t link;
    uint32_t to;
};

/// By node: its links to other usable nodes.
std::vector<std::vector<Step>>
UsableSteps(const Network& network,
            uint32_t source,
            uint32_t target,
            const std::vector<uint32_t>& barred)
{
    std::vector<bool> usable(network.GetNNodes());
    for (uint32_t node : UsableNodes(network, source, target, barred))
    {
        usable[node] = true;
    }
    std::vector<std::vector<Step>> steps(network.GetNNodes());
    const auto& links = network.Describe().links;
    for (uint32_t link = 0; link < links.size(); ++link)
    {
        if (const auto [a, b] = links[link]; a != b && usable[a] && usable[b])
        {
            steps[a].push_back({link, b});
            steps[b].push_back({link, a});
        }
    }
    return steps;
}
} // namespace

Stretches::Stretches(const Network& network,
                     uint32_t from,
                     uint32_t to,
                     const std::vector<uint32_t>& barred)
{
    const std::vector<std::vector<Step>> steps = UsableSteps(network, from, to, barred);
    std::vector<uint32_t> junction(steps.size(), NONE);
    for (uint32_t node = 0; node < steps.size(); ++node)
    {
        if (steps[node].size() > 2 || node == from || node == to)
        {
            junction[node] = parts.size();
            parts.push_back({{node}, {}});
        }
    }
    source = junction[from];
    target = junction[to];
    neighbours.resize(parts.size());

    std::vector<bool> walked(network.Describe().links.size());
    for (uint32_t start = 0, junctions = parts.size(); start < junctions; ++start)
    {
        for (Step step : steps[parts[start].nodes[0]])
        {
            if (walked[step.link])
            {
                continue;
            }
            Part stretch{{}, {step.link}, network.GetDelay(step.link)};
            while (junction[step.to] == NONE)
            {
                const std::vector<Step>& two = steps[stretch.nodes.emplace_back(step.to)];
                NS_ASSERT_MSG(two.size() == 2, "a node inside a stretch has two usable links");
                step = two[two[0].link == step.link ? 1 : 0];
                stretch.links.push_back(step.link);
                stretch.delay += network.GetDelay(step.link);
            }
            walked[step.link] = true; // So that it is not walked again from its other end.
            neighbours[start].push_back(parts.size());
            neighbours[junction[step.to]].push_back(parts.size());
            neighbours.push_back({start, junction[step.to]});
            parts.push_back(std::move(stretch));
        }
    }

    const std::vector<uint8_t> unavoidable = FindUnavoidable();
    const auto isEnd = [&](uint32_t part) { return part == source || part == target; };
    for (uint32_t part = 0; part < Size(); ++part)
    {
        parts[part].exclusive =
            !unavoidable[part] &&
            (!parts[part].nodes.empty() ||
             std::all_of(neighbours[part].begin(), neighbours[part].end(), isEnd));
    }
}

Stretches::Stretches(const Stretches& before, const Stretches& after)
    : hasLayers(true)
{
    const std::array layers{&before, &after};
    std::array<std::vector<uint32_t>, 2> numbers; // By layer and by its own number of a part.
    for (const bool takesStretches : {false, true})
    {
        for (size_t layer = 0; layer < 2; ++layer)
        {
            const Stretches& own = *layers[layer];
            numbers[layer].resize(own.Size());
            for (uint32_t part = 0; part < own.Size(); ++part)
            {
                if (layer == 1 && part == own.source)
                {
                    numbers[1][part] = numbers[0][before.target];
                }
                else if (own.IsStretch(part) == takesStretches)
                {
                    numbers[layer][part] = parts.size();
                    Part& added = parts.emplace_back(own.parts[part]);
                    added.exclusive = added.exclusive && !added.nodes.empty();
                }
            }
        }
    }
    source = numbers[0][before.source];
    target = numbers[1][after.target];

    neighbours.resize(parts.size());
    std::map<uint32_t, uint32_t> firstPartOf; // By node.
    for (size_t layer = 0; layer < 2; ++layer)
    {
        for (uint32_t own = 0; own < layers[layer]->Size(); ++own)
        {
            const uint32_t part = numbers[layer][own];
            for (uint32_t neighbour : layers[layer]->neighbours[own])
            {
                neighbours[part].push_back(numbers[layer][neighbour]);
            }
            for (uint32_t node : parts[part].nodes)
            {
                const uint32_t twin = firstPartOf.emplace(node, part).first->second;
                if (twin != part && !IsAmong(twin, parts[part].twins))
                {
                    parts[part].twins.push_back(twin);
                    parts[twin].twins.push_back(part);
                }
            }
        }
    }
}

Stretches
Stretches::OfFlow(const Network& network, uint32_t from, uint32_t to, const RouteOptions& options)
{
    if (!options.via)
    {
        return {network, from, to};
    }
    std::vector<uint32_t> ends = options.targets;
    ends.push_back(to);
    return {Stretches(network, from, *options.via, ends),
            Stretches(network, *options.via, to, {from})};
}

std::vector<Path>
Stretches::ToParts(const Route& route) const
{
    std::vector<Path> paths;
    paths.reserve(route.links.size());
    for (const LinkPath& links : route.links)
    {
        paths.push_back(ToParts(links));
    }
    return paths;
}

Path
Stretches::ToParts(const LinkPath& links) const
{
    Path path{source};
    for (size_t i = 0; i < links.size();)
    {
        const std::vector<uint32_t>& choices = neighbours[path.back()];
        // Where two layers meet, both may have the link, and the path goes on in the later.
        const auto found = std::find_if(choices.rbegin(), choices.rend(), [&](uint32_t part) {
            return parts[part].links.front() == links[i] || parts[part].links.back() == links[i];
        });
        NS_ASSERT_MSG(found != choices.rend(), "a simple path leaves a junction by a stretch");
        const uint32_t stretch = *found;
        const uint32_t next = neighbours[stretch][neighbours[stretch][0] == path.back() ? 1 : 0];
        path.insert(path.end(), {stretch, next});
        i += parts[stretch].links.size();
    }
    return path;
}

Route
Stretches::ToRoute(const std::vector<Path>& paths) const
{
    Route route;
    for (const Path& path : paths)
    {
        Path& nodes = route.paths.emplace_back();
        LinkPath& links = route.links.emplace_back();
        for (size_t i = 0; i < path.size(); ++i)
        {
            const bool backwards = IsStretch(path[i]) && neighbours[path[i]][0] != path[i - 1];
            const auto append = [&](std::vector<uint32_t>& to, const std::vector<uint32_t>& own) {
                const auto first = to.insert(to.end(), own.begin(), own.end());
                if (backwards)
                {
                    std::reverse(first, to.end());
                }
            };
            append(nodes, parts[path[i]].nodes);
            append(links, parts[path[i]].links);
        }
    }
    return route;
}

double
Stretches::DelayOf(const Path& path) const
{
    double delay = 0;
    for (uint32_t part : path)
    {
        delay += parts[part].delay;
    }
    return delay;
}

// A part's delay does not depend on where it is entered, so the first way to it is the fastest.
Stretches::Delays
Stretches::FindDelays(uint32_t end, const std::vector<uint8_t>& closed) const
{
    using Label = std::tuple<double, uint32_t, uint32_t>; // Delay, links, part.
    std::priority_queue<Label, std::vector<Label>, std::greater<>> queue;
    Delays delays{std::vector<double>(Size(), INFINITY), std::vector<uint32_t>(Size(), NONE)};
    delays.upTo[end] = 0;
    delays.previous[end] = end;
    queue.emplace(0, 0, end);
    while (!queue.empty())
    {
        const auto [delay, links, part] = queue.top();
        queue.pop();
        for (uint32_t next : neighbours[part])
        {
            if (!closed[next] && delays.previous[next] == NONE)
            {
                delays.previous[next] = part;
                delays.upTo[next] = delay + parts[next].delay;
                queue.emplace(delays.upTo[next], links + parts[next].links.size(), next);
            }
        }
    }
    return delays;
}

Path
Stretches::Fastest(const std::vector<uint8_t>& closed) const
{
    const Delays delays = FindDelays(target, closed);
    NS_ASSERT_MSG(delays.previous[source] != NONE, "a path is open");
    Path path{source};
    while (path.back() != target)
    {
        path.push_back(delays.previous[path.back()]);
    }
    return path;
}
} // namespace ns3::supply
