// SPDX-License-Identifier: GPL-2.0-only

#include "brute-force.h"

#include <algorithm>
#include <array>
#include <bitset>
#include <numeric>

namespace ns3::supply::test
{
namespace
{
/// The probability that just the supplies in a bit mask are down.
double
ProbabilityOfState(const std::vector<double>& probabilities, size_t down)
{
    double probability = 1;
    for (size_t s = 0; s < probabilities.size(); ++s)
    {
        probability *= down >> s & 1 ? probabilities[s] : 1 - probabilities[s];
    }
    return probability;
}
} // namespace

Network
RandomNetwork(uint32_t seed)
{
    std::mt19937 random(seed);
    const uint32_t nodes = 4 + random() % 6;
    const uint32_t supplies = 2 + random() % 6;
    Network::Description description;
    constexpr std::array EXTREMES{0.0, 1.0, 1e-12, 1e-12, 0.5, 0.01};
    for (uint32_t s = 0; s < supplies; ++s)
    {
        const std::array choices{0.01,
                                 static_cast<double>(1 + random() % 400) / 1000,
                                 EXTREMES[random() % EXTREMES.size()]};
        description.probabilities.push_back(choices[seed % 3]);
    }
    const uint32_t density = 30 + random() % 25;
    for (uint32_t a = 0; a < nodes; ++a)
    {
        SupplySet& set =
            description.supplies.emplace_back(random() % 12 == 0 ? 0 : 1 + random() % 3);
        std::generate(set.begin(), set.end(), [&] { return random() % supplies; });
        if (random() % 20 == 0)
        {
            description.hosts.push_back(a);
        }
        for (uint32_t b = 0; b < a; ++b)
        {
            if (random() % 100 < (a == 1 ? 8 : density))
            {
                description.links.emplace_back(a, b);
            }
        }
    }
    return Network(description);
}

std::vector<Path>
AllPaths(const Network& network, uint32_t source, uint32_t target)
{
    std::vector<Path> paths;
    std::vector<Path> partial{{source}};
    while (!partial.empty())
    {
        const Path path = partial.back();
        partial.pop_back();
        for (uint32_t next : network.GetNeighbours(path.back()))
        {
            if (std::count(path.begin(), path.end(), next) == 0 &&
                (next == target || network.Forwards(next)))
            {
                (next == target ? paths : partial).emplace_back(path).push_back(next);
            }
        }
    }
    return paths;
}

std::vector<std::vector<Path>>
AllRoutes(const Network& network, uint32_t source, uint32_t target, size_t paths, bool disjoint)
{
    const auto nodesOf = [](const Path& path) {
        return std::accumulate(path.begin(), path.end(), 0U, [](unsigned set, uint32_t node) {
            return set | 1U << node;
        });
    };
    const std::vector<Path> all = AllPaths(network, source, target);
    unsigned unavoidable = ~0U;
    for (const Path& path : all)
    {
        unavoidable &= nodesOf(path);
    }
    std::vector<std::vector<Path>> routes;
    for (size_t i = 0; i < all.size(); ++i)
    {
        if (paths == 1)
        {
            routes.push_back({all[i]});
        }
        for (size_t j = 0; paths == 2 && j <= i; ++j)
        {
            if (!disjoint || (nodesOf(all[i]) & nodesOf(all[j])) == unavoidable)
            {
                routes.push_back({all[i], all[j]});
            }
        }
    }
    return routes;
}

Truth
Enumerate(const Network& network, const std::vector<Path>& paths, bool endsFail)
{
    const std::vector<double>& probabilities = network.GetProbabilities();
    std::vector<uint8_t> brokenPaths(size_t{1} << probabilities.size());
    for (size_t k = 0; k < paths.size(); ++k)
    {
        for (uint32_t node : paths[k])
        {
            size_t set = 0;
            for (uint32_t supply : network.GetSupplies(node))
            {
                set |= size_t{1} << supply;
            }
            if (set != 0 && (endsFail || (node != paths[k].front() && node != paths[k].back())))
            {
                // Counts through the masks that contain the set.
                for (size_t down = set; down < brokenPaths.size(); down = (down + 1) | set)
                {
                    brokenPaths[down] |= 1 << k;
                }
            }
        }
    }
    size_t certain = 0;
    for (size_t supply = 0; supply < probabilities.size(); ++supply)
    {
        certain |= probabilities[supply] == 1 ? size_t{1} << supply : 0;
    }
    certain = brokenPaths[certain] + 1 == 1 << paths.size() ? 0 : certain;
    const auto count = [](size_t down, size_t& fewest, size_t& sets) {
        const size_t size = std::bitset<32>(down).count();
        sets = (size < fewest ? 0 : sets) + (size <= fewest ? 1 : 0);
        fewest = std::min(fewest, size);
    };
    Truth truth;
    for (size_t down = 0; down < brokenPaths.size(); ++down)
    {
        if (brokenPaths[down] + 1 != 1 << paths.size())
        {
            continue;
        }
        truth.probability += ProbabilityOfState(probabilities, down);
        count(down, truth.cutSize, truth.cutCount);
        if ((down & certain) == certain)
        {
            count(down & ~certain, truth.furtherSize, truth.furtherCount);
        }
    }
    return truth;
}

bool
IsCut(const Network& network, const std::vector<Path>& allPaths, uint32_t down, bool endsFail)
{
    const auto isDead = [&](uint32_t node) {
        const SupplySet& supplies = network.GetSupplies(node);
        return !supplies.empty() && std::all_of(supplies.begin(), supplies.end(), [&](uint32_t s) {
            return (down >> s & 1) != 0;
        });
    };
    const int spared = endsFail ? 0 : 1;
    return std::all_of(allPaths.begin(), allPaths.end(), [&](const Path& path) {
        return std::any_of(path.begin() + spared, path.end() - spared, isDead);
    });
}

double
EnumerateDisconnection(const Network& network, uint32_t source, uint32_t target)
{
    const std::vector<Path> paths = AllPaths(network, source, target);
    const std::vector<double>& probabilities = network.GetProbabilities();
    double sum = 0;
    for (uint32_t down = 0; down < 1U << probabilities.size(); ++down)
    {
        sum += IsCut(network, paths, down, false) ? ProbabilityOfState(probabilities, down) : 0;
    }
    return sum;
}

Network
Chain(const std::vector<SupplySet>& supplies, const std::vector<double>& probabilities)
{
    Network::Description description{supplies, {}, probabilities, {}};
    description.supplies.emplace(description.supplies.begin());
    description.supplies.emplace_back();
    for (uint32_t node = 1; node < description.supplies.size(); ++node)
    {
        description.links.emplace_back(node - 1, node);
    }
    return Network(description);
}

Path
Straight(uint32_t count)
{
    Path path(count);
    std::iota(path.begin(), path.end(), 0);
    return path;
}
} // namespace ns3::supply::test
