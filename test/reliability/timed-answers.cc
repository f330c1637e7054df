// SPDX-License-Identifier: GPL-2.0-only

#include "timed-answers.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>

namespace ns3::supply::test
{
namespace
{
/// A cause, with all that it takes down at once.
struct PlainCause
{
    double probability;
    Network::Repair repair;
    uint64_t supplies;
    Elements elements;
};

uint64_t
ToBits(const std::vector<uint32_t>& indices, size_t first = 0)
{
    uint64_t bits = 0;
    for (uint32_t index : indices)
    {
        bits |= uint64_t{1} << (first + index);
    }
    return bits;
}

std::vector<PlainCause>
ListPlainCauses(const Network::Description& network)
{
    const size_t nodes = network.supplies.size();
    std::vector<PlainCause> causes;
    causes.reserve(network.probabilities.size() + nodes + network.links.size());
    for (uint32_t i = 0; i < network.probabilities.size(); ++i)
    {
        causes.push_back({network.probabilities[i], network.supplyRepairs[i], ToBits({i}), 0});
    }
    for (uint32_t i = 0; i < nodes; ++i)
    {
        causes.push_back({network.nodeProbabilities[i], network.nodeRepairs[i], 0, ToBits({i})});
    }
    for (uint32_t i = 0; i < network.links.size(); ++i)
    {
        causes.push_back(
            {network.linkProbabilities[i], network.linkRepairs[i], 0, ToBits({i}, nodes)});
    }
    for (const Network::Risk& risk : network.risks)
    {
        causes.push_back({risk.probability,
                          risk.repair,
                          ToBits(risk.supplies),
                          ToBits(risk.nodes) | ToBits(risk.links, nodes)});
    }
    causes.erase(std::remove_if(causes.begin(),
                                causes.end(),
                                [](const PlainCause& cause) { return cause.probability == 0; }),
                 causes.end());
    return causes;
}

/// The mean and the standard deviation of a lognormal time's logarithm.
std::pair<double, double>
ToLogarithms(const Network::Repair& repair)
{
    const double variance =
        std::log(1 + repair.deviation * repair.deviation / (repair.mean * repair.mean));
    return {std::log(repair.mean) - variance / 2, std::sqrt(variance)};
}

/// The share of the downtime that is spent between two ages: the integral of P(D > t) over the
/// mean, by Simpson's rule.
double
IntegrateAges(const Network::Repair& repair, double from, double to)
{
    const auto survival = [&](double time) {
        if (repair.deviation == 0 || time == 0)
        {
            return std::exp(-time / repair.mean);
        }
        const auto [mu, sigma] = ToLogarithms(repair);
        return std::erfc((std::log(time) - mu) / (sigma * std::sqrt(2))) / 2;
    };
    constexpr int STEPS = 4000;
    const double step = (to - from) / STEPS;
    double sum = survival(from) + survival(to);
    for (int i = 1; i < STEPS; ++i)
    {
        sum += (i % 2 == 1 ? 4 : 2) * survival(from + i * step);
    }
    return sum * step / 3 / repair.mean;
}

/// One way for a cause to be: up, with a negative age, or down for at least an age and less than
/// the next.
struct AgeClass
{
    double age;
    double probability;
};

std::vector<AgeClass>
ListAgeClasses(const PlainCause& cause)
{
    std::vector<AgeClass> classes{{-1, 1 - cause.probability}, {0, cause.probability}};
    for (double days : {1, 2, 3, 5})
    {
        if (cause.supplies != 0)
        {
            const double share =
                cause.probability * IntegrateAges(cause.repair, classes.back().age, days * DAY);
            classes.push_back(
                {days * DAY, std::exchange(classes.back().probability, share) - share});
        }
    }
    return classes;
}

/// For how long all of a node's supplies have been down; negative if one is up, or it has none.
double
FindDarkness(const SupplySet& supplies,
             const std::vector<PlainCause>& causes,
             const std::vector<double>& ages)
{
    double darkness = supplies.empty() ? -1 : INFINITY;
    for (uint32_t supply : supplies)
    {
        double oldest = -1;
        for (size_t i = 0; i < causes.size(); ++i)
        {
            oldest = (causes[i].supplies >> supply & 1) != 0 ? std::max(oldest, ages[i]) : oldest;
        }
        darkness = std::min(darkness, oldest);
    }
    return darkness;
}

/// The state of SimulatePlainly().
class PlainSimulation
{
  public:
    PlainSimulation(const Network::Description& network, uint32_t seed)
        : m_network(network),
          m_causes(ListPlainCauses(network)),
          m_random(seed),
          m_isDown(m_causes.size()),
          m_empty(network.supplies.size(), INFINITY)
    {
        for (size_t i = 0; i < m_causes.size(); ++i)
        {
            m_next.push_back(DrawWait(i));
        }
    }

