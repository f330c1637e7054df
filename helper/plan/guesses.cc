// SPDX-License-Identifier: GPL-2.0-only

#include "guesses.h"

#include "flow-services.h"
#include "model/reliability/cascade.h"
#include "model/reliability/corridor.h"
#include "model/reliability/risk-members.h"
#include "model/scenario/link-lengths.h"
#include "model/scenario/services.h"
#include "model/search/algorithms.h"
#include "model/support/message.h"

#include <algorithm>
#include <map>

namespace ns3::supply
{
namespace
{
/// One bit for each kind of Guess.
using GuessBits = uint8_t;

GuessBits
ToBit(Guess guess)
{
    return 1U << static_cast<unsigned>(guess);
}

std::set<Guess>
FromBits(GuessBits bits)
{
    std::set<Guess> guesses;
    for (Guess guess :
         {Guess::POSITION, Guess::LENGTH, Guess::DELAY, Guess::UNIT, Guess::PROBABILITY})
    {
        if ((bits & ToBit(guess)) != 0)
        {
            guesses.insert(guess);
        }
    }
    return guesses;
}

/// Which nodes and links of a scenario have something that was guessed.
class GuessMap
{
  public:
    explicit GuessMap(const PlanInput& input)
        : m_input(input),
          m_topology(input.scenario.topology)
    {
        for (const Topology::Node& node : m_topology.nodes)
        {
            m_failures.push_back(IsStruckByGuess(node) ? ToBit(Guess::POSITION) : 0);
        }
        for (const Topology::Link& link : m_topology.links)
        {
            const GuessBits length = link.guessedLength && !link.length ? ToBit(Guess::LENGTH) : 0;
            GuessBits& failure = m_failures.emplace_back(link.isFailureGuessed ? length : 0);
            const bool hasGuessedEnd = m_topology.nodes[link.from].isPositionGuessed ||
                                       m_topology.nodes[link.to].isPositionGuessed;
            if (link.isFailureGuessed && length == 0)
            {
                failure |= ToBit(hasGuessedEnd ? Guess::POSITION : Guess::PROBABILITY);
            }
            if (input.hasRegion && hasGuessedEnd)
            {
                failure |= ToBit(Guess::POSITION);
            }
            const GuessBits delay = LengthOf(m_topology, link) ? length : ToBit(Guess::DELAY);
            m_delays.push_back(link.delay ? 0 : delay);
        }
        for (GuessBits bits : m_failures)
        {
            anyFailure |= bits;
        }
        for (GuessBits bits : m_delays)
        {
            anyDelay |= bits;
        }
    }

    GuessBits OfRoute(const Route& route) const
    {
        GuessBits bits = 0;
        for (size_t k = 0; k < route.paths.size(); ++k)
        {
            for (uint32_t node : route.paths[k])
            {
                bits |= m_failures[node];
            }
            for (uint32_t link : route.links[k])
            {
                bits |= m_failures[m_topology.nodes.size() + link] | m_delays[link];
            }
        }
        return bits;
    }

    /// Those of all that some path between a flow's ends can take.
    GuessBits OfAllPaths(const Scenario::Flow& flow, bool withFailures, bool withDelays) const
    {
        if (((withFailures ? anyFailure : 0) | (withDelays ? anyDelay : 0)) == 0)
        {
            return 0;
        }
        GuessBits failures = 0;
        GuessBits delays = 0;
        std::vector<bool> isUsable(m_topology.nodes.size());
        for (uint32_t target : ListTargets(flow))
        {
            for (uint32_t node : UsableNodes(m_input.network, flow.source, target))
            {
                isUsable[node] = true;
                failures |= m_failures[node];
            }
        }
        for (uint32_t link = 0; link < m_delays.size(); ++link)
        {
            if (isUsable[m_topology.links[link].from] && isUsable[m_topology.links[link].to])
            {
                failures |= m_failures[m_topology.nodes.size() + link];
                delays |= m_delays[link];
            }
        }
        return (withFailures ? failures : 0) | (withDelays ? delays : 0);
    }

