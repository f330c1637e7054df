// SPDX-License-Identifier: GPL-2.0-only

#include "early-warnings.h"

#include "helper/plan/time-notes.h"
#include "helper/years/year-run.h"
#include "helper/years/years.h"
#include "model/reliability/events.h"
#include "model/scenario/single-causes.h"
#include "model/support/message.h"
#include "model/years/cause-history.h"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <set>

namespace ns3::supply
{
namespace
{
// What the simulator takes on a slow core, roughly.
constexpr double SECONDS_PER_HOP = 6e-6;
constexpr double SECONDS_PER_BUILT_NODE = 2e-4;

/// How often a year has something for a protocol to react to, at most.
double
CountChangesOfYear(const Study& study)
{
    const Network& graph = study.snapshot->graph;
    const std::vector<double>& rates = Events::GetEndRates(graph);
    Hazards hazards;
    for (uint32_t element = 0; element < graph.GetNNodes() + graph.Describe().links.size();
         ++element)
    {
        AddHazards(graph, element, hazards);
    }
    for (uint32_t cause = 0;
         study.PlanOf(0).HeedsSupplies() && cause < study.snapshot->causes.size();
         ++cause)
    {
        hazards.push_back({cause});
    }
    double ends = 0;
    for (const EventSet& hazard : std::set<EventSet>(hazards.begin(), hazards.end()))
    {
        for (size_t i = 0; !rates.empty() && i < hazard.size(); ++i)
        {
            ends += AllDown(Events::GetProbabilities(graph), hazard) * rates[hazard[i]];
        }
    }
    return 2 + 2 * ends * SECONDS_A_YEAR +
           static_cast<double>(study.snapshot->scenario.events.size());
}

/// How much one run has to do.
struct Workload
{
    double secondsOfTraffic;
    double builds;
    double singlePackets; ///< For each flow, besides its traffic.
    const char* advice;
};

Workload
CountWork(const SimulatedNetwork& first)
{
    const Study& study = first.study;
    const SimulationOptions& options = study.options;
    if (const auto years = static_cast<double>(options.plan.years); years > 0)
    {
        return {years *
                    std::min(CountChangesOfYear(study) * GetWindowLength(first), SECONDS_A_YEAR),
                years * static_cast<double>(CountSimulationsOfYear(study)),
                0,
                "ask for fewer years or flows, lower the rate, or share the years among ranks"};
    }
    if (const auto trials = static_cast<double>(options.trials); trials > 0)
    {
        // Draws that take down the same share one run of the whole traffic, so it is not known how
        // many those are.
        return {0, 0, trials, "ask for fewer trials or flows, or share the trials among ranks"};
    }
    double timelines = 1;
    for (Network::Event::Kind kind : options.sweep)
    {
        timelines += static_cast<double>(
            ListCauses(study.snapshot->scenario, SingleCause::FromPublic({kind, 0}).kind).size());
    }
    return {timelines * options.duration,
            timelines,
            0,
            "shorten the duration or lower the rate, or ask for years, which skip the quiet time"};
}
} // namespace

void
WarnIfStudyIsLong(const SimulatedNetwork& first)
{
    const Study& study = first.study;
    const Workload work = CountWork(first);
    const auto nodes = static_cast<double>(study.snapshot->graph.GetNNodes());
    double packets = 0;
    double hops = 0;
    for (const Results::Row& row : study.PlanOf(0).results.rows)
    {
        const double own =
            work.singlePackets + work.secondsOfTraffic * study.demands[row.flow].rate;
        const bool hasPath = row.route && !row.route->paths.empty();
        packets += own;
        hops += own *
                (hasPath ? static_cast<double>(row.route->paths[0].size()) : 1 + std::sqrt(nodes));
    }
    const auto runs = static_cast<double>(study.runs.size());
    WarnIfLong(runs * (hops * SECONDS_PER_HOP + work.builds * nodes * SECONDS_PER_BUILT_NODE),
               Text("sends about ", std::setprecision(2), runs * packets, " packets"),
               work.advice);
}

void
WarnIfNothingFails(const Study& study)
{
    constexpr double LONG_TIMELINE = 3600; // Seconds. Nobody measures traffic alone for so long.
    const SimulationOptions& options = study.options;
    if (study.IsScripted() || options.repairTime || options.region || options.worstCase ||
        !options.sweep.empty() || !study.given->events.empty())
    {
        return;
    }
    if (HasRepairTimes(study.snapshot->graph.Describe()) || options.duration >= LONG_TIMELINE)
    {
        Warn("nothing fails in this timeline, since probabilities and times to repair start no "
             "failures by themselves; ask for years, or give repairTime or events");
    }
}
} // namespace ns3::supply