    double GetNextTime() const
    {
        double next = *std::min_element(m_next.begin(), m_next.end());
        for (double empty : m_empty)
        {
            next = empty > m_now ? std::min(next, empty) : next;
        }
        return next;
    }

    /// @return what is down after the next change
    Elements Step()
    {
        m_now = GetNextTime();
        Elements down = 0;
        uint64_t supplies = 0;
        for (size_t i = 0; i < m_causes.size(); ++i)
        {
            if (m_next[i] == m_now)
            {
                m_isDown[i] = !m_isDown[i];
                m_next[i] += DrawWait(i);
            }
            down |= m_isDown[i] ? m_causes[i].elements : 0;
            supplies |= m_isDown[i] ? m_causes[i].supplies : 0;
        }
        for (uint32_t node = 0; node < m_empty.size(); ++node)
        {
            const uint64_t own = ToBits(m_network.supplies[node]);
            const Network::Power& power = m_network.power[node];
            if (own == 0 || (supplies & own) != own)
            {
                m_empty[node] = INFINITY;
            }
            else if (std::isinf(m_empty[node]))
            {
                m_empty[node] = m_now + power.battery +
                                (std::bernoulli_distribution(power.generatorFailure)(m_random)
                                     ? 0
                                     : power.generatorTime);
            }
            down |= m_empty[node] <= m_now ? ToBits({node}) : 0;
        }
        return down;
    }

  private:
    double DrawWait(size_t i)
    {
        const auto& [probability, repair, supplies, elements] = m_causes[i];
        if (m_isDown[i] && repair.deviation > 0)
        {
            const auto [mu, sigma] = ToLogarithms(repair);
            return std::lognormal_distribution<>(mu, sigma)(m_random);
        }
        return std::exponential_distribution<>((m_isDown[i] ? 1 : probability / (1 - probability)) /
                                               repair.mean)(m_random);
    }