    /// The network in which nothing that was guessed fails or takes any time.
    Network MakeBestCase() const
    {
        Network::Description best = m_input.network.Describe();
        const size_t nodes = m_topology.nodes.size();
        for (Network::Risk& risk : best.risks)
        {
            RemoveMembers(risk, Network::Event::NODE, [&](uint32_t i) {
                return m_failures[i] != 0;
            });
            RemoveMembers(risk, Network::Event::LINK, [&](uint32_t i) {
                return m_failures[nodes + i] != 0;
            });
        }
        for (uint32_t node = 0; node < nodes; ++node)
        {
            if (m_failures[node] != 0)
            {
                best.supplies[node].clear();
            }
        }
        for (uint32_t link = 0; link < m_delays.size(); ++link)
        {
            if (m_failures[nodes + link] != 0 && link < best.linkProbabilities.size())
            {
                best.linkProbabilities[link] = 0;
            }
            best.delays[link] = m_delays[link] != 0 ? 0 : best.delays[link];
        }
        return Network(std::move(best));
    }

    GuessBits anyFailure{0}; ///< Of any node or link, on how it fails.
    GuessBits anyDelay{0};   ///< Of any link, on its delay.

  private:
    bool IsStruckByGuess(const Topology::Node& node) const
    {
        return node.isFailureGuessed || (m_input.hasRegion && node.isPositionGuessed);
    }

