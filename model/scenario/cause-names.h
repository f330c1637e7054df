// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CAUSE_NAMES_H
#define SUPPLY_ROUTING_CAUSE_NAMES_H

#include "single-causes.h"
#include "supply-scenario.h"

#include <map>

namespace ns3::supply
{
/// "supply", "link", "node" or "risk".
const char* GetKindName(Network::Event::Kind kind);

/// The same for a single cause of a sweep or a fit, where "supplies" stands for all of one node's.
const char* GetKindName(SingleCause::Kind kind);

/// One direction of a link as the subject of an error: "the link from 'A' to 'B', on line 3,".
std::string NameArcInError(const Topology& topology, size_t arc);

/// What results call a scenario's supplies, links, nodes and risks.
class CauseNames
{
  public:
    /// How nodes are named.
    enum Style
    {
        IDS,
        LABELS,
        DISTINCT_LABELS ///< See ListDistinctLabels().
    };

    /// The scenario must outlive it.
    CauseNames(const Scenario& of, Style style);

    const std::string& NameNode(uint32_t node) const;

    /// A link goes by its id if no other has that. Otherwise it is "A - B", and "A - B #2" for the
    /// second of parallel ones.
    std::string GetName(const Network::Event& cause) const;

    /// The same for a single cause of a sweep or a fit, where supplies go by their node.
    std::string GetName(const SingleCause& cause) const;

    /// With the kind in front, as in "risk flood". A supply has its name alone.
    std::string Describe(const Network::Event& cause) const;

    /// The same, but a supply has its kind too. In a sentence, a name such as "286" would be a
    /// riddle.
    std::string DescribeInFull(const Network::Event& cause) const;

    /// A single cause with its kind in front, as in "the supplies of Denver".
    std::string Describe(const SingleCause& cause) const;

    /// As GetKindName(), but "state" for a risk that is one.
    const char* NameKind(const Network::Event& cause) const;

    /// Describe() for each of some events, by their numbers in the network.
    std::vector<std::string> Describe(const EventSet& events) const;

    const Scenario& scenario;
    const Network network;

  private:
    Style m_style;
    std::vector<std::string> m_distinctLabels;
    std::map<std::string, size_t> m_linksWithId; ///< How many have each.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CAUSE_NAMES_H
