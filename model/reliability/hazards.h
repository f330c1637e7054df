// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_HAZARDS_H
#define SUPPLY_ROUTING_HAZARDS_H

#include "supply-network.h"

#include <functional>

// What breaks a node, a link or a route, in terms of the network's independent events. The
// mathematics works on these sets, and so need not tell supplies, links and risks apart.
namespace ns3::supply
{
/// Sets of events. What has them fails when all the events of any one set occur. In the paper's
/// model a node has one, its supplies.
using Hazards = std::vector<EventSet>;

/// The routes that must all work, each as the hazards of its paths: a flow's one route, or the way
/// out and the way back of a connection.
using Ways = std::vector<std::vector<Hazards>>;

/// Which ends of a path count among its nodes.
struct FailingEnds
{
    /// Both or neither, which is what the option endsFail says.
    FailingEnds(bool both)
        : FailingEnds(both, both)
    {
    }

    FailingEnds(bool first, bool last)
        : source(first),
          target(last)
    {
    }

    /// Whether the node at a place of a path counts.
    bool Counts(const Path& path, size_t place) const
    {
        const bool isFirst = place == 0;
        const bool isLast = place + 1 == path.size();
        return (!isFirst && !isLast) || (isFirst && source) || (isLast && target);
    }

    bool source;
    bool target;
};

/// Appends those of a node, or of a link by its element number, which is after the nodes'.
void AddHazards(const Network& network, uint32_t element, Hazards& hazards);

/// Whether a hazard of an element has struck.
/// @param occurred by event. A state among those brings along what it forces.
bool IsStruck(const Network& network, uint32_t element, const std::vector<bool>& occurred);

/// The nodes of a path whose failure counts.
Path ListCountedNodes(const Path& path, FailingEnds ends);

/// The ends whose failure does not count, ascending.
Path ListUncountedEnds(uint32_t source, uint32_t target, FailingEnds ends);

/// The hazards of a path's nodes and links, in path order. Without links, only the nodes'.
Hazards PathHazards(const Network& network,
                    const Path& path,
                    FailingEnds ends,
                    const LinkPath& links = {});

/// The same without the redundant ones: repeated sets, and sets that contain another.
Hazards Minimal(const Hazards& hazards);

/// The minimal hazards of each path. Without links, ChooseLinks() finds them.
std::vector<Hazards> RouteHazards(const Network& network,
                                  const std::vector<Path>& paths,
                                  FailingEnds ends,
                                  std::vector<LinkPath> links = {});

/// Every union of one hazard from each path, without repeats. Each breaks the whole route. They
/// are too many for more than two paths, for which there is clauses.h.
std::vector<EventSet> Cuts(const std::vector<Hazards>& route);

/// The probability that all of the events occur.
double AllDown(const std::vector<double>& probabilities, const EventSet& events);

/// An upper bound on the probability that any of some hazards strikes: their sum, or 1.
double AddUpHazards(const std::vector<double>& probabilities, const Hazards& hazards);

/// Drops the events that a cut can do without, the rarest first.
EventSet ShrinkCut(const std::vector<double>& probabilities,
                   EventSet cut,
                   const std::function<bool(const EventSet&)>& isCut);

/// The events of both sets, ascending.
EventSet Union(const EventSet& a, const EventSet& b);

/// Whether the first set has every event of the second.
bool Contains(const EventSet& whole, const EventSet& part);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_HAZARDS_H
