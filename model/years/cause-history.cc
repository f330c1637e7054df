// SPDX-License-Identifier: GPL-2.0-only

#include "cause-history.h"

#include "ns3/assert.h"

#include <algorithm>
#include <boost/random/exponential_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cmath>

namespace ns3::supply
{
namespace
{
std::mt19937_64
SeedEngine(std::initializer_list<uint64_t> seeds)
{
    std::vector<uint32_t> words;
    for (uint64_t seed : seeds)
    {
        words.insert(words.end(), {static_cast<uint32_t>(seed), static_cast<uint32_t>(seed >> 32)});
    }
    std::seed_seq sequence(words.begin(), words.end());
    return std::mt19937_64(sequence);
}
} // namespace

YearRandom::YearRandom(std::initializer_list<uint64_t> seeds)
    : m_engine(SeedEngine(seeds))
{
}

// The standard library's distributions differ between its implementations. Boost's do not, and need
// no logarithm.
double
YearRandom::DrawExponential()
{
    return boost::random::exponential_distribution<>()(m_engine);
}

double
YearRandom::DrawNormal()
{
    return boost::random::normal_distribution<>()(m_engine);
}

CauseHistory::CauseHistory(const Network& network, uint32_t cause)
    : m_probability(network.GetEventProbabilities()[cause])
{
    if (m_probability > 0 && m_probability < 1)
    {
        m_meanUpTime = m_repair.emplace(GetRepair(network, cause)).GetMean() * (1 - m_probability) /
                       m_probability;
    }
}

double
CauseHistory::CountOutages() const
{
    return m_repair ? SECONDS_A_YEAR * m_probability / m_repair->GetMean() : 0;
}

double
CauseHistory::DrawRepair(YearRandom& random) const
{
    return m_repair->IsLognormal() ? m_repair->FromNormal(random.DrawNormal())
                                   : m_repair->GetMean() * random.DrawExponential();
}

void
CauseHistory::Continue(double from, double until, YearRandom& random, Spells& down) const
{
    double start = from + m_meanUpTime * random.DrawExponential();
    while (start < until)
    {
        const double end = start + DrawRepair(random);
        down.push_back({start, end});
        start = end + m_meanUpTime * random.DrawExponential();
    }
}

void
CauseHistory::Draw(const Spell& stretch, YearRandom& random, Spells& down) const
{
    down.clear();
    if (!m_repair)
    {
        down.assign(m_probability == 1 ? 1 : 0, {-INFINITY, INFINITY});
        return;
    }
    double from = stretch.start;
    if (random.DrawUniform() < m_probability)
    {
        const double forLength = random.DrawUniform();
        const double age = m_repair->DrawAge(forLength, random.DrawUniform());
        from += m_repair->DrawLength(age, random.DrawUniform()) - age;
        down.push_back({stretch.start - age, from});
    }
    Continue(from, stretch.end, random, down);
}

void
CauseHistory::DrawAround(double moment,
                         double age,
                         const Spell& stretch,
                         YearRandom& random,
                         Spells& down) const
{
    if (!m_repair)
    {
        NS_ASSERT_MSG(m_probability == 1, "a cause that cannot occur is never forced");
        Draw(stretch, random, down);
        return;
    }
    age = m_repair->DrawAgeBetween(age, INFINITY, random.DrawUniform());
    const Spell forced{moment - age,
                       moment - age + m_repair->DrawLength(age, random.DrawUniform())};
    // The earlier outages are drawn in a mirror, in which time runs backwards.
    down.clear();
    Continue(-forced.start, -stretch.start, random, down);
    std::reverse(down.begin(), down.end());
    for (Spell& spell : down)
    {
        spell = {-spell.end, -spell.start};
    }
    down.push_back(forced);
    Continue(forced.end, stretch.end, random, down);
}

double
FindLongOutage(const Network& network, const EventSet& causes)
{
    double longest = 0;
    for (uint32_t cause : causes)
    {
        const auto [mean, deviation] = GetRepair(network, cause);
        if (network.GetEventProbabilities()[cause] > 0 && mean > 0)
        {
            longest =
                std::max(longest, mean + (deviation > 0 ? deviation * deviation / mean : mean));
        }
    }
    return longest;
}

double
FindLongestReserve(const Network& network)
{
    double longest = 0;
    for (const Network::Power& power : network.Describe().power)
    {
        longest = std::max(longest, GetReserve(power));
    }
    return longest;
}
} // namespace ns3::supply