    const Network::Description& m_network;
    std::vector<PlainCause> m_causes;
    std::mt19937 m_random;
    std::vector<bool> m_isDown;  ///< By cause.
    std::vector<double> m_next;  ///< By cause: when it changes.
    std::vector<double> m_empty; ///< By node: when it runs out, if it is without supplies.
    double m_now{0};
};

Observed
Average(const std::vector<double>& batches)
{
    const auto count = static_cast<double>(batches.size());
    double sum = 0;
    double squares = 0;
    for (double value : batches)
    {
        sum += value;
        squares += value * value;
    }
    return {sum / count,
            std::sqrt(std::max(squares - sum * sum / count, 0.0) / (count - 1) / count)};
}
} // namespace

Elements
ListElements(const Network::Description& network,
             const Path& nodes,
             const LinkPath& links,
             bool endsFail)
{
    const Elements ends = ToBits({nodes.front(), nodes.back()});
    return (ToBits(nodes) & ~(endsFail ? 0 : ends)) | ToBits(links, network.supplies.size());
}

bool
AreAllBroken(const std::vector<Elements>& paths, Elements down)
{
    return std::all_of(paths.begin(), paths.end(), [&](Elements path) {
        return (path & down) != 0;
    });
}

Network::Description
RandomTimedNetwork(uint32_t seed, bool hasStorm)
{
    const Network::Description graph = RandomRiskyNetwork(seed);
    const size_t nodes = graph.supplies.size();
    const size_t links = graph.links.size();
    std::mt19937 random(seed);
    const auto pick = [&](size_t count) { return static_cast<uint32_t>(random() % count); };
    const auto drawProbability = [&] { return 0.1 + 0.01 * pick(24); };
    const auto drawRepair = [&] {
        const double mean = (1 + pick(3)) * DAY;
        return Network::Repair{mean, mean * pick(3) * 0.75};
    };
    Network::Description network{std::vector<SupplySet>(nodes),
                                 graph.links,
                                 {},
                                 graph.hosts,
                                 std::vector<double>(links),
                                 std::vector<double>(nodes)};
    for (int supply = 0; supply < 3; ++supply)
    {
        network.probabilities.push_back(drawProbability());
        network.supplyRepairs.push_back(drawRepair());
    }
    for (SupplySet& supplies : network.supplies)
    {
        supplies = {pick(3), pick(3)};
        network.power.push_back({std::array{0.0, DAY, 3 * DAY}.at(pick(3))});
    }
    network.nodeRepairs.assign(nodes, drawRepair());
    network.linkRepairs.assign(links, drawRepair());
    const uint32_t fallible = pick(nodes);
    network.nodeProbabilities[fallible] = drawProbability() * pick(2);
    Network::Risk risk{drawProbability(), {}, {}, {}, drawRepair()};
    for (int i = 0; i < 2; ++i)
    {
        Network::Power& power = network.power[pick(nodes)];
        power.generatorTime = 2 * DAY;
        power.generatorFailure = std::array{0.0, 0.3, 0.3, 1.0}.at(pick(4));
        if (links > 0)
        {
            const uint32_t link = pick(links);
            network.linkProbabilities[link] = drawProbability();
            risk.links.push_back(pick(links));
        }
        risk.supplies.resize(hasStorm ? i + 1 : 0, pick(3));
    }
    network.risks = {risk};
    return network;
}

std::map<Elements, double>
EnumerateAges(const Network::Description& network)
{
    const std::vector<PlainCause> causes = ListPlainCauses(network);
    std::vector<std::vector<AgeClass>> classes(causes.size());
    std::transform(causes.begin(), causes.end(), classes.begin(), ListAgeClasses);
    std::map<Elements, double> states;
    std::vector<double> ages(causes.size());
    const std::function<void(uint32_t, Elements, double)> decideNode =
        [&](uint32_t node, Elements down, double probability) {
            if (node == network.supplies.size())
            {
                states[down] += probability;
                return;
            }
            const Network::Power& power = network.power[node];
            const double darkness = FindDarkness(network.supplies[node], causes, ages);
            const Elements withIt = down | ToBits({node});
            if (darkness >= power.battery && darkness < power.battery + power.generatorTime)
            {
                decideNode(node + 1, withIt, probability * power.generatorFailure);
                decideNode(node + 1, down, probability * (1 - power.generatorFailure));
                return;
            }
            decideNode(node + 1, darkness >= power.battery ? withIt : down, probability);
        };
    const std::function<void(size_t, Elements, double)> decideCause =
        [&](size_t i, Elements down, double probability) {
            if (i == causes.size())
            {
                decideNode(0, down, probability);
                return;
            }
            for (const AgeClass& own : classes[i])
            {
                ages[i] = own.age;
                decideCause(i + 1,
                            down | (own.age >= 0 ? causes[i].elements : 0),
                            probability * own.probability);
            }
        };
    decideCause(0, 0, 1);
    return states;
}

double
GetProbabilityOfBreak(const std::map<Elements, double>& states, const std::vector<Elements>& paths)
{
    double sum = 0;
    for (const auto& [down, probability] : states)
    {
        sum += AreAllBroken(paths, down) ? probability : 0;
    }
    return sum;
}

std::vector<Lived>
SimulatePlainly(const Network::Description& network,
                const std::vector<std::vector<Elements>>& services,
                uint32_t seed)
{
    constexpr size_t BATCHES = 40;
    constexpr double YEARS_PER_BATCH = 5;
    constexpr double BATCH = YEARS_PER_BATCH * 365 * DAY;
    PlainSimulation simulation(network, seed);
    std::vector<std::vector<double>> shares(services.size(), std::vector<double>(BATCHES));
    std::vector<std::vector<double>> outages = shares;
    std::vector<bool> wasDown(services.size());
    while (simulation.GetNextTime() < BATCHES * BATCH)
    {
        const double now = simulation.GetNextTime();
        const auto batch = static_cast<size_t>(now / BATCH);
        const Elements down = simulation.Step();
        for (size_t i = 0; i < services.size(); ++i)
        {
            const bool isDown = AreAllBroken(services[i], down);
            shares[i][batch] += isDown ? (simulation.GetNextTime() - now) / BATCH : 0;
            outages[i][batch] += isDown && !wasDown[i] ? 1 / YEARS_PER_BATCH : 0;
            wasDown[i] = isDown;
        }
    }
    std::vector<Lived> lived;
    lived.reserve(services.size());
    for (size_t i = 0; i < services.size(); ++i)
    {
        lived.push_back({Average(shares[i]), Average(outages[i])});
    }
    return lived;
}
} // namespace ns3::supply::test
