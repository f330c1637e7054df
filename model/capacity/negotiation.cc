// SPDX-License-Identifier: GPL-2.0-only

#include "negotiation.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::supply
{
namespace
{
// Steepness is in multiples of one over the utilisation that is aimed at.
constexpr double FIRST_STEEPNESS = 8;
constexpr double LAST_STEEPNESS = 250;
constexpr int RISING_ROUNDS = 20;     ///< From the first steepness to the last.
constexpr int MOST_PATIENCES = 6;     ///< However often a search makes a little progress.
constexpr double CLOSE_ENOUGH = 1e-3; ///< To a lower bound, as a share of it.
/// A demand stays if its cost for each unit of bandwidth is below this share of the mean.
constexpr double NEGLIGIBLE = 1e-3;
constexpr double TIE_BREAK = 1e-6;       ///< The price of a hop, as a share of a route's cost.
constexpr double FIRST_MULTIPLIER = 0.1; ///< A full arc then costs this share of the whole loss.
constexpr double LEAST_MULTIPLIER = 1e-4;
constexpr double MOST_MULTIPLIER = 1e12;
constexpr int MOST_POLISHES = 4;
constexpr int ATTEMPTS_FOR_ROOM = 4;
constexpr double LEAST_ROOM = 0.02; ///< The share of a load that is worth a further attempt.

/// The sum of the utilisations' eighth powers. Of two selections with the same highest utilisation,
/// it is lower for the one with fewer cells near that.
double
MeasureUnevenness(const CapacityProblem& problem, const Loads& loads)
{
    double sum = 0;
    for (uint32_t arc = 0; arc < problem.capacities.size(); ++arc)
    {
        for (size_t state = 0; state < problem.states; ++state)
        {
            const double square =
                loads.GetUtilisation(arc, state) * loads.GetUtilisation(arc, state);
            sum += square * square * square * square;
        }
    }
    return sum;
}

/// It rises geometrically, and then stays.
double
SteepnessAt(int round)
{
    return FIRST_STEEPNESS * std::pow(LAST_STEEPNESS / FIRST_STEEPNESS,
                                      std::min(1.0, static_cast<double>(round) / RISING_ROUNDS));
}
} // namespace

Negotiation::Negotiation(const CapacityProblem& problem,
                         std::vector<Choices>& choices,
                         const Heartbeat& heartbeat)
    : m_problem(problem),
      m_choices(choices),
      m_heartbeat(heartbeat),
      m_detours(problem),
      m_order(ListRoutedDemands(choices)),
      m_patience(static_cast<int>(std::clamp<size_t>(5000 / (choices.size() + 1), 10, 100)))
{
}

template <typename Update>
void
Negotiation::UpdateMultipliers(const Loads& loads, Update update)
{
    NS_ASSERT_MSG(m_multipliers.size() == m_problem.capacities.size() * m_problem.states,
                  "each cell has a multiplier");
    auto multiplier = m_multipliers.begin();
    for (uint32_t arc = 0; arc < m_problem.capacities.size(); ++arc)
    {
        for (size_t state = 0; state < m_problem.states; ++state, ++multiplier)
        {
            *multiplier = std::clamp(update(loads.GetUtilisation(arc, state), *multiplier),
                                     LEAST_MULTIPLIER,
                                     MOST_MULTIPLIER);
        }
    }
}

void
Negotiation::RunRound(Selection& selection, Tolls& tolls, double lossPrice)
{
    // std::shuffle differs between standard libraries.
    for (size_t i = m_order.size(); i > 1; --i)
    {
        std::swap(m_order[i - 1], m_order[m_random() % i]);
    }
    double costSoFar = 0;
    double bandwidthSoFar = 0;
    for (size_t demand : m_order)
    {
        Choices& choices = m_choices[demand];
        const double bandwidth = m_problem.demands[demand].bandwidth;
        const double price = lossPrice * bandwidth;
        // Only the loss that the demand could avoid counts, so one that has its best route stays.
        const auto lossOf = [&](const Candidate& choice) -> double {
            if (price > 0)
            {
                const double excess =
                    choices.GetProbability(choice) - choices.GetLeastProbability();
                return price * std::max(excess, 0.0);
            }
            return 0;
        };
        CandidatePtr& taken = selection[demand];
        tolls.TakeOut(*taken, bandwidth);
        double cost = tolls.OfRoute(*taken) + lossOf(*taken);
        const auto tryAll = [&](const std::vector<CandidatePtr>& candidates) {
            for (const CandidatePtr& choice : candidates)
            {
                // The toll comes first, since it is the cheaper to work out.
                const double toll = choice == taken ? cost : tolls.OfRoute(*choice);
                if (toll < cost && toll + lossOf(*choice) < cost)
                {
                    cost = toll + lossOf(*choice);
                    taken = choice;
                }
            }
        };
        if (cost * bandwidthSoFar >= NEGLIGIBLE * costSoFar * bandwidth)
        {
            tryAll(choices.GetKnown());
            tryAll(m_detours.Propose(choices, *taken, tolls, price, TIE_BREAK * cost));
        }
        tolls.PutBack(*taken);
        costSoFar += cost;
        bandwidthSoFar += bandwidth;
    }
}

Selection
Negotiation::Pack(Selection selection, const std::function<double(const Loads&)>& findFloor)
{
    m_multipliers.assign(m_problem.capacities.size() * m_problem.states, 1);
    Selection best;
    double least = INFINITY;
    double leastUnevenness = INFINITY;
    double floor = 0;
    const int mostRounds = RISING_ROUNDS + MOST_PATIENCES * m_patience;
    int lastRound = RISING_ROUNDS + 2 * m_patience; // Each gain puts it off.
    for (int round = 0; round <= std::min(lastRound, mostRounds); ++round)
    {
        m_heartbeat(0.5 * round / mostRounds);
        const Loads loads = AddUpLoads(m_problem, selection);
        const double most = loads.FindMostUtilisation();
        const bool isLower = most < least * (1 - LOAD_ROUNDING);
        if (isLower)
        {
            lastRound = std::max(round, RISING_ROUNDS) + 2 * m_patience;
        }
        if (const double unevenness = MeasureUnevenness(m_problem, loads);
            isLower || (most <= least * (1 + LOAD_ROUNDING) && unevenness < leastUnevenness))
        {
            least = most;
            leastUnevenness = unevenness;
            best = selection;
        }
        if (round == RISING_ROUNDS)
        {
            floor = findFloor(loads);
        }
        if (least <= floor * (1 + CLOSE_ENOUGH))
        {
            break;
        }
        if (round > RISING_ROUNDS)
        {
            // Each cell that is as full as the best selection's fullest stands in the way of a
            // better one, and gets dearer. The others drift back to a multiplier of 1.
            UpdateMultipliers(loads, [&](double utilisation, double multiplier) {
                return utilisation >= least * (1 - LOAD_ROUNDING) ? 2 * multiplier
                                                                  : 1 + 0.9 * (multiplier - 1);
            });
        }
        // Large demands leave a steep sum with no step down, so it is softened from time to time.
        const int phase =
            round > 2 * RISING_ROUNDS ? round % (RISING_ROUNDS + RISING_ROUNDS / 2) : round;
        SmoothTolls tolls(m_problem, loads, m_multipliers, SteepnessAt(phase) / most, most);
        RunRound(selection, tolls, 0);
    }
    return best;
}

bool
Negotiation::TakeBetterFit(Choices& choices, CandidatePtr& taken, const Barriers& barriers)
{
    bool fits = barriers.OfRoute(*taken) == 0;
    const double probability = choices.GetProbability(*taken);
    const bool mayImprove = taken != choices.GetStart() ||
                            probability > choices.GetLeastProbability() * (1 + TIE_BREAK);
    if (fits && !mayImprove)
    {
        return false;
    }
    bool hasMoved = false;
    const auto tryAll = [&](const std::vector<CandidatePtr>& candidates) {
        for (const CandidatePtr& choice : candidates)
        {
            if (choice != taken && barriers.OfRoute(*choice) == 0 &&
                (!fits || choices.IsBetter(*choice, *taken)))
            {
                taken = choice;
                fits = true;
                hasMoved = true;
            }
        }
    };
    tryAll(choices.GetKnown());
    // At this price a route that is better costs less than one full cell.
    const double lossPrice = 0.01 / (fits ? std::max(probability, 1e-300) : 1);
    tryAll(m_detours.Propose(choices, *taken, barriers, lossPrice, TIE_BREAK));
    return hasMoved;
}

void
Negotiation::Polish(Selection& selection, double limit)
{
    Loads loads = AddUpLoads(m_problem, selection);
    Barriers barriers(m_problem, loads, limit);
    bool hasMoved = true;
    for (int round = 0; round < MOST_POLISHES && hasMoved; ++round)
    {
        hasMoved = false;
        for (size_t demand : m_order)
        {
            barriers.TakeOut(*selection[demand], m_problem.demands[demand].bandwidth);
            if (TakeBetterFit(m_choices[demand], selection[demand], barriers))
            {
                hasMoved = true;
            }
            barriers.PutBack(*selection[demand]);
        }
    }
}

std::optional<Selection>
Negotiation::TradeRoomForLoss(Selection selection, double limit, double lossPrice, int attempt)
{
    const double first = std::ldexp(FIRST_MULTIPLIER, 2 * (attempt % 4));
    m_multipliers.assign(m_problem.capacities.size() * m_problem.states, first);
    for (int round = 0; round < 2 * RISING_ROUNDS; ++round)
    {
        m_heartbeat(0.5 + 0.5 * (attempt + 0.5 * round / RISING_ROUNDS) / CountAttempts());
        const Loads loads = AddUpLoads(m_problem, selection);
        const double most = loads.FindMostUtilisation();
        const bool isRising = round < RISING_ROUNDS;
        if (most <= limit && !isRising)
        {
            return selection;
        }
        const double steepness = SteepnessAt(round) / std::max(most, limit);
        // While the steepness rises, each multiplier seeks the price at which its cell is just
        // full. After that they only rise, to drive out the overload that is left.
        UpdateMultipliers(loads, [&](double utilisation, double multiplier) {
            if (isRising)
            {
                return multiplier *
                       std::exp(std::clamp(steepness * (utilisation - limit), -0.2, 0.7));
            }
            return utilisation > limit ? multiplier * 4 : multiplier;
        });
        SmoothTolls tolls(m_problem, loads, m_multipliers, steepness, limit);
        RunRound(selection, tolls, lossPrice);
    }
    return std::nullopt;
}

double
Negotiation::AddUpLeastLoss() const
{
    double floor = 0;
    for (size_t demand : m_order)
    {
        floor += m_problem.demands[demand].bandwidth * m_choices[demand].GetLeastProbability();
    }
    return floor;
}

Selection
Negotiation::LowerLoss(Selection selection, double limit)
{
    const double floor = AddUpLeastLoss();
    Selection best;
    double least = INFINITY;
    const auto keepIfBest = [&](Selection fitting) {
        Polish(fitting, limit);
        if (const double loss = AddUpLoss(m_problem, m_choices, fitting); loss < least)
        {
            least = loss;
            best = std::move(fitting);
        }
    };
    keepIfBest(std::move(selection));
    for (int attempt = 0; attempt < CountAttempts() && least > floor * (1 + CLOSE_ENOUGH);
         ++attempt)
    {
        // At this price the whole loss costs 1, which is the scale of the multipliers.
        const double lossPrice = 1 / std::max(least, 1e-300);
        if (std::optional<Selection> traded = TradeRoomForLoss(best, limit, lossPrice, attempt))
        {
            keepIfBest(std::move(*traded));
        }
    }
    return best;
}

Selection
Negotiation::MakeRoom(Selection selection, const Selection& tightest)
{
    const auto utilisationOf = [&](const Selection& of) {
        return AddUpLoads(m_problem, of).FindMostUtilisation();
    };
    const double mostLoss = std::max(AddUpLoss(m_problem, m_choices, selection) * (1 + EQUAL_LOSS),
                                     AddUpLeastLoss() * (1 + CLOSE_ENOUGH));
    double tooLow = utilisationOf(tightest);
    // The least is tried first, since it mostly costs nothing. After that the range is halved.
    for (int attempt = 0; attempt < ATTEMPTS_FOR_ROOM; ++attempt)
    {
        const double reached = utilisationOf(selection);
        if (reached <= tooLow * (1 + (attempt == 0 ? CLOSE_ENOUGH : LEAST_ROOM)))
        {
            break;
        }
        const double limit = attempt == 0 ? tooLow * (1 + LOAD_ROUNDING) : (tooLow + reached) / 2;
        Selection roomier = LowerLoss(tightest, limit);
        if (AddUpLoss(m_problem, m_choices, roomier) <= mostLoss)
        {
            selection = std::move(roomier);
        }
        else
        {
            tooLow = limit;
        }
    }
    return selection;
}
} // namespace ns3::supply
