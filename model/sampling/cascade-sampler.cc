// SPDX-License-Identifier: GPL-2.0-only

#include "cascade-sampler.h"

#include "intervals.h"
#include "model/reliability/chains.h"
#include "model/reliability/route-check.h"
#include "model/support/interruption.h"
#include "model/support/message.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace ns3::supply
{
namespace
{
constexpr uint64_t FEWEST_CASCADE_SAMPLES = 100;
constexpr size_t MOST_PILOT_CUTS = 2000;
constexpr size_t MOST_KEPT_EXCESSES = 100'000;

// The shares of the draws. They add up to Sampler::AIMED_SHARE.
constexpr double PILOT_CUT_SHARE = 0.35;
constexpr double NEAR_CUT_SHARE = 0.15;
constexpr double SINGLE_CAUSE_SHARE = 0.1;
constexpr double MORE_RAISED_SHARE = 0.25;

/// Adds up the draws that were hits.
class CascadeHits
{
  public:
    /// @param cuts the pilot's, which must outlive it
    CascadeHits(const Network& network, const std::vector<EventSet>& cuts)
        : m_cuts(cuts),
          m_hasSimulator(network.Describe().simulator != nullptr)
    {
    }

    void Add(const Sampler::Draw& draw)
    {
        hits.Add({1, draw.weight, draw.weight});
        const auto isDown = [&](uint32_t event) { return draw.down[event]; };
        const auto explains = [&](const EventSet& cut) {
            return std::all_of(cut.begin(), cut.end(), isDown);
        };
        m_allowsForUnseen =
            m_allowsForUnseen ||
            (m_hasSimulator && std::none_of(m_cuts.begin(), m_cuts.end(), explains));
    }

    Estimate ToEstimate(uint64_t draws) const
    {
        constexpr double HEAVIEST = Sampler::LARGEST_WEIGHT;
        Estimate estimate = WeightedEstimate(draws, hits.count, hits.weight, hits.norm, HEAVIEST);
        if (m_allowsForUnseen)
        {
            const double high = FindIntervalOfMean(draws, hits.weight, hits.norm, HEAVIEST).second;
            estimate.high = std::clamp(high, estimate.high, 1.0);
        }
        return estimate;
    }

    Hits hits;

  private:
    const std::vector<EventSet>& m_cuts;
    bool m_hasSimulator;
    /// A simulator has made a hit that no cut of the pilot explains.
    bool m_allowsForUnseen{false};
};
} // namespace

Verdict
BreaksAny(const Network& network, const std::vector<Route>& routes)
{
    return [&](const IsElementDown& isDown) {
        const auto isCut = [&](uint32_t link) { return isDown(network.GetNNodes() + link); };
        return std::any_of(routes.begin(), routes.end(), [&](const Route& route) {
            for (size_t k = 0; k < route.paths.size(); ++k)
            {
                if (std::none_of(route.paths[k].begin(), route.paths[k].end(), std::cref(isDown)) &&
                    std::none_of(route.links[k].begin(), route.links[k].end(), isCut))
                {
                    return false;
                }
            }
            return true;
        });
    };
}

Verdict
Disconnects(const Network& network, uint32_t source, std::vector<uint32_t> targets)
{
    // By node: its neighbours, each with the element of a link to it.
    std::vector<std::vector<std::pair<uint32_t, uint32_t>>> arcs(network.GetNNodes());
    for (uint32_t link = 0; link < network.Describe().links.size(); ++link)
    {
        const auto [a, b] = network.Describe().links[link];
        arcs[a].emplace_back(b, network.GetNNodes() + link);
        arcs[b].emplace_back(a, network.GetNNodes() + link);
    }
    return [&network, source, ends = std::move(targets), arcs](const IsElementDown& isDown) {
        std::vector<bool> isReached(arcs.size());
        std::vector<uint32_t> stack(isDown(source) ? 0 : 1, source);
        while (!stack.empty())
        {
            const uint32_t node = stack.back();
            stack.pop_back();
            for (const auto& [next, link] : arcs[node])
            {
                if (isReached[next] || isDown(link) || isDown(next))
                {
                    continue;
                }
                if (IsAmong(next, ends))
                {
                    return false;
                }
                isReached[next] = true;
                if (network.Forwards(next))
                {
                    stack.push_back(next);
                }
            }
        }
        return true;
    };
}

CascadeSampler::CascadeSampler(const Network& network,
                               const Path& spared,
                               uint64_t seed,
                               uint64_t samples)
    : m_network(network),
      m_events(*Events::Of(network)),
      m_spared(spared),
      m_samples(samples),
      m_random(seed),
      m_aftermath(network.Describe(), spared)
{
    Require(samples >= FEWEST_CASCADE_SAMPLES,
            Option{"cascadeSamples"},
            " must be at least ",
            FEWEST_CASCADE_SAMPLES);
    const std::vector<double>& probabilities = m_events.causeProbabilities;
    for (uint32_t cause = 0; cause < probabilities.size(); ++cause)
    {
        if (probabilities[cause] > 0 && probabilities[cause] < 1)
        {
            m_uncertain.push_back(cause);
        }
    }
    std::stable_sort(m_uncertain.begin(), m_uncertain.end(), [&](uint32_t a, uint32_t b) {
        return probabilities[a] > probabilities[b];
    });
}

/// The standard distributions differ between libraries; this does not. It is never 0 or 1.
double
CascadeSampler::DrawUniform()
{
    return (static_cast<double>(m_random() >> 12) + 0.5) * 0x1p-52;
}

void
CascadeSampler::Apply(uint32_t cause, const std::vector<bool>& down)
{
    m_aftermath.Fail(m_events.identities[cause],
                     [&](size_t place) { return !down[m_events.firstFalls.at(cause) + place]; });
}

CascadeSize
CascadeSampler::Play(const Sampler::Draw& draw)
{
    Require(!IsInterrupted(), "interrupted while sampling");
    m_aftermath.Clear();
    if (!draw.ages.empty())
    {
        return PlayAges(draw);
    }
    for (uint32_t cause = 0; cause < m_events.identities.size(); ++cause)
    {
        if (draw.down[cause])
        {
            Apply(cause, draw.down);
        }
    }
    return m_aftermath.Settle();
}

/// Goes from the start of the oldest cause up to now, which is the time 0.
CascadeSize
CascadeSampler::PlayAges(const Sampler::Draw& draw)
{
    // At a time, a cause begins, or else something may happen to a battery.
    std::multimap<double, std::optional<uint32_t>> agenda{{Sampler::LONG_AGO, std::nullopt}};
    for (uint32_t cause = 0; cause < draw.ages.size(); ++cause)
    {
        if (draw.down[cause])
        {
            agenda.emplace(std::max(-draw.ages[cause], Sampler::LONG_AGO), cause);
        }
    }
    std::vector<double> reserves;
    for (const Network::Power& power : m_network.Describe().power)
    {
        const auto generator = m_events.generators.find(reserves.size());
        const bool starts = generator == m_events.generators.end() ? power.generatorFailure < 1
                                                                   : !draw.down[generator->second];
        reserves.push_back(power.battery + (starts ? power.generatorTime : 0));
    }

    std::vector<double> emptyAt(reserves.size(), INFINITY); // By node, while it is dark.
    CascadeSize size;
    for (auto next = agenda.begin(); next != agenda.end() && next->first <= 0; ++next)
    {
        const auto [now, cause] = *next;
        if (cause)
        {
            Apply(*cause, draw.down);
        }
        for (uint32_t node = 0; node < reserves.size(); ++node)
        {
            m_aftermath.SetOnReserve(node, reserves[node] > 0 && now < emptyAt[node]);
        }
        size = m_aftermath.Settle();
        for (uint32_t node = 0; node < reserves.size(); ++node)
        {
            if (reserves[node] == 0 || !m_aftermath.IsDark(node))
            {
                emptyAt[node] = INFINITY;
            }
            else if (std::isinf(emptyAt[node]))
            {
                emptyAt[node] = now + reserves[node];
                agenda.emplace(emptyAt[node], std::nullopt);
            }
        }
    }
    return size;
}

bool
CascadeSampler::IsExcess(const Sampler::Draw& draw, const Verdict& fails)
{
    const bool isKept = m_network.Describe().simulator && draw.ages.empty();
    if (const auto known = m_excesses.find(draw.down); isKept && known != m_excesses.end())
    {
        return known->second;
    }
    Play(draw);
    const auto isStruck = [&](uint32_t element) {
        return !IsAmong(element, m_spared) && IsStruck(m_network, element, draw.down);
    };
    const bool isExcess =
        fails([this](uint32_t element) { return m_aftermath.IsDown(element); }) && !fails(isStruck);
    if (isKept && m_excesses.size() < MOST_KEPT_EXCESSES)
    {
        m_excesses.emplace(draw.down, isExcess);
    }
    return isExcess;
}

/// Some causes in ascending order, and then the falls of their fragile members that can occur.
EventSet
CascadeSampler::WithFalls(const EventSet& causes) const
{
    EventSet events = causes;
    for (uint32_t cause : causes)
    {
        if (const auto first = m_events.firstFalls.find(cause); first != m_events.firstFalls.end())
        {
            const auto& fragile =
                m_network.Describe().risks[m_events.identities[cause].index].fragile;
            for (uint32_t place = 0; place < fragile.size(); ++place)
            {
                events.insert(events.end(),
                              fragile[place].probability > 0 ? 1 : 0,
                              first->second + place);
            }
        }
    }
    return events;
}

std::vector<EventSet>
CascadeSampler::FindCuts(const Verdict& fails)
{
    m_excesses.clear();
    return RunPilot([&](const Sampler::Draw& draw) { return IsExcess(draw, fails); });
}

std::vector<EventSet>
CascadeSampler::RunPilot(const IsHit& isHit)
{
    const std::vector<double>& probabilities = m_events.probabilities;
    Sampler::Draw certain{std::vector<bool>(probabilities.size()), 1};
    for (uint32_t event = 0; event < probabilities.size(); ++event)
    {
        certain.down[event] = probabilities[event] == 1 || event >= m_events.firstStep;
    }
    uint64_t tries = 0;
    const auto isCut = [&](const EventSet& events) {
        ++tries;
        Sampler::Draw draw = certain;
        for (uint32_t event : events)
        {
            draw.down[event] = true;
        }
        return isHit(draw);
    };

    std::vector<EventSet> cuts;
    const auto tryCauses = [&](const EventSet& causes) {
        EventSet cut = WithFalls(causes);
        const auto isPart = [&](const EventSet& other) { return Contains(cut, other); };
        if (std::any_of(cuts.begin(), cuts.end(), isPart) || !isCut(cut))
        {
            return;
        }
        cuts.push_back(ShrinkCut(probabilities, cut, isCut));
    };

    tryCauses({});
    for (size_t i = 0; i < m_uncertain.size() && tries < m_samples / 2; ++i)
    {
        tryCauses({m_uncertain[i]});
    }
    // The states would crowd all other causes out, so a set gets one of them or none.
    const auto isState = [&](uint32_t cause) { return m_events.FindState(cause) != nullptr; };
    EventSet pool = m_uncertain;
    const size_t others =
        std::stable_partition(pool.begin(), pool.end(), std::not_fn(isState)) - pool.begin();
    // The square favours the likely causes, which come first.
    const auto pick = [&](size_t first, size_t count) {
        const double uniform = DrawUniform();
        return pool[first +
                    static_cast<size_t>((DrawUniform() < 0.5 ? uniform : uniform * uniform) *
                                        static_cast<double>(count))];
    };
    for (uint64_t turn = 0;
         turn < m_samples && tries < m_samples && others > 0 && cuts.size() < MOST_PILOT_CUTS;
         ++turn)
    {
        // The sizes are 2, 4, 8 and 16, each for a quarter of the time.
        const size_t size = size_t{2} << 4 * std::max(turn, tries) / m_samples;
        EventSet causes(others < pool.size() && turn % 2 == 0 ? 1 : 0);
        std::generate(causes.begin(), causes.end(), [&] {
            return pick(others, pool.size() - others);
        });
        for (size_t i = causes.size(); i < size; ++i)
        {
            causes = Union(causes, {pick(0, others)});
        }
        tryCauses(causes);
    }
    std::stable_sort(cuts.begin(), cuts.end(), [&](const EventSet& a, const EventSet& b) {
        return AllDown(probabilities, a) > AllDown(probabilities, b);
    });
    return cuts;
}

Sampler
CascadeSampler::MakeSampler(const std::vector<EventSet>& cuts) const
{
    const std::vector<double>& probabilities = m_events.probabilities;
    std::vector<Sampler::Aim> aims{{PILOT_CUT_SHARE}, {NEAR_CUT_SHARE}, {SINGLE_CAUSE_SHARE}};
    for (const EventSet& cut : cuts)
    {
        const double probability = AllDown(probabilities, cut);
        aims[0].sets.emplace_back(cut, probability);
        if (Events::HasChains(m_network))
        {
            aims[0].sets.emplace_back(WithAllSteps(m_network, cut), probability);
        }
        for (size_t i = 0; cut.size() > 1 && i < cut.size(); ++i)
        {
            EventSet& near = aims[1].sets.emplace_back(cut, probability).first;
            near.erase(near.begin() + static_cast<ptrdiff_t>(i));
        }
    }
    for (uint32_t cause : m_uncertain)
    {
        aims[2].sets.emplace_back(EventSet{cause}, probabilities[cause]);
    }
    return {m_network, aims, MORE_RAISED_SHARE};
}

Estimate
CascadeSampler::EstimateExcess(const Verdict& fails, const std::vector<EventSet>& cuts)
{
    m_excesses.clear();
    const Sampler sampler = MakeSampler(cuts);
    CascadeHits excesses(m_network, cuts);
    for (uint64_t i = 0; i < m_samples; ++i)
    {
        const Sampler::Draw draw = sampler.Next([this] { return DrawUniform(); });
        if (IsExcess(draw, fails))
        {
            excesses.Add(draw);
        }
    }
    return excesses.ToEstimate(m_samples);
}

CascadeSpread
CascadeSampler::EstimateSpread()
{
    const std::vector<EventSet> cuts =
        RunPilot([this](const Sampler::Draw& draw) { return Play(draw).supplies > 0; });
    const Sampler sampler = MakeSampler(cuts);
    CascadeHits cascades(m_network, cuts);
    CascadeSpread spread;
    for (uint64_t i = 0; i < m_samples; ++i)
    {
        const Sampler::Draw draw = sampler.Next([this] { return DrawUniform(); });
        if (const CascadeSize size = Play(draw); size.supplies > 0 && draw.weight > 0)
        {
            cascades.Add(draw);
            const double share = draw.weight / cascades.hits.weight;
            spread.supplies += share * (size.supplies - spread.supplies);
            spread.nodes += share * (size.nodes - spread.nodes);
            spread.rounds += share * (size.rounds - spread.rounds);
        }
    }
    spread.underWay = cascades.ToEstimate(m_samples);
    return spread;
}
} // namespace ns3::supply
