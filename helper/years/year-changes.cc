// SPDX-License-Identifier: GPL-2.0-only

#include "year-changes.h"

#include "model/supply/fallible-list.h"
#include "model/supply/outages.h"
#include "model/supply/power-clock.h"
#include "model/supply/propagation.h"

#include "ns3/rng-seed-manager.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
YearChanges::YearChanges(const NetworkSnapshot& snapshot,
                         DrivenFailures& driver,
                         uint64_t year,
                         const std::vector<uint32_t>& spared)
    : m_snapshot(snapshot),
      m_driver(driver),
      m_random({RngSeedManager::GetSeed(), RngSeedManager::GetRun(), year}),
      m_fed(snapshot.scenario.supplies.size())
{
    const Spell stretch{-FindLongestReserve(snapshot.graph), SECONDS_A_YEAR};
    Spells down;
    for (uint32_t cause = 0; cause < snapshot.causes.size(); ++cause)
    {
        CauseHistory(snapshot.graph, cause).Draw(stretch, m_random, down);
        for (const Spell& spell : down)
        {
            m_changes.push_back(
                {std::max(spell.start, Sampler::LONG_AGO), true, snapshot.causes[cause], cause});
            m_changes.push_back({spell.end, false, snapshot.causes[cause], cause});
        }
    }
    for (const Scenario::Event& event : snapshot.scenario.events)
    {
        m_changes.push_back(
            {event.time, event.fail, snapshot.CauseOf({event.kind, event.supply}), {}});
    }
    std::stable_sort(m_changes.begin(), m_changes.end(), [](const Change& a, const Change& b) {
        return a.time < b.time;
    });
    for (uint32_t node = 0; node < snapshot.scenario.dependencies.size(); ++node)
    {
        for (uint32_t supply : snapshot.scenario.dependencies[node])
        {
            m_fed[supply].push_back(node);
        }
    }

    driver.Restart(spared, Sampler::LONG_AGO);
    PowerClock::Get().decideGenerator = [this](uint32_t /* node */, double failure) {
        return m_random.DrawUniform() >= failure;
    };
    while (GetNextTime() < 0)
    {
        PlayNext();
    }
}

YearChanges::~YearChanges()
{
    PowerClock::Get().decideGenerator = nullptr;
}

double
YearChanges::GetNextTime() const
{
    const double expiry = PowerClock::Get().GetNextExpiry();
    return m_next < m_changes.size() ? std::min(m_changes[m_next].time, expiry) : expiry;
}

bool
YearChanges::MayShow(const Change& change) const
{
    if (change.what.kind != Network::Event::SUPPLY ||
        m_snapshot.scenario.supplies[change.what.id].node)
    {
        return true;
    }
    const auto isLeft = [&](uint32_t supply) {
        return supply != change.what.id && FallibleList::Get().byId[supply]->IsUp();
    };
    const auto mayChange = [&](uint32_t node) {
        if (!change.fail)
        {
            return Outages::Get().IsCrashed(node);
        }
        // A node with a battery or a generator changes only when its timer expires.
        const Network::Power power = GetPower(m_snapshot.graph.Describe(), node);
        const SupplySet& supplies = m_snapshot.scenario.dependencies[node];
        return GetReserve(power) == 0 && std::none_of(supplies.begin(), supplies.end(), isLeft);
    };
    return std::any_of(m_fed[change.what.id].begin(), m_fed[change.what.id].end(), mayChange);
}

bool
YearChanges::MayNextShow() const
{
    // Changes at one time may together do what neither would alone.
    const double time = GetNextTime();
    return PowerClock::Get().GetNextExpiry() == time ||
           (m_next + 1 < m_changes.size() && m_changes[m_next + 1].time == time) ||
           MayShow(m_changes[m_next]);
}

void
YearChanges::PlayNext()
{
    const double time = GetNextTime();
    PowerClock::Get().AdvanceTo(time);
    Propagation::Get().Together([&] {
        for (; m_next < m_changes.size() && m_changes[m_next].time == time; ++m_next)
        {
            const Change& change = m_changes[m_next];
            if (change.cause)
            {
                m_driver.Hold(*change.cause, change.fail);
            }
            else
            {
                change.fail ? change.what.Find()->Fail() : change.what.Find()->Repair();
            }
        }
    });
}
} // namespace ns3::supply