    const PlanInput& m_input;
    const Topology& m_topology;
    std::vector<GuessBits> m_failures; ///< By element: the nodes, and then the links.
    std::vector<GuessBits> m_delays;   ///< By link.
};

bool
LimitsDelay(const RouteOptions& search)
{
    return search.maxDelay || search.maxStretch;
}

/// The guesses off a route that its lower bound rests on.
/// @param marked those that the row has already
GuessBits
FindGuessesOfProof(const GuessMap& map,
                   const Network& bestCase,
                   const Scenario::Flow& flow,
                   RouteOptions search,
                   double lowerBound,
                   GuessBits marked)
{
    const bool limitsDelay = LimitsDelay(search);
    const GuessBits others = map.OfAllPaths(flow, true, limitsDelay) & ~marked;
    if (others == 0)
    {
        return 0;
    }
    // A longer fastest path would allow more stretch, so the best case has no such limit.
    if (map.OfAllPaths(flow, false, limitsDelay) != 0)
    {
        search.maxStretch.reset();
    }
    const Route best = FindRoute(bestCase, flow.source, flow.target, search);
    return best.lowerBound.value_or(1) < lowerBound * (1 - 1e-9) ? others : 0;
}

bool
IsUnitGuessed(const PlanInput& input)
{
    const Scenario::Provenance& provenance = input.scenario.provenance;
    return provenance.isTimeUnitGuessed ||
           (provenance.isRateUnitGuessed &&
            (input.simulated || HasDemands(input.scenario, input.options) ||
             PlansLinkState(input.options)));
}

/// The guesses that every flow rests on. Through a cascade, a failure anywhere can bear on any.
GuessBits
FindSharedGuesses(const PlanInput& input, const GuessMap& map)
{
    return (IsUnitGuessed(input) ? ToBit(Guess::UNIT) : 0) |
           (MayCascade(input.network.Describe()) ? map.anyFailure : 0);
}

/// What a guess decides, and how to do without it. A guessed delay is explained wherever delays
/// are shown, and has no text here.
std::string
Explain(Guess guess)
{
    switch (guess)
    {
    case Guess::POSITION:
        return "position: it decides which supplies feed a node, or what a disc strikes. Give the "
               "coordinates, or the supplies themselves.";
    case Guess::LENGTH:
        return "length: it gives a link's delay, or its probability. Give the length, or the "
               "coordinates of both ends.";
    case Guess::UNIT:
        return "unit: a file has times, demands or capacities without one. State it in the "
               "heading, or with the option 'columns' or 'demandUnit'.";
    case Guess::PROBABILITY:
        return "probability: a new link is taken to fail as the others do on average. The option "
               "'linkFailurePerKm' gives it one.";
    default:
        return "";
    }
}
} // namespace

void
MarkGuesses(const PlanInput& input,
            const std::vector<RouteRequest>& requests,
            const std::vector<Results::Row*>& rows,
            const StagePart& progress)
{
    const GuessMap map(input);
    const GuessBits ofAll = FindSharedGuesses(input, map);
    if ((map.anyFailure | map.anyDelay | ofAll) == 0)
    {
        return;
    }
    std::vector<const RouteOptions*> searches; // By row: null unless its route was searched for.
    searches.reserve(rows.size());
    auto next = requests.begin();
    for (const Results::Row* row : rows)
    {
        const RouteRequest* request = row->route ? &*next++ : nullptr;
        searches.push_back(request && request->search ? &*request->search : nullptr);
    }
    const auto hasProofToCheck = [&](size_t i) {
        return searches[i] && rows[i]->route->lowerBound &&
               (map.anyFailure != 0 || LimitsDelay(*searches[i]));
    };
    std::optional<Network> bestCase;
    bool allowsThreads = true;
    for (size_t i = 0; i < rows.size(); ++i)
    {
        if (!hasProofToCheck(i))
        {
            continue;
        }
        if (!bestCase)
        {
            bestCase = map.MakeBestCase();
        }
        allowsThreads = allowsThreads && !IsRegistered(searches[i]->algorithm);
    }
    const Workers workers = allowsThreads ? input.workers : input.workers.OnOneThread();
    const auto marks = workers.Map(progress, rows.size(), [&](size_t i) {
        const Results::Row& row = *rows[i];
        const Scenario::Flow& flow = input.scenario.flows[row.flow];
        const bool roams = input.simulated && (row.takesAnyPath || !row.route);
        // Any path may truly be the fastest, and so decide whether the route keeps to its stretch.
        const bool limitsStretch = searches[i] && searches[i]->maxStretch;
        GuessBits bits = ofAll | map.OfAllPaths(flow,
                                                roams || row.audit || WantsLimits(input.options),
                                                roams || limitsStretch);
        bits |= row.wayBack ? map.OfRoute(*row.wayBack) : 0;
        bits |= row.route ? map.OfRoute(*row.route) : 0;
        if (hasProofToCheck(i))
        {
            bits |= FindGuessesOfProof(map,
                                       *bestCase,
                                       flow,
                                       *searches[i],
                                       *row.route->lowerBound,
                                       bits);
        }
        return bits;
    });
    for (size_t i = 0; i < rows.size(); ++i)
    {
        rows[i]->guesses.merge(FromBits(marks[i]));
    }
}

std::set<Guess>
FindGuessesOfAllPaths(const PlanInput& input)
{
    const GuessMap map(input);
    const bool limitsDelay = LimitsDelay(input.options.route);
    const GuessBits possible = map.anyFailure | (limitsDelay ? map.anyDelay : 0);
    GuessBits bits = FindSharedGuesses(input, map);
    for (const Scenario::Flow& flow : input.scenario.flows)
    {
        bits |= (possible & ~bits) != 0 ? map.OfAllPaths(flow, true, limitsDelay) : 0;
    }
    return FromBits(bits);
}

Notes
NoteGuesses(const std::map<Guess, size_t>& counts, size_t rows)
{
    Notes notes;
    for (const auto& [guess, count] : counts)
    {
        if (const std::string meaning = Explain(guess); !meaning.empty())
        {
            notes.Add(Text("In {} of {} rows a figure or a proof rests on a guessed {}",
                           count,
                           rows,
                           meaning));
        }
    }
    return notes;
}

Notes
NoteGuessesOfChoice(const std::string& choice, const std::set<Guess>& guesses)
{
    Notes notes;
    for (Guess guess : guesses)
    {
        if (const std::string meaning = Explain(guess); !meaning.empty())
        {
            notes.Add(Text("The choice of {} may rest on a guessed {}", choice, meaning));
        }
    }
    return notes;
}
} // namespace ns3::supply
