// SPDX-License-Identifier: GPL-2.0-only

#include "yearly-figures.h"

#include "flow-services.h"
#include "helper/live-attributes.h"
#include "helper/protocols/built-in.h"
#include "model/reliability/cascade.h"
#include "model/reliability/events.h"
#include "model/reliability/states.h"
#include "model/reliability/take-overs.h"
#include "model/scenario/services.h"
#include "model/support/interruption.h"
#include "model/years/route-years.h"
#include "time-notes.h"

#include "ns3/rng-seed-manager.h"
#include "ns3/supply-routing.h"

#include <algorithm>
#include <iomanip>
#include <tuple>

namespace ns3::supply
{
namespace
{
constexpr uint64_t FEWEST_YEARS_PER_TASK = 1000;
constexpr uint64_t MOST_TASKS_PER_ROW = 64;
constexpr size_t TASKS_PER_BATCH = 256;     ///< Their tallies are all kept until the batch is done.
constexpr double SECONDS_PER_OUTAGE = 4e-8; ///< What drawing one and following it takes, roughly.

FailingEnds
GetEndsOfRow(const PlanInput& input, const Results::Row& row)
{
    return GetFailingEnds(input.scenario.flows[row.flow], input.endsFail);
}

/// Whether plain years would meet too few outages to tell much.
bool
IsRare(const Results::Row& row, uint64_t years)
{
    constexpr double RAREST_PLAIN = 0.1;    // Outages a year.
    constexpr double ENOUGH_OUTAGES = 1e4;  // So many give the mean to about 3%.
    constexpr double LEAST_FORCED = 1e-290; // Below this a weight would leave a double's range.
    const double failure = row.evaluation.failureProbability;
    // Where the frequency is beyond the work limit, a guess of two hours an outage serves to
    // choose.
    const double outages = row.evaluation.outagesAYear.value_or(failure * SECONDS_A_YEAR / 7200);
    return failure > LEAST_FORCED && failure < 0.01 && outages < RAREST_PLAIN &&
           outages * static_cast<double>(years) < ENOUGH_OUTAGES;
}

/// Warns if the years of all flows will take hours, going by those of some rows.
void
WarnIfYearsAreLong(const PlanInput& input, const std::vector<Results::Row>& rows)
{
    constexpr size_t MOST_SAMPLED = 20;
    const size_t sampled = std::min(rows.size(), MOST_SAMPLED);
    double outages = 0;
    for (size_t i = 0; i < sampled; ++i)
    {
        const Results::Row& row = rows[i * rows.size() / sampled];
        const RouteYears years(input.network, *row.route, GetEndsOfRow(input, row), false);
        for (uint32_t cause : years.ListCauses())
        {
            outages += 1 + CauseHistory(input.network, cause).CountOutages();
        }
    }
    const size_t runs =
        AreAllRoutesGiven(input.options, input.scenario) ? 1 : input.options.algorithms.size();
    outages *= static_cast<double>(input.options.years) *
               static_cast<double>(input.scenario.flows.size() * runs) /
               static_cast<double>(sampled);
    WarnIfLong(outages * SECONDS_PER_OUTAGE,
               Text("lives through ", std::setprecision(2), outages, " failures"),
               "ask for fewer years or flows");
}

/// Lives through the years of the rows from `first` up to `end`.
void
AddYearsOfBatch(const PlanInput& input,
                std::vector<Results::Row>& rows,
                size_t first,
                size_t end,
                uint64_t tasksPerRow)
{
    const uint64_t years = input.options.years;
    const uint64_t seed = RngSeedManager::GetSeed();
    const uint64_t runNumber = RngSeedManager::GetRun();
    const StagePart progress = StagePart::Of("years",
                                             rows[first].flow,
                                             rows[end - 1].flow + 1,
                                             input.scenario.flows.size());
    auto parts = input.workers.Map(progress, (end - first) * tasksPerRow, [&](size_t task) {
        const Results::Row& row = rows[first + task / tasksPerRow];
        const uint64_t part = task % tasksPerRow;
        RouteYears route(input.network, *row.route, GetEndsOfRow(input, row), IsRare(row, years));
        YearRandom random({seed, runNumber, row.flow, part});
        YearTally tally;
        for (uint64_t year = part * years / tasksPerRow;
             year < (part + 1) * years / tasksPerRow && !IsInterrupted();
             ++year)
        {
            tally.Add(route.Draw(random), row.sla);
        }
        return std::tuple(tally.sums,
                          std::move(tally.buckets),
                          FindLongOutage(input.network, route.ListCauses()));
    });
    for (size_t i = first; i < end; ++i)
    {
        YearTally total;
        double longOutage = 0;
        for (size_t task = (i - first) * tasksPerRow; task < (i - first + 1) * tasksPerRow; ++task)
        {
            auto& [sums, buckets, longest] = parts[task];
            total.Add({sums, std::move(buckets)});
            longOutage = longest;
        }
        // Years that are forced meet the long outages, except for those that take two causes in a
        // row. A route that cannot fail has none.
        const bool isRare = IsRare(rows[i], years);
        const double failure = rows[i].evaluation.failureProbability;
        const bool mayMissOutage =
            rows[i].takeOvers > failure / 20 || (failure > 0 && (!isRare || total.sums.hits == 0));
        rows[i].years = total.Summarise(rows[i].sla.has_value(),
                                        isRare ? ForcedCuts::LARGEST_WEIGHT : 1,
                                        mayMissOutage ? longOutage : 0);
    }
}
} // namespace

double
GetFailoverTime(const Ptr<Object>& settings)
{
    const bool duplicates =
        EnumOf<SupplyRouting::Protection>(settings, "Protection") == SupplyRouting::DUPLICATE;
    return duplicates ? 0 : DetectionTime(settings).GetSeconds();
}

void
AddPromises(const PlanInput& input, std::vector<Results::Row>& rows)
{
    constexpr uint64_t STEPS_FOR_ENDS = 1'000'000;
    TakeOvers takeOvers(input.network);
    const bool knowsTakeOvers =
        !Events::HasStates(input.network) && !MayCascade(input.network.Describe());
    for (Results::Row& row : rows)
    {
        row.sla = GetSla(input.options, input.scenario.flows[row.flow]);
        if (row.route && row.evaluation.exact && knowsTakeOvers)
        {
            WorkBudget budget(input.options.evaluation.workLimit);
            row.takeOvers = takeOvers.Estimate(*row.route,
                                               GetEndsOfRow(input, row),
                                               row.evaluation.failureProbability,
                                               budget);
        }
        if (!input.endsFail && !Events::OmitsCascades(input.network))
        {
            const Path ends = ListSparedEnds(input.scenario.flows[row.flow]);
            WorkBudget budget(STEPS_FOR_ENDS);
            row.endsDown =
                SolveRoute(input.network, {PathHazards(input.network, ends, true)}, budget);
        }
    }
}

Notes
AddYears(const PlanInput& input, std::vector<Results::Row>& rows)
{
    Notes notes;
    if (input.options.years == 0 || rows.empty())
    {
        return notes;
    }
    if (rows[0].flow == 0)
    {
        WarnIfYearsAreLong(input, rows);
    }
    const uint64_t tasksPerRow =
        std::clamp<uint64_t>(input.options.years / FEWEST_YEARS_PER_TASK, 1, MOST_TASKS_PER_ROW);
    const size_t rowsPerBatch = TASKS_PER_BATCH / tasksPerRow;
    for (size_t first = 0; first < rows.size(); first += rowsPerBatch)
    {
        AddYearsOfBatch(input,
                        rows,
                        first,
                        std::min(first + rowsPerBatch, rows.size()),
                        tasksPerRow);
    }
    notes.Add("These years send no packets: a flow is down just while all its paths are. They "
              "leave out failovers and boot times.");
    if (std::any_of(rows.begin(), rows.end(), [](const Results::Row& row) {
            return row.years->isRare;
        }))
    {
        notes.Add("For a flow that seldom fails, half of the years are made to have an outage, and "
                  "all are weighted to undo that.");
    }
    return notes;
}
} // namespace ns3::supply
