// SPDX-License-Identifier: GPL-2.0-only

#include "likeliest-repair.h"

#include "model/support/message.h"

#include "ns3/assert.h"
#include "ns3/supply-evaluation.h"

#include <algorithm>
#include <map>

namespace ns3::supply::linkstate
{
namespace
{
/// A network made of copies of another's vertices and edges. The copies of one thing fail together.
class Copier
{
  public:
    /// Starts with all the vertices, under their own numbers, and no edges.
    explicit Copier(const Network::Description& model)
        : m_model(model),
          m_vertices(model.supplies.size()),
          m_edges(model.links.size())
    {
        m_copy.probabilities = model.probabilities;
        m_copy.supplyRepairs = model.supplyRepairs;
        m_copy.hosts = model.hosts;
        for (uint32_t vertex = 0; vertex < model.supplies.size(); ++vertex)
        {
            CopyVertex(vertex);
        }
    }

    /// Adds a vertex that never fails.
    uint32_t AddVertex()
    {
        m_copy.supplies.emplace_back();
        return m_copy.supplies.size() - 1;
    }

    /// Adds an edge that never fails.
    uint32_t AddEdge(uint32_t a, uint32_t b, double delay = 0)
    {
        m_copy.links.emplace_back(a, b);
        m_copy.delays.push_back(delay);
        return m_copy.links.size() - 1;
    }

    uint32_t CopyVertex(uint32_t vertex)
    {
        if (!m_model.power.empty())
        {
            m_copy.power.resize(m_copy.supplies.size());
            Network::Power& power = m_copy.power.emplace_back(m_model.power[vertex]);
            power.generatorOf = power.generatorOf.value_or(vertex);
        }
        m_copy.supplies.push_back(m_model.supplies[vertex]);
        return m_vertices[vertex].emplace_back(m_copy.supplies.size() - 1);
    }

    /// Joins two vertices by a copy of an arc's edges and bridges.
    /// @return its first edge
    uint32_t CopyArc(const Arc& arc, uint32_t from, uint32_t to)
    {
        const uint32_t first = m_copy.links.size();
        for (size_t i = 0; i < arc.edges.size(); ++i)
        {
            const uint32_t next = i + 1 == arc.edges.size() ? to : CopyVertex(arc.vertices[i + 1]);
            m_edges[arc.edges[i]].push_back(AddEdge(from, next, m_model.delays[arc.edges[i]]));
            from = next;
        }
        return first;
    }

    void LetForward(uint32_t vertex)
    {
        m_copy.hosts.erase(std::remove(m_copy.hosts.begin(), m_copy.hosts.end(), vertex),
                           m_copy.hosts.end());
    }

    Network Finish()
    {
        const auto copiesOf = [](const std::vector<uint32_t>& originals, const Copies& copies) {
            std::vector<uint32_t> all;
            for (uint32_t original : originals)
            {
                all.insert(all.end(), copies[original].begin(), copies[original].end());
            }
            return all;
        };
        for (const Network::Risk& risk : m_model.risks)
        {
            m_copy.risks.push_back({risk.probability,
                                    risk.supplies,
                                    copiesOf(risk.nodes, m_vertices),
                                    copiesOf(risk.links, m_edges),
                                    risk.repair,
                                    false,
                                    risk.fragile,
                                    risk.isState});
            for (Network::Fragile& fragile : m_copy.risks.back().fragile)
            {
                if (fragile.kind != Network::Event::SUPPLY)
                {
                    fragile.members =
                        copiesOf(fragile.members,
                                 fragile.kind == Network::Event::NODE ? m_vertices : m_edges);
                }
            }
        }
        // The copy has other links, over which no supply could reach its target.
        for (const Network::Coupling& coupling : m_model.couplings)
        {
            m_copy.couplings.push_back(
                {coupling.supply, coupling.needs, copiesOf(coupling.nodes, m_vertices)});
        }
        m_copy.nodeProbabilities = CarryOver(m_model.nodeProbabilities,
                                             m_vertices,
                                             m_copy.supplies.size(),
                                             &Network::Risk::nodes);
        m_copy.linkProbabilities = CarryOver(m_model.linkProbabilities,
                                             m_edges,
                                             m_copy.links.size(),
                                             &Network::Risk::links);
        return Network(std::move(m_copy));
    }

