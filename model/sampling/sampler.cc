// SPDX-License-Identifier: GPL-2.0-only

#include "sampler.h"

#include "model/reliability/clauses.h"
#include "model/reliability/repair-time.h"
#include "model/reliability/states.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace ns3::supply
{
namespace
{
constexpr double MAIN_CUT_SHARE = 0.55;  ///< For the routes' cuts or the network's.
constexpr double OTHER_CUT_SHARE = 0.25; ///< For the other of the two.
constexpr double HAZARD_SHARE = 0.05;    ///< These show a backup that does not take over.
constexpr double RAISED_SHARE = 0.05;    ///< These find causes that no cut foresees.
constexpr double RAISED_FAILURES = 4;    ///< How many events occur in a raised draw, on average.
constexpr double LEAST_FORCED = 1e-307;  ///< Below this a boost would overflow.

bool
CanForce(const Network& network, const EventSet& events)
{
    return !events.empty() && AllDown(Events::GetProbabilities(network), events) >= LEAST_FORCED;
}

Sampler::Aim
AimByProbability(const Network& network, const std::vector<EventSet>& cuts, double share)
{
    Sampler::Aim aim{share};
    for (const EventSet& cut : cuts)
    {
        aim.sets.emplace_back(cut, AllDown(Events::GetProbabilities(network), cut));
    }
    return aim;
}

/// A route's clauses while no state holds, and each state with the further ones that it makes.
std::vector<EventSet>
ListClausesAndStates(const Network& network, const std::vector<Hazards>& route)
{
    const std::vector<double>& probabilities = Events::GetProbabilities(network);
    const std::vector<EventSet> usual = Clauses(probabilities, route).List();
    std::vector<EventSet> all = usual;
    for (const StateClass& states : GroupStates(network, ListEvents({route})))
    {
        if (states.forced.empty())
        {
            continue;
        }
        for (const EventSet& clause :
             Clauses(probabilities, GivenForced(network, route, states.forced)).List())
        {
            const bool isNew = !std::binary_search(usual.begin(), usual.end(), clause);
            for (size_t i = 0; isNew && i < states.states.size(); ++i)
            {
                all.push_back(Union(clause, {states.states[i]}));
            }
        }
    }
    return all;
}

void
AimAtRoutes(const Network& network, const Sampler::Guide& guide, std::vector<Sampler::Aim>& aims)
{
    std::set<std::pair<std::vector<Path>, std::vector<LinkPath>>> routes;
    for (const Route& route : guide.routes)
    {
        routes.emplace(route.paths, route.links);
    }
    const double cutShare = guide.reroutes ? OTHER_CUT_SHARE : MAIN_CUT_SHARE;
    std::map<EventSet, double> hazards;
    for (const auto& [paths, links] : routes)
    {
        aims.push_back(AimByProbability(
            network,
            ListClausesAndStates(network, RouteHazards(network, paths, guide.endsFail, links)),
            cutShare / static_cast<double>(routes.size())));
        for (size_t k = 0; k < paths.size(); ++k)
        {
            for (const EventSet& hazard : PathHazards(network, paths[k], guide.endsFail, links[k]))
            {
                if (CanForce(network, hazard))
                {
                    hazards.emplace(hazard, 1);
                }
            }
        }
    }
    aims.push_back({HAZARD_SHARE, {hazards.begin(), hazards.end()}});
}

std::vector<Sampler::Aim>
ListAims(const Network& network, const Sampler::Guide& guide)
{
    const double networkShare = (guide.reroutes ? MAIN_CUT_SHARE : OTHER_CUT_SHARE) /
                                static_cast<double>(1 + guide.furtherCuts.size());
    std::vector aims{AimByProbability(network, guide.networkCuts, networkShare)};
    for (const std::vector<EventSet>& cuts : guide.furtherCuts)
    {
        aims.push_back(AimByProbability(network, cuts, networkShare));
    }
    AimAtRoutes(network, guide, aims);
    return aims;
}
} // namespace

Sampler::Sampler(const Network& network)
    : m_network(network),
      m_probabilities(Events::GetProbabilities(network))
{
    for (uint32_t event = 0; event < m_probabilities.size(); ++event)
    {
        if (!Events::HasStates(network) || !Events::Of(network)->FindState(event))
        {
            m_independent.push_back(event);
            continue;
        }
        m_cumulative.push_back(m_probabilities[event] +
                               (m_states.empty() ? 0 : m_cumulative.back()));
        m_states.push_back(event);
    }
}

Sampler::Sampler(const Network& network, const Guide& guide)
    : Sampler(network, ListAims(guide.withEndsExempt ? *guide.withEndsExempt : network, guide))
{
}

Sampler::Sampler(const Network& network, const std::vector<Aim>& aims, double moreRaised)
    : Sampler(network)
{
    m_raisedShare = RAISED_SHARE + moreRaised;
    // A set that serves twice gets both shares. The share of one that cannot be forced is left to
    // the plain draws.
    std::map<EventSet, double> shares;
    for (const Aim& aim : aims)
    {
        double total = 0;
        for (const auto& [events, weight] : aim.sets)
        {
            total += weight;
        }
        for (const auto& [events, weight] : aim.sets)
        {
            if (weight > 0 && CanForce(network, events))
            {
                shares[events] += aim.share * (weight / total);
            }
        }
    }
    double cumulative = 0;
    for (const auto& [events, share] : shares)
    {
        cumulative += share;
        m_forced.push_back({events, cumulative, share / AllDown(m_probabilities, events)});
    }
    m_plainShare = 1 - cumulative - m_raisedShare;
    NS_ASSERT_MSG(m_plainShare * LARGEST_WEIGHT >= 1 - 1e-6,
                  "enough draws are left unchanged to bound the weights");
}

/// An event that cannot occur stays so, and none is made less likely.
double
Sampler::GetRaisedProbability(size_t event) const
{
    const double own = m_probabilities[event];
    const double even = std::min(0.5, RAISED_FAILURES / static_cast<double>(m_independent.size()));
    return own == 0 ? 0 : std::max(own, even);
}

/// Adds the boost of each forced set that starts with an event and is wholly down.
void
Sampler::AddBoosts(uint32_t firstEvent, const std::vector<bool>& down, double& sum) const
{
    const auto startsEarlier = [&](const Forced& set) { return set.events[0] < firstEvent; };
    const auto isDown = [&](uint32_t event) { return down[event]; };
    auto set = std::partition_point(m_forced.begin(), m_forced.end(), startsEarlier);
    for (; set != m_forced.end() && set->events[0] == firstEvent; ++set)
    {
        if (std::all_of(set->events.begin(), set->events.end(), isDown))
        {
            sum += set->boost;
        }
    }
}

double
Sampler::WeightOf(const std::vector<bool>& down) const
{
    // The terms of q(x) / p(x). If one overflows, the weight becomes 0, as it would by rounding.
    double raised = m_raisedShare;
    double forced = 0;
    for (uint32_t event : m_independent)
    {
        if (down[event])
        {
            raised *= GetRaisedProbability(event) / m_probabilities[event];
            // A set that is wholly down starts with an event that is, so this meets each once.
            AddBoosts(event, down, forced);
        }
        else
        {
            raised *= (1 - GetRaisedProbability(event)) / (1 - m_probabilities[event]);
        }
    }
    if (!m_states.empty())
    {
        const auto state = std::find_if(m_states.begin(), m_states.end(), [&](uint32_t event) {
            return down[event];
        });
        double ratio = 0.5;
        if (state != m_states.end())
        {
            ratio += 0.5 / static_cast<double>(m_states.size()) / m_probabilities[*state];
            AddBoosts(*state, down, forced);
        }
        raised *= ratio;
    }
    return 1 / (m_plainShare + raised + forced);
}

void
Sampler::DrawAges(Draw& draw, const Uniform& random) const
{
    const Events& events = *Events::Of(m_network);
    const std::vector<Events::Step> noChain;
    draw.ages.assign(events.identities.size(), INFINITY);
    for (uint32_t cause = 0; cause < draw.ages.size(); ++cause)
    {
        const Network::Repair known = GetRepair(m_network, cause);
        if (!draw.down[cause] || known.mean == 0 || m_probabilities[cause] == 1)
        {
            continue;
        }
        const RepairTime repair(known);
        const auto entry = events.chains.find(cause);
        const std::vector<Events::Step>& chain =
            entry == events.chains.end() ? noChain : entry->second;
        const double uniform = random();
        if (m_raisedShare == 0)
        {
            draw.ages[cause] = repair.DrawAge(uniform, random());
            for (const Events::Step& step : chain)
            {
                draw.down[step.event] = draw.ages[cause] >= step.age;
            }
            continue;
        }
        const auto missed = std::find_if(chain.begin(), chain.end(), [&](const Events::Step& step) {
            return !draw.down[step.event];
        });
        const double low = missed == chain.begin() ? 0 : std::prev(missed)->age;
        draw.ages[cause] =
            repair.DrawAgeBetween(low, missed == chain.end() ? INFINITY : missed->age, uniform);
    }
}

void
Sampler::DrawState(Draw& draw, bool isRaised, const Uniform& random) const
{
    const auto holds = [&](uint32_t state) { return draw.down[state]; };
    if (std::any_of(m_states.begin(), m_states.end(), holds))
    {
        return; // It has been forced.
    }
    const double uniform = random();
    const size_t place = isRaised && random() < 0.5
                             ? static_cast<size_t>(uniform * static_cast<double>(m_states.size()))
                             : std::upper_bound(m_cumulative.begin(), m_cumulative.end(), uniform) -
                                   m_cumulative.begin();
    if (place < m_states.size())
    {
        draw.down[m_states[place]] = true;
    }
}

Sampler::Draw
Sampler::Next(const Uniform& random) const
{
    // From 0 to 1 lie the shares of the forced sets, then the plain share, then the raised one.
    const double choice = random();
    const auto endsEarlier = [&](const Forced& set) { return set.cumulative <= choice; };
    const auto forced = std::partition_point(m_forced.begin(), m_forced.end(), endsEarlier);
    const bool isForced = forced != m_forced.end();
    const bool isRaised = !isForced && choice >= 1 - m_raisedShare;

    Draw draw{std::vector<bool>(m_probabilities.size()), 1};
    for (uint32_t event : m_independent)
    {
        draw.down[event] =
            random() < (isRaised ? GetRaisedProbability(event) : m_probabilities[event]);
    }
    if (isForced)
    {
        for (uint32_t event : forced->events)
        {
            draw.down[event] = true;
        }
    }
    if (!m_states.empty())
    {
        DrawState(draw, isRaised, random);
    }
    const bool isMixture = m_raisedShare > 0;
    draw.weight = isMixture ? WeightOf(draw.down) : 1;
    if (Events::HasChains(m_network))
    {
        DrawAges(draw, random);
    }
    return draw;
}
} // namespace ns3::supply
