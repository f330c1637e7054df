// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTE_H
#define SUPPLY_ROUTE_H

#include "supply-network.h"

#include <memory>
#include <optional>
#include <string>

namespace ns3::supply
{
/**
 * @ingroup supply-routing
 * The ways of choosing a route. RegisterAlgorithm() gives further values.
 */
enum class Algorithm
{
    SHORTEST,     ///< The path of fewest hops.
    RELIABLE,     ///< A reliable path, found quickly by the paper's Algorithm 2.
    PAIR,         ///< A reliable pair, found quickly by the paper's Algorithm 3.
    MAX_CAPACITY, ///< The path with the largest smallest cut.
    ILP,          ///< The path with the largest and then fewest smallest cuts, by integer program.
    ILP_PAIR,     ///< The pair with the largest and then fewest smallest cuts, by integer program.
    OPTIMAL,      ///< The path of least failure probability, by branch and bound.
    OPTIMAL_PAIR  ///< The pair of least failure probability; RouteOptions::paths allows more.
};

/**
 * @ingroup supply-routing
 * Names an algorithm.
 * @param algorithm a built-in one, or one that was registered
 * @return its name in flags and results, such as "optimal-pair"
 * @throws Error if there is no such algorithm.
 */
std::string GetName(Algorithm algorithm);

/**
 * @ingroup supply-routing
 * Lists the algorithms.
 * @return the built-in ones, then those that were registered
 */
std::vector<Algorithm> GetAlgorithms();

/**
 * @ingroup supply-routing
 * Finds an algorithm by its name.
 * @param name in any case, and with or without the hyphen
 * @return the algorithm of that name
 * @throws Error if there is none.
 */
Algorithm ParseAlgorithm(const std::string& name);

/**
 * @ingroup supply-routing
 * How FindRoute() works.
 */
struct RouteOptions
{
    Algorithm algorithm{Algorithm::RELIABLE}; ///< The way to choose the route.
    bool endsFail{false}; ///< Count failures of the route's two ends. The paper does not.
    bool disjoint{true};  ///< If false, ILP_PAIR and OPTIMAL_PAIR may share any node.
    /**
     * Steps after which a search returns its best so far. The solver of an integer program may
     * visit one node of its tree for each 1000.
     */
    uint64_t workLimit{200'000'000};
    std::string solver{"cbc"}; ///< The CBC program: a path, or a name to find in PATH.
    /// If it is not empty, the integer program is kept in this file. A pair's first stage gets
    /// ".stage1.lp" appended.
    std::string lpFile;
    /**
     * For OPTIMAL and OPTIMAL_PAIR: the most propagation delay of each path, in seconds. The
     * network must state its delays.
     */
    std::optional<double> maxDelay{};
    /// For OPTIMAL and OPTIMAL_PAIR: the most propagation delay of each path, as a multiple of the
    /// least delay between the ends. If maxDelay is set too, both limits hold.
    std::optional<double> maxStretch{};
    /**
     * For OPTIMAL_PAIR: the most paths, from 1 to 6. A third or later path may cross the others,
     * and is added only if the route then fails less often.
     */
    uint32_t paths{2};
    /**
     * For OPTIMAL_PAIR: an availability, such as 0.9999. The route then has the fewest paths that
     * keep it, up to `paths`. If no routing can keep it, the route is the best pair.
     */
    std::optional<double> sla{};
    std::vector<uint32_t> avoid{}; ///< Nodes that no path may pass.
    /// A node that every path must pass. MAX_CAPACITY, ILP, ILP_PAIR and registered algorithms
    /// refuse it.
    std::optional<uint32_t> via{};
    /**
     * If there are any, a path may end at any of these nodes, and passes through none.
     * FindRoute()'s target must be one of them. Each can fail, even if endsFail is false; to
     * evaluate the route, set EvaluationOptions::targetsFail.
     */
    std::vector<uint32_t> targets{};
};

/**
 * @ingroup supply-routing
 * A 95% confidence interval of a prediction that rests on a sample.
 */
struct Interval
{
    double low;  ///< The lower end of the interval.
    double high; ///< The upper end of the interval.
    /// The prediction includes cascades that were sampled. Otherwise only the states are a sample.
    bool hasCascades{false};
};

/**
 * @ingroup supply-routing
 * A route, and what its algorithm proved.
 */
struct Route
{
    /// The route's paths, the primary first. There are none if no path joins the ends within the
    /// options' limits.
    std::vector<Path> paths;
    /// From OPTIMAL and OPTIMAL_PAIR: whether it is proved that no route is better. Three or more
    /// paths have no such proof.
    std::optional<bool> optimal;
    /// No route of this kind has a lower failure probability, if the algorithm gives such a bound.
    std::optional<double> lowerBound;
    /// From RELIABLE: the route fails at most so many times as often as the best path.
    std::optional<double> guarantee;
    /**
     * For each path, its links. An algorithm may leave this empty. FindRoute() then takes the
     * shortest of any parallel links, and the next shortest for a second path on the same hop.
     */
    std::vector<LinkPath> links{};
    std::vector<double> delays{}; ///< Each path's delay in seconds, if the network has delays.
    /// What the algorithm ignored or left unproved, in sentences.
    std::vector<std::string> notes{};

