// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TIMED_ANSWERS_H
#define SUPPLY_ROUTING_TIMED_ANSWERS_H

#include "all-states.h"

#include <map>

namespace ns3::supply::test
{
// Independent answers for small networks with batteries. They read the description itself, and use
// nothing of the module's hazards, chains or distributions.

constexpr double DAY = 86400;

/// Bits by element: the nodes, and then the links.
using Elements = uint64_t;

/// The elements that a path needs.
Elements ListElements(const Network::Description& network,
                      const Path& nodes,
                      const LinkPath& links,
                      bool endsFail);

/// Whether each of some paths has an element down.
bool AreAllBroken(const std::vector<Elements>& paths, Elements down);

/**
 * A random graph with three supplies, a risk, two links and a node that fail, each a tenth to a
 * third of the time. Repairs take days, and are lognormal for some. Batteries last for 0, 1 or 3
 * days, and up to two nodes have a generator for 2 more.
 * @param hasStorm whether the risk strikes supplies too
 */
Network::Description RandomTimedNetwork(uint32_t seed, bool hasStorm);

/// The probability of each set of elements being down. It tries each range of ages for each cause,
/// with the chance of each from numerical integration, and each luck of the generators.
std::map<Elements, double> EnumerateAges(const Network::Description& network);

double GetProbabilityOfBreak(const std::map<Elements, double>& states,
                             const std::vector<Elements>& paths);

/// A mean over batches, and its standard error.
struct Observed
{
    double mean;
    double error;
};

struct Lived
{
    Observed shareDown;
    Observed outagesAYear;
};

/// Follows each failure, repair and empty battery in turn, for 200 years.
/// @param services each is some paths, and is down while all of those are
std::vector<Lived> SimulatePlainly(const Network::Description& network,
                                   const std::vector<std::vector<Elements>>& services,
                                   uint32_t seed);
} // namespace ns3::supply::test

#endif // SUPPLY_ROUTING_TIMED_ANSWERS_H
