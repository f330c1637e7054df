// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TOPOLOGY_BUILDER_H
#define SUPPLY_ROUTING_TOPOLOGY_BUILDER_H

#include "record.h"

#include "ns3/supply-topology.h"

#include <boost/functional/hash.hpp>
#include <unordered_map>

namespace ns3::supply
{
/**
 * Makes a topology from the nodes and links of any format, and checks it.
 *
 * Every link of a topology works both ways. So a directed link waits in a hash table under its two
 * ends until its opposite comes, and the two make one link. Loops are dropped. Whether coordinates
 * are degrees is decided for all nodes together, at the end: they are unless the format or any one
 * position rules it out.
 *
 * Adding a node or a link takes constant time on average. The test for a mirrored file sorts the
 * links, once.
 */
class TopologyBuilder
{
  public:
    static constexpr size_t MOST_NODES = 1'000'000;
    static constexpr size_t MOST_LINKS = 4'000'000;

    /// The properties of a link that mean something.
    static std::vector<Term> ListLinkTerms();

    /// A link between two nodes, with those properties.
    static Topology::Link ReadLink(uint32_t from, uint32_t to, const Record& properties);

    /// @param directed what the user says of every link, whatever the file does
    TopologyBuilder(Input& file, std::optional<bool> directed);

    /// For a reader that knows how many will come, so that a large network is not moved as it
    /// grows.
    void Reserve(size_t nodes, size_t links);

    /// @throws Error if the id is empty or repeated
    void AddNode(std::string_view id, const Record& properties);

    /// Adds a node without properties, unless it exists.
    void MentionNode(std::string_view id, size_t line);

    /// Both nodes must exist. Two opposite directed links make one link.
    void AddLink(std::string_view from,
                 std::string_view to,
                 const Record& properties,
                 bool directed);

    /// Adds a link, and those of its ends that are new.
    void AddLinkAndEnds(std::string_view from,
                        std::string_view to,
                        const Record& properties,
                        bool directed);

    /// How many links there are so far, which is the index of the next.
    size_t CountLinks() const
    {
        return m_topology.links.size();
    }

    /// Gives a link the weight that its opposite direction states. That alone may differ between
    /// the two.
    void SetWayBack(size_t index, const std::optional<double>& weight);

    /// One of 0, or from a node to itself, is left out. A bad one throws nothing, since most runs
    /// do not use the demands: it gets a warning, and becomes Topology::demandError.
    void AddDemand(std::string_view from, std::string_view to, double value, size_t line);

    /// For a file that does not say whether it is directed, once it is read: warns if each link is
    /// also listed the other way round, and so has become two.
    void WarnIfMirrored() const;

    /// The same, but makes each such pair one link.
    void MergeIfMirrored();

    /// Completes the file's summary and gives the last warnings. The builder is then spent.
    Topology Finish();

    Input& input;
    Headings nodeHeadings;
    Headings linkHeadings;
    const std::optional<bool> directedOption; ///< What the user says of every link.
    bool isPlanar{false};                     ///< Whatever their size, coordinates are on a plane.

  private:
    using Ends = std::pair<uint32_t, uint32_t>;

    uint32_t IndexOf(std::string_view id, size_t line, const char* what) const;
    bool MatchOpposite(const Topology::Link& link);
    bool IsMirrored() const;

    Topology m_topology;
    std::unordered_map<std::string, uint32_t> m_indices; ///< Of nodes, by Canonical() id.
    /// The directed links whose opposite has not come, as indices.
    std::unordered_multimap<Ends, uint32_t, boost::hash<Ends>> m_unmatched;
    bool m_hasImpliedNodes{false}; ///< If so, a misspelt end has become a node of its own.
    size_t m_loops{0};
    size_t m_opposites{0}; ///< How many pairs have become one link.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TOPOLOGY_BUILDER_H