  private:
    using Copies = std::vector<std::vector<uint32_t>>; ///< By original.

    /// A risk's list of its supplies, its nodes or its links.
    using RiskMembers = std::vector<uint32_t> Network::Risk::*;

    /// The own failure of something with several copies becomes a risk.
    /// @return those of the others
    std::vector<double> CarryOver(const std::vector<double>& own,
                                  const Copies& copies,
                                  size_t count,
                                  RiskMembers members)
    {
        std::vector<double> probabilities(count);
        for (size_t original = 0; original < own.size(); ++original)
        {
            if (copies[original].size() == 1)
            {
                probabilities[copies[original][0]] = own[original];
            }
            else if (own[original] > 0)
            {
                m_copy.risks.emplace_back(Network::Risk{own[original]}).*members = copies[original];
            }
        }
        return probabilities;
    }

    const Network::Description& m_model;
    Network::Description m_copy;
    Copies m_vertices;
    Copies m_edges;
};
} // namespace

std::vector<uint32_t>
FindLikeliestRepair(const Network::Description& model,
                    const LinkTable& links,
                    const std::vector<uint32_t>& usable,
                    uint32_t lost,
                    uint32_t destination)
{
    const uint32_t router = links[lost].from;
    Copier copier(model);
    // Each arc, by the vertex that it leaves and the edge by which it does.
    std::map<std::pair<uint32_t, uint32_t>, uint32_t> arcOf;
    for (uint32_t arc : usable)
    {
        const Arc& way = links[arc];
        const uint32_t first = copier.CopyArc(way, way.from, way.to);
        arcOf[{way.from, first}] = arc;
        arcOf[{way.to, first + way.edges.size() - 1}] = arc ^ 1;
    }
    const uint32_t source = copier.AddVertex();
    const uint32_t target = copier.AddVertex();
    const uint32_t neighbour = copier.CopyVertex(links[lost].to);
    copier.CopyArc(links[lost], source, neighbour);
    copier.AddEdge(neighbour, target);
    copier.AddEdge(source, router);
    copier.AddEdge(destination, target);
    copier.LetForward(router);
    copier.LetForward(destination);
    const Network network = copier.Finish();

    RouteOptions options;
    options.algorithm = Algorithm::OPTIMAL_PAIR;
    const Route pair = FindRoute(network, source, target, options);
    if (!pair.IsDisjoint())
    {
        return {};
    }
    const size_t own = pair.paths[0][1] == router ? 0 : 1;
    NS_ASSERT_MSG(pair.paths[own][1] == router, "one path of a disjoint pair leaves by the router");
    // The copy alone fails with P(U). If the pair fails as often, no path ever works given U.
    const Route copy{{pair.paths[1 - own]}, {}, {}, {}, {pair.links[1 - own]}};
    if (EvaluateRoute(network, pair).failureProbability >=
        EvaluateRoute(network, copy).failureProbability * (1 - 1e-12))
    {
        return {};
    }
    if (pair.optimal != true)
    {
        Warn("the search for node {}'s repair path to node {} reached its work limit, so a "
             "likelier path may exist",
             router,
             destination);
    }
    std::vector<uint32_t> arcs;
    for (size_t i = 0; i < pair.links[own].size(); ++i)
    {
        if (const auto arc = arcOf.find({pair.paths[own][i], pair.links[own][i]});
            arc != arcOf.end())
        {
            arcs.push_back(arc->second);
        }
    }
    return arcs;
}
} // namespace ns3::supply::linkstate
