// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FORCED_CUTS_H
#define SUPPLY_ROUTING_FORCED_CUTS_H

#include "cause-history.h"
#include "model/reliability/clauses.h"

#include <map>
#include <set>

namespace ns3::supply
{
/// What happened in one year.
struct YearSpells
{
    std::map<uint32_t, Spells> causes; ///< By cause: when it was down.
    /// By node: the spells without supplies in which no generator started.
    std::map<uint32_t, Spells> withoutGenerator;
};

/**
 * Importance sampling for the years of a route that seldom fails.
 *
 * Idea. Half of the years are *forced*: one cut of the route, picked in proportion to its
 * probability, is made to hold at a moment that is picked evenly from the year. All else is left to
 * chance, before and after.
 *
 * Why it is right. Let Z be the time for which a cut holds in a year, summed over the cuts. Its
 * mean E is the year times the sum of the cuts' probabilities. Forcing makes any course of a year Z
 * / E times as likely as it really is. So the weight 1 / (1/2 + Z / (2 E)) undoes the bias, for any
 * figure of a year. It is at most 2, and the years that are not forced cover whatever no cut
 * foresees. Z is close to the downtime, so all years with an outage add about the same to the mean.
 *
 * Cost: for a year with an outage, a pass over the spells of each hazard's causes.
 *
 * Source: this is the paper's Algorithm 1 with a moment added to each clause, in Hesterberg's
 * defensive mixture; see sampler.h.
 */
class ForcedCuts
{
  public:
    static constexpr double LARGEST_WEIGHT = 2;

    /// What is to hold at one moment.
    struct Forced
    {
        /// By cause: the least seconds for which it has been down.
        std::map<uint32_t, double> ages{};
        std::set<uint32_t> generators{}; ///< The nodes whose generators have not started.
        double moment{0};
    };

    /// @param route the hazards of each path. It must be able to fail.
    ForcedCuts(const Network& network, const std::vector<Hazards>& route);

    /// @return nothing for a year that is left to chance
    std::optional<Forced> Pick(YearRandom& random) const;

    /// The weight of a year, whether or not it was forced.
    double Weigh(const YearSpells& year) const;

  private:
    double AddUpSeconds(const std::vector<std::vector<Spells>>& held,
                        uint32_t node,
                        const Spells& above) const;

    std::vector<std::vector<Forced>> m_hazards; ///< By path: what each of its hazards needs.
    Clauses m_cuts;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FORCED_CUTS_H