    bool sharesFallibleLink{false}; ///< Two of its paths take one link that can fail.
    /// If more than two paths were allowed and tried: whether each further one was proved the best
    /// beside those before it, and any that was left out was proved useless.
    std::optional<bool> furtherPathsProved{};
    /// RouteOptions::sla is beyond any routing, since the ends are too often disconnected.
    bool isSlaImpossible{false};

    /// @return whether it has several paths, and no two share an inner node or a link that can fail
    bool IsDisjoint() const;
};

/**
 * @ingroup supply-routing
 * Finds a route. The same input always gives the same route. Where no disjoint pair exists, a
 * pair's paths share only the nodes that no path avoids.
 * @param network the graph and how it fails
 * @param source the first node of each path
 * @param target the last node of each path, unless the options give several
 * @param options the algorithm and its limits
 * @return the route, of no paths if there is none
 * @throws Error if the ends are equal or unknown, if an option is out of range or does not suit
 * the algorithm, or if an integer program is not solved.
 */
Route FindRoute(const Network& network,
                uint32_t source,
                uint32_t target,
                const RouteOptions& options = {});

/**
 * @ingroup supply-routing
 * A way of choosing routes. Subclass it, and give an instance to RegisterAlgorithm().
 */
class RouteAlgorithm
{
  public:
    virtual ~RouteAlgorithm() = default;

    /**
     * Chooses a route. The same input must give the same route, because routes are kept and reused.
     * @param network the graph and how it fails. In a simulation a node's index is its id, and
     * bridge devices follow the nodes. When rerouting, what is known to be down has no links or is
     * certain to fail.
     * @param source the first node of each path
     * @param target the last node of each path, which is not the source
     * @param options those given to FindRoute(), with the default algorithm so that they can be
     * passed on. Nodes to avoid and several targets are already part of the network.
     * @return no path, or a primary and up to five backups; FindRoute() checks them
     */
    virtual Route Find(const Network& network,
                       uint32_t source,
                       uint32_t target,
                       const RouteOptions& options) const = 0;
};

/**
 * @ingroup supply-routing
 * Adds an algorithm for the rest of the program. From then on it serves wherever a built-in one
 * does: in RouteOptions, in PlanOptions, and by its name in ns3::SupplyRouting::Algorithm.
 * @param name letters, digits and hyphens, such as "least-shared"
 * @param algorithm what to run
 * @return the value that stands for the algorithm from now on
 * @throws Error if the name is malformed or taken.
 */
Algorithm RegisterAlgorithm(const std::string& name,
                            std::shared_ptr<const RouteAlgorithm> algorithm);
} // namespace ns3::supply

#endif // SUPPLY_ROUTE_H
