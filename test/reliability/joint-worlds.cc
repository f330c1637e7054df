// SPDX-License-Identifier: GPL-2.0-only

#include "joint-worlds.h"

#include <algorithm>
#include <set>

namespace ns3::supply::test
{
namespace
{
bool
HasBit(uint64_t bits, size_t place)
{
    return (bits >> place) % 2 == 1;
}

uint32_t
DrawBelow(std::mt19937& random, size_t count)
{
    return random() % count;
}

/// Up to so many different numbers below a count.
std::vector<uint32_t>
DrawSome(std::mt19937& random, size_t count, size_t most)
{
    std::set<uint32_t> some;
    for (size_t left = DrawBelow(random, most + 1); left > 0; --left)
    {
        some.insert(DrawBelow(random, count));
    }
    return {some.begin(), some.end()};
}

Network::Risk
DrawRisk(std::mt19937& random, const Network::Description& network, double probability)
{
    Network::Risk risk{probability};
    risk.supplies = DrawSome(random, network.probabilities.size(), 3);
    risk.nodes = DrawSome(random, network.supplies.size(), 1);
    risk.links = DrawSome(random, network.links.size(), 2);
    return risk;
}

void
DrawCouplings(std::mt19937& random, unsigned kinds, Network::Description& network)
{
    const size_t nodes = network.supplies.size();
    for (uint32_t supply = 0; supply < network.probabilities.size(); ++supply)
    {
        Network::Coupling& coupling = network.couplings.emplace_back(Network::Coupling{supply});
        if ((kinds & NEEDS) != 0)
        {
            coupling.needs = DrawSome(random, nodes, 2);
            coupling.nodes = DrawSome(random, nodes, DrawBelow(random, 2));
        }
        for (uint32_t target : DrawSome(random, nodes, (kinds & REACHES) != 0 ? 2 : 0))
        {
            coupling.reaches.emplace_back((supply + 2) % nodes, target);
        }
    }
}
} // namespace

JointWorlds::World
JointWorlds::Strike(World world, Network::Event::Kind kind, uint32_t index) const
{
    const size_t place = index + (kind == Network::Event::LINK ? m_network.supplies.size() : 0);
    (kind == Network::Event::SUPPLY ? world.supplies : world.elements) |= uint64_t{1} << place;
    return world;
}

/// The worlds that follow from one when a risk strikes.
std::vector<JointWorlds::World>
JointWorlds::Strike(const World& world, const Network::Risk& risk) const
{
    std::vector<World> worlds{world};
    worlds[0].probability *= risk.probability;
    ++worlds[0].causes;
    for (const auto& [kind, members] : {std::pair{Network::Event::SUPPLY, risk.supplies},
                                        {Network::Event::NODE, risk.nodes},
                                        {Network::Event::LINK, risk.links}})
    {
        for (uint32_t member : members)
        {
            double fragility = 1;
            for (const Network::Fragile& fragile : risk.fragile)
            {
                fragility = fragile.kind == kind && fragile.members[0] == member
                                ? fragile.probability
                                : fragility;
            }
            for (size_t i = worlds.size(); i-- > 0;)
            {
                World spared = worlds[i];
                spared.probability *= 1 - fragility;
                worlds[i] = Strike(worlds[i], kind, member);
                worlds[i].probability *= fragility;
                worlds.insert(worlds.end(), fragility < 1 ? 1 : 0, spared);
            }
        }
    }
    return worlds;
}

JointWorlds::JointWorlds(const Network::Description& network, const Path& spared)
    : m_network(network)
{
    std::vector<World> worlds(1);
    std::vector<Network::Risk> coins;
    for (const Network::Risk& risk : network.risks)
    {
        if (risk.isState)
        {
            worlds[0].probability -= risk.probability;
            worlds.push_back(Strike(World(), risk)[0]);
        }
        else
        {
            coins.push_back(risk);
        }
    }
    for (const auto& [own, members] : {std::pair{&network.probabilities, &Network::Risk::supplies},
                                       {&network.nodeProbabilities, &Network::Risk::nodes},
                                       {&network.linkProbabilities, &Network::Risk::links}})
    {
        for (uint32_t index = 0; index < own->size(); ++index)
        {
            coins.emplace_back(Network::Risk{(*own)[index]}).*members = {index};
        }
    }
    for (const Network::Risk& coin : coins)
    {
        for (size_t i = coin.probability > 0 ? worlds.size() : 0; i-- > 0;)
        {
            const std::vector<World> struck = Strike(worlds[i], coin);
            worlds[i].probability *= 1 - coin.probability;
            worlds.insert(worlds.end(), struck.begin(), struck.end());
        }
    }
    for (const World& world : worlds)
    {
        auto& [probability, causes] =
            m_outcomes.try_emplace(Settle(world, spared), 0, SIZE_MAX).first->second;
        probability += world.probability;
        causes =
            world.probability > 0 || world.causes == 0 ? std::min(causes, world.causes) : causes;
    }
}

bool
JointWorlds::AreJoined(uint64_t down, uint32_t a, uint32_t b) const
{
    uint64_t reached = (uint64_t{1} << a) & ~down;
    for (size_t hop = 0; hop < m_network.supplies.size(); ++hop)
    {
        for (size_t link = 0; link < m_network.links.size(); ++link)
        {
            const uint64_t ends = uint64_t{1} << m_network.links[link].first |
                                  uint64_t{1} << m_network.links[link].second;
            reached |= (reached & ends) != 0 && !HasBit(down, m_network.supplies.size() + link)
                           ? ends & ~down
                           : 0;
        }
    }
    return HasBit(reached, b);
}

/// Takes down one thing at a time, for as long as any rule calls for that.
uint64_t
JointWorlds::Settle(const World& world, const Path& spared)
{
    uint64_t supplies = world.supplies;
    uint64_t down = world.elements;
    uint64_t canFail = ~uint64_t{0};
    for (uint32_t node : spared)
    {
        canFail &= ~(uint64_t{1} << node);
    }
    const auto areAll = [](uint64_t bits, const std::vector<uint32_t>& places) {
        return !places.empty() && std::all_of(places.begin(), places.end(), [&](uint32_t i) {
            return HasBit(bits, i);
        });
    };
    for (size_t pass = 0; pass <= m_network.couplings.size() + 1; ++pass)
    {
        for (uint32_t node = 0; node < m_network.supplies.size(); ++node)
        {
            down |= areAll(supplies, m_network.supplies[node]) ? uint64_t{1} << node : 0;
        }
        for (const Network::Coupling& of : m_network.couplings)
        {
            down |=
                !of.nodes.empty() && HasBit(supplies, of.supply) ? uint64_t{1} << of.nodes[0] : 0;
            down &= canFail;
            const auto isJoined = [&](const auto& ends) {
                return AreJoined(down, ends.first, ends.second);
            };
            const bool isCutOff =
                !of.reaches.empty() && std::none_of(of.reaches.begin(), of.reaches.end(), isJoined);
            supplies |= isCutOff || areAll(down, of.needs) || areAll(down, of.nodes)
                            ? uint64_t{1} << of.supply
                            : 0;
        }
    }
    m_ofCascade += supplies != world.supplies ? world.probability : 0;
    return down & canFail;
}

double
JointWorlds::Probability(const Fails& fails) const
{
    double sum = 0;
    for (const auto& [down, outcome] : m_outcomes)
    {
        sum += fails(down) ? outcome.first : 0;
    }
    return sum;
}

size_t
JointWorlds::CountFewestCauses(const Fails& fails) const
{
    size_t fewest = SIZE_MAX;
    for (const auto& [down, outcome] : m_outcomes)
    {
        fewest = fails(down) ? std::min(fewest, outcome.second) : fewest;
    }
    return fewest;
}

JointWorlds::Fails
JointWorlds::Breaks(const std::vector<Path>& paths, const std::vector<LinkPath>& links) const
{
    std::vector<uint64_t> masks(paths.size());
    for (size_t k = 0; k < paths.size(); ++k)
    {
        for (uint32_t node : paths[k])
        {
            masks[k] |= uint64_t{1} << node;
        }
        for (uint32_t link : links[k])
        {
            masks[k] |= uint64_t{1} << (m_network.supplies.size() + link);
        }
    }
    return [masks](uint64_t down) {
        return std::all_of(masks.begin(), masks.end(), [&](uint64_t mask) {
            return (mask & down) != 0;
        });
    };
}

Network::Description
RandomJointNetwork(uint32_t seed, unsigned kinds)
{
    std::mt19937 random(seed);
    const auto drawProbability = [&] { return (1 + DrawBelow(random, 30)) / 100.0; };
    Network::Description network;
    network.probabilities.resize(2 + DrawBelow(random, 3));
    for (double& probability : network.probabilities)
    {
        probability = (kinds & STATES) != 0 && DrawBelow(random, 3) == 0 ? 0 : drawProbability();
    }
    // A ring on which the nodes 0 and 1 are no neighbours, with a few chords.
    const uint32_t nodes = 4 + DrawBelow(random, 4);
    Path ring{0, 2, 1};
    for (uint32_t node = 0; node < nodes; ++node)
    {
        network.supplies.push_back(DrawSome(random, network.probabilities.size(), 2));
        ring.insert(ring.end(), node > 2 ? 1 : 0, node);
    }
    for (uint32_t i = 0; i < nodes; ++i)
    {
        network.links.emplace_back(ring[i], ring[(i + 1) % nodes]);
        if (const uint32_t other = DrawBelow(random, 2 * size_t{nodes});
            other < nodes && other != i && other + i != 1)
        {
            network.links.emplace_back(i, other);
        }
    }
    while (network.delays.size() < network.links.size())
    {
        network.delays.push_back((1 + DrawBelow(random, 3)) / 1000.0);
    }
    network.linkProbabilities.resize(network.links.size());
    network.linkProbabilities[DrawBelow(random, network.links.size())] = drawProbability();
    network.nodeProbabilities.resize(nodes);
    network.nodeProbabilities[DrawBelow(random, nodes)] = drawProbability();

    for (size_t left = (kinds & FRAGILE) != 0 ? 2 : 1; left > 0; --left)
    {
        Network::Risk risk = DrawRisk(random, network, drawProbability());
        for (const auto& [kind, members] : {std::pair{Network::Event::SUPPLY, risk.supplies},
                                            {Network::Event::NODE, risk.nodes},
                                            {Network::Event::LINK, risk.links}})
        {
            for (uint32_t member : members)
            {
                if ((kinds & FRAGILE) != 0 && risk.fragile.size() < 3 && DrawBelow(random, 4) != 0)
                {
                    risk.fragile.push_back({kind, {member}, 3 * drawProbability()});
                }
            }
        }
        network.risks.push_back(risk);
    }
    for (size_t left = (kinds & STATES) != 0 ? 1 + DrawBelow(random, 6) : 0; left > 0; --left)
    {
        network.risks.push_back(DrawRisk(random, network, drawProbability() / 2));
        network.risks.back().isState = true;
    }
    DrawCouplings(random, kinds, network);
    return network;
}
} // namespace ns3::supply::test
