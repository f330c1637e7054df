// SPDX-License-Identifier: GPL-2.0-only

#include "joint-routes.h"

#include "exhaustive-fit.h"
#include "split-bound.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cfloat>

namespace ns3::supply
{
namespace
{
/// Rounding to a float changes a utilisation by less than this share.
constexpr double FLOAT_ROUNDING = 1e-6;

/// Divides some values by the largest finite one, and rounds them to floats.
/// @param select gives a reference to the number in an item
/// @return the divisor
template <typename Values, typename Select>
double
ScaleToFloats(Values& values, Select select)
{
    double largest = 0;
    for (auto& value : values)
    {
        if (std::isfinite(select(value)))
        {
            largest = std::max(largest, select(value));
        }
    }
    if (largest == 0)
    {
        return 1;
    }
    for (auto& value : values)
    {
        select(value) = static_cast<float>(select(value) / largest);
    }
    return largest;
}

/**
 * The search sees only ratios, and those rounded. Scaling all demands then does not change its
 * course, so the largest factor that it reports does fit when the user tries it.
 * @param leastPossible is set to a bound on the utilisation
 */
Selection
PackAtAnyScale(CapacityProblem problem,
               std::vector<Choices>& choices,
               const Selection& start,
               const Heartbeat& heartbeat,
               double& leastPossible)
{
    const double bandwidth =
        ScaleToFloats(problem.demands, [](Demand& demand) -> double& { return demand.bandwidth; });
    const double capacity =
        ScaleToFloats(problem.capacities, [](double& value) -> double& { return value; });
    const auto findFloor = [&](const Loads& loads) {
        const double floor = BoundUtilisation(problem, choices, loads);
        leastPossible = floor * (bandwidth / capacity) * (1 - FLOAT_ROUNDING);
        return floor;
    };
    return Negotiation(problem, choices, heartbeat).Pack(start, findFloor);
}
} // namespace

JointRoutes
ChooseJointRoutes(const CapacityProblem& problem,
                  const std::vector<RoutesAlone>& alone,
                  const RouteOptions& options,
                  const Heartbeat& heartbeat)
{
    NS_ASSERT_MSG(alone.size() == problem.demands.size(), "each demand has been routed alone");
    std::vector<Choices> choices;
    Selection start;
    for (size_t i = 0; i < alone.size(); ++i)
    {
        start.push_back(
            choices.emplace_back(problem, problem.demands[i], alone[i], options).GetStart());
    }
    const auto utilisationOf = [&](const Selection& of) {
        return AddUpLoads(problem, of).FindMostUtilisation();
    };

    JointRoutes joint;
    ExhaustiveFit exhaustive(problem, choices);
    Selection selection = PackAtAnyScale(problem, choices, start, heartbeat, joint.leastPossible);
    const bool isTightest = exhaustive.Pack(selection);
    joint.leastFound = utilisationOf(selection);

    // Half of the allowance for rounding is left for the sums that the search keeps.
    const double limit = 1 + LOAD_ROUNDING / 2;
    Negotiation negotiation(problem, choices, heartbeat);
    const Selection tightest = selection;
    bool isBest = false;
    double bestLoss = 0;
    if (const bool fitsAtOnce = utilisationOf(start) <= limit;
        fitsAtOnce || joint.leastFound <= limit)
    {
        selection = negotiation.LowerLoss(fitsAtOnce ? start : selection, limit);
        isBest = exhaustive.LowerLoss(selection, limit);
        bestLoss = AddUpLoss(problem, choices, selection);
        if (!isBest || !exhaustive.Pack(selection, bestLoss * (1 + EQUAL_LOSS) + DBL_MIN))
        {
            selection = negotiation.MakeRoom(selection, tightest);
        }
        NS_ASSERT_MSG(utilisationOf(selection) <= 1 + FLOAT_ROUNDING,
                      "lowering the loss keeps the fit");
    }
    else
    {
        // Reliability is worth no further overload, so demands move only to where there is room.
        negotiation.Polish(selection, limit);
    }
    joint.utilisation = utilisationOf(selection);
    joint.leastFound = std::min(joint.leastFound, joint.utilisation);
    joint.leastPossible =
        isTightest ? joint.leastFound : std::min(joint.leastPossible, joint.leastFound);
    for (size_t i = 0; i < choices.size(); ++i)
    {
        joint.routes.push_back(problem.MakeRoute(*selection[i]));
        if (!isBest || !choices[i].HasRoute())
        {
            joint.leastLoss += problem.demands[i].bandwidth * choices[i].GetLeastProbability();
        }
    }
    joint.leastLoss += isBest ? bestLoss : 0;
    return joint;
}
} // namespace ns3::supply
