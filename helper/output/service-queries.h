// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SERVICE_QUERIES_H
#define SUPPLY_ROUTING_SERVICE_QUERIES_H

#include "ns3/supply-results.h"

namespace ns3::supply
{
// What follows from a row's audit and from its maintenance.

/// How many times as often the given route fails as the best. It is infinite if only the best
/// cannot fail. The row must have an audit.
double GetGap(const Results::Row& row);

/// What maintenance does to a route, the worst first.
enum class Effect
{
    LOSES_SERVICE,
    LOSES_PROTECTION, ///< Just one of its paths is left.
    LOSES_PATHS,      ///< Several are.
    WEAKENED,         ///< All are, but it fails more often, as when a node has lost one supply.
    NONE
};

/// The row must have its maintenance.
Effect GetEffect(const Results::Row& row);

/// Its name in JSON and CSV, such as "loses_service".
const char* GetEffectName(Effect effect);

/// Orders rows with an audit by falling gap.
bool HasWiderGap(const Results::Row& a, const Results::Row& b);

/// Orders rows with maintenance by its effect, and then by what it adds to the failure probability.
bool IsHitHarder(const Results::Row& a, const Results::Row& b);

/// The first row of each flow that has an audit, the widest gap first.
std::vector<const Results::Row*> ListAudited(const Results& results);

/// The rows that maintenance affects, the worst first.
std::vector<const Results::Row*> ListAffected(const Results& results);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SERVICE_QUERIES_H
