// SPDX-License-Identifier: GPL-2.0-only

#include "service-queries.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::supply
{
namespace
{
using RowOrder = bool (*)(const Results::Row&, const Results::Row&);

std::vector<const Results::Row*>
SortRows(std::vector<const Results::Row*> rows, RowOrder isBefore)
{
    std::stable_sort(rows.begin(), rows.end(), [&](auto* a, auto* b) { return isBefore(*a, *b); });
    return rows;
}
} // namespace

double
GetGap(const Results::Row& row)
{
    const auto& [best, ofBest, ofGiven] = *row.audit;
    if (std::abs(ofGiven - ofBest) <= 1e-12 * ofBest)
    {
        return 1;
    }
    return ofBest > 0 ? ofGiven / ofBest : INFINITY;
}

Effect
GetEffect(const Results::Row& row)
{
    const Results::Maintenance& out = *row.maintenance;
    if (out.losesService)
    {
        return Effect::LOSES_SERVICE;
    }
    if (out.pathsLeft && *out.pathsLeft < row.route->paths.size() && out.failureBefore < 1)
    {
        return out.pathsLeft == 1U ? Effect::LOSES_PROTECTION : Effect::LOSES_PATHS;
    }
    return out.isWorse ? Effect::WEAKENED : Effect::NONE;
}

const char*
GetEffectName(Effect effect)
{
    return std::array{"loses_service", "loses_protection", "loses_paths", "weakened", "none"}.at(
        static_cast<size_t>(effect));
}

bool
HasWiderGap(const Results::Row& a, const Results::Row& b)
{
    return GetGap(a) > GetGap(b);
}

bool
IsHitHarder(const Results::Row& a, const Results::Row& b)
{
    const auto rank = [](const Results::Row& row) {
        return std::pair(GetEffect(row),
                         row.maintenance->failureBefore - row.maintenance->failureDuring);
    };
    return rank(a) < rank(b);
}

std::vector<const Results::Row*>
ListAudited(const Results& results)
{
    std::vector<const Results::Row*> rows;
    for (const Results::Row& row : results.rows)
    {
        if (row.audit && (rows.empty() || rows.back()->flow != row.flow))
        {
            rows.push_back(&row);
        }
    }
    return SortRows(std::move(rows), HasWiderGap);
}

std::vector<const Results::Row*>
ListAffected(const Results& results)
{
    std::vector<const Results::Row*> rows;
    for (const Results::Row& row : results.rows)
    {
        if (row.maintenance && GetEffect(row) != Effect::NONE)
        {
            rows.push_back(&row);
        }
    }
    return SortRows(std::move(rows), IsHitHarder);
}
} // namespace ns3::supply
