// SPDX-License-Identifier: GPL-2.0-only

#include "all-states.h"

#include <algorithm>
#include <functional>

namespace ns3::supply::test
{
namespace
{
struct Possible
{
    Network::Event::Kind kind;
    uint32_t index;
    double probability;
};

std::vector<Possible>
ListEvents(const Network::Description& network)
{
    std::vector<double> ofRisks;
    ofRisks.reserve(network.risks.size());
    for (const Network::Risk& risk : network.risks)
    {
        ofRisks.push_back(risk.probability);
    }
    std::vector<Possible> events;
    for (const auto& [kind, probabilities] :
         {std::pair{Network::Event::SUPPLY, network.probabilities},
          {Network::Event::LINK, network.linkProbabilities},
          {Network::Event::NODE, network.nodeProbabilities},
          {Network::Event::RISK, ofRisks}})
    {
        for (uint32_t i = 0; i < probabilities.size(); ++i)
        {
            if (probabilities[i] > 0)
            {
                events.push_back({kind, i, probabilities[i]});
            }
        }
    }
    return events;
}
} // namespace

AllStates::AllStates(const Network::Description& network, bool endsFail)
    : m_network(network),
      m_endsFail(endsFail)
{
    const std::vector<Possible> events = ListEvents(network);
    for (uint32_t mask = 0; mask < 1U << events.size(); ++mask)
    {
        State state{1,
                    {},
                    std::vector<bool>(network.supplies.size()),
                    std::vector<bool>(network.links.size())};
        std::vector<bool> supplyDown(network.probabilities.size());
        const auto strike = [](std::vector<bool>& down, const std::vector<uint32_t>& members) {
            for (uint32_t member : members)
            {
                down[member] = true;
            }
        };
        for (size_t i = 0; i < events.size(); ++i)
        {
            const auto [kind, index, probability] = events[i];
            const bool occurs = mask >> i & 1;
            state.probability *= occurs ? probability : 1 - probability;
            if (!occurs)
            {
                continue;
            }
            state.events.emplace_back(kind, index);
            if (kind == Network::Event::RISK)
            {
                strike(supplyDown, network.risks[index].supplies);
                strike(state.nodeDown, network.risks[index].nodes);
                strike(state.linkDown, network.risks[index].links);
                continue;
            }
            strike(kind == Network::Event::SUPPLY ? supplyDown
                   : kind == Network::Event::NODE ? state.nodeDown
                                                  : state.linkDown,
                   {index});
        }
        for (size_t node = 0; node < network.supplies.size(); ++node)
        {
            const SupplySet& own = network.supplies[node];
            if (!own.empty() &&
                std::all_of(own.begin(), own.end(), [&](uint32_t s) { return supplyDown[s]; }))
            {
                state.nodeDown[node] = true;
            }
        }
        m_states.push_back(std::move(state));
    }
}

std::vector<Trail>
AllStates::AllTrails(uint32_t source, uint32_t target) const
{
    std::vector<Trail> all;
    const std::function<void(const Trail&)> extend = [&](const Trail& trail) {
        const uint32_t node = trail.nodes.back();
        if (node == target)
        {
            all.push_back(trail);
            return;
        }
        if (node != source && std::count(m_network.hosts.begin(), m_network.hosts.end(), node) > 0)
        {
            return;
        }
        for (uint32_t link = 0; link < m_network.links.size(); ++link)
        {
            const auto [a, b] = m_network.links[link];
            const uint32_t next = a == node ? b : a;
            if ((a == node || b == node) &&
                std::count(trail.nodes.begin(), trail.nodes.end(), next) == 0)
            {
                Trail longer = trail;
                longer.nodes.push_back(next);
                longer.links.push_back(link);
                longer.delay += m_network.delays.empty() ? 0 : m_network.delays[link];
                extend(longer);
            }
        }
    };
    extend({{source}, {}});
    return all;
}

AllStates::Broken
AllStates::WhenBroken(const Path& nodes, const LinkPath& links) const
{
    const int spared = m_endsFail ? 0 : 1;
    Broken broken;
    for (const State& state : m_states)
    {
        broken.push_back(
            std::any_of(nodes.begin() + spared,
                        nodes.end() - spared,
                        [&](uint32_t n) { return state.nodeDown[n]; }) ||
            std::any_of(links.begin(), links.end(), [&](uint32_t l) { return state.linkDown[l]; }));
    }
    return broken;
}

AllStates::Broken
AllStates::WhenBroken(const Route& route) const
{
    Broken all(m_states.size(), 1);
    for (size_t k = 0; k < route.paths.size(); ++k)
    {
        const Broken own = WhenBroken(route.paths[k], route.links[k]);
        std::transform(all.begin(), all.end(), own.begin(), all.begin(), std::bit_and<>());
    }
    return all;
}

double
AllStates::Probability(const Broken& first, const Broken& second) const
{
    double sum = 0;
    for (size_t s = 0; s < m_states.size(); ++s)
    {
        sum += (first[s] & second[s]) * m_states[s].probability;
    }
    return sum;
}

std::vector<AllStates::Cut>
AllStates::SmallestCuts(const Broken& broken) const
{
    // The first state that can occur has just the events that are certain.
    size_t certain = 0;
    while (m_states[certain].probability == 0)
    {
        ++certain;
    }
    const Cut& given = m_states[broken[certain] ? 0 : certain].events;
    std::vector<Cut> cuts;
    for (size_t s = 0; s < m_states.size(); ++s)
    {
        const Cut& events = m_states[s].events;
        if (!std::includes(events.begin(), events.end(), given.begin(), given.end()))
        {
            continue;
        }
        Cut cut;
        std::set_difference(events.begin(),
                            events.end(),
                            given.begin(),
                            given.end(),
                            std::back_inserter(cut));
        if (broken[s] && !cuts.empty() && cut.size() < cuts[0].size())
        {
            cuts.clear();
        }
        if (broken[s] && (cuts.empty() || cut.size() == cuts[0].size()))
        {
            cuts.push_back(cut);
        }
    }
    std::sort(cuts.begin(), cuts.end());
    return cuts;
}

void
AddRandomEvents(Network::Description& graph, std::mt19937& random)
{
    const double scale = std::vector{1.0, 1.0, 0.1, 1e-6}[random() % 4];
    const auto probability = [&] { return scale * static_cast<double>(5 + random() % 71) / 100; };
    const auto some = [&](size_t most, size_t among) {
        std::vector<uint32_t> chosen(among == 0 ? 0 : random() % (most + 1));
        std::generate(chosen.begin(), chosen.end(), [&] { return random() % among; });
        return chosen;
    };
    const size_t nodes = graph.supplies.size();
    const size_t links = graph.links.size();
    graph.probabilities.resize(random() % 5);
    std::generate(graph.probabilities.begin(), graph.probabilities.end(), probability);
    for (SupplySet& supplies : graph.supplies)
    {
        supplies = some(3, graph.probabilities.size());
    }
    graph.linkProbabilities.resize(links);
    graph.nodeProbabilities.resize(nodes);
    for (size_t left = 10 - graph.probabilities.size() - random() % 4; left > 0; --left)
    {
        switch (random() % 5)
        {
        case 0:
            graph.nodeProbabilities[random() % nodes] = probability();
            break;
        case 1:
        case 2:
            graph.linkProbabilities[random() % links] = random() % 30 == 0 ? 1 : probability();
            break;
        default:
            graph.risks.push_back({probability(),
                                   some(2, graph.probabilities.size()),
                                   some(2, nodes),
                                   some(3, links)});
        }
    }
    graph.delays.resize(links);
    std::generate(graph.delays.begin(), graph.delays.end(), [&] {
        return 0.001 * static_cast<double>(random() % 6);
    });
}

Network::Description
RandomRiskyNetwork(uint32_t seed)
{
    std::mt19937 random(seed);
    Network::Description network;
    const uint32_t nodes = 3 + random() % 6;
    network.supplies.resize(nodes);
    network.links.resize(nodes + random() % (nodes + 2));
    for (auto& ends : network.links)
    {
        // Most networks have no link between the ends, nodes 0 and 1, as that makes routing easy.
        do
        {
            ends.first = random() % nodes;
            ends.second = random() % nodes;
        } while (ends.first + ends.second == 1 && seed % 4 != 0);
    }
    if (seed % 7 == 0)
    {
        network.hosts.push_back(random() % nodes);
    }
    AddRandomEvents(network, random);
    return network;
}

bool
AreDisjoint(const Trail& a, const Trail& b, const std::vector<Trail>& all)
{
    const auto visits = [](const Trail& trail, uint32_t node) {
        return std::count(trail.nodes.begin(), trail.nodes.end(), node) > 0;
    };
    for (uint32_t node : a.nodes)
    {
        if (visits(b, node) &&
            !std::all_of(all.begin(), all.end(), [&](const Trail& t) { return visits(t, node); }))
        {
            return false;
        }
    }
    return a.links.size() > 1 || a.links != b.links || all.size() == 1;
}
} // namespace ns3::supply::test
