// SPDX-License-Identifier: GPL-2.0-only

#include "year-report.h"

#include "helper/simulation/doubts.h"
#include "model/results/result-access.h"
#include "model/support/text.h"
#include "model/years/cause-history.h"

#include <iomanip>
#include <numeric>

namespace ns3::supply
{
namespace
{
void
DoubtYearsOfFlow(DoubtList& doubts, size_t flow, const FlowInYear& counts)
{
    const auto doubt = [&](uint64_t windows, Doubt kind, const char* what) {
        if (windows > 0)
        {
            doubts.Add(flow, kind, Text(Count(windows, "time"), ' ', what));
        }
    };
    doubt(counts.failedWithWay,
          Doubt::FAILS_WHILE_CONNECTED,
          "it lost all packets though it had a path, and 15 times the settling time did not help. "
          "It counts as down until the next change.");
    doubt(counts.scattered,
          Doubt::FAILS_WHILE_CONNECTED,
          "it kept losing some packets, as to errors or full queues. The time until the next "
          "change counts as losing the share that its last few packets did, which is only a rough "
          "guess.");
    doubt(counts.backlogs,
          Doubt::NOT_SETTLED,
          "its queues were still growing after 15 times the settling time. They would overflow "
          "later, and those losses are missed.");
    doubt(counts.surprises,
          Doubt::NOT_SETTLED,
          "its packets fared otherwise after a quiet time than before it, so that time may be "
          "counted wrongly. The protocol had not settled, or the network loses packets at random.");
    doubt(counts.settledLate,
          Doubt::NOT_SETTLED,
          "it lost packets after the protocol should have settled. It was given more time, and "
          "those losses count.");
}

std::string
DescribeSkipping(const RunResults& results, const YearCosts& costs, double simulations)
{
    const auto inPercent = [&](double seconds) {
        return Text(std::setprecision(2), 100 * seconds / (simulations * SECONDS_A_YEAR), '%');
    };
    const std::string sent = Text(results.run.GetName(),
                                  ": the flows sent for ",
                                  inPercent(costs.sending),
                                  " of the time");
    if (costs.cut == 0)
    {
        return sent + ", and the protocol ran through all of it.";
    }
    return Text("{}. Its hellos or other timers never stop, and cannot be skipped while it "
                "settles. It ran for {} of the time, and the rest was cut out of its clock, so a "
                "timer that is longer than its settling time may not have expired.",
                sent,
                inPercent(costs.simulated));
}
} // namespace

RunResults
ReportYears(const Study& study, size_t run, const YearSums& sums, size_t groups)
{
    EventSet causes(study.snapshot->causes.size());
    std::iota(causes.begin(), causes.end(), 0);
    const double longOutage = FindLongOutage(study.snapshot->graph, causes);

    RunResults results = study.PlanOf(run).results;
    DoubtList doubts(study.snapshot->scenario, results);
    for (Results::Row& row : results.rows)
    {
        row.measuredYears = sums.tallies[row.flow].Summarise(row.sla.has_value(), 1, longOutage);
        DoubtYearsOfFlow(doubts, row.flow, sums.unexplained[row.flow]);
    }
    doubts.WriteNotes();
    results.run.seconds = sums.costs.simulated;
    results.run.controlPackets = sums.costs.controlPackets;
    results.run.controlBytes = sums.costs.controlBytes;
    if (const uint64_t years = sums.tallies[0].sums.years; years > 0)
    {
        results.notes.Add(
            DescribeSkipping(results, sums.costs, static_cast<double>(years * groups)));
    }
    if (sums.costs.isDisturbed)
    {
        results.notes.Add("Something other than the years' own failures took nodes or links down, "
                          "such as a failure model of the script's. No packets were sent for that, "
                          "so its outages are missed or miscounted.");
    }
    return results;
}

Notes
NoteYears(const Study& study, size_t groups)
{
    Notes notes;
    notes.Add("In these years packets are sent only around each change of a node or a link, until "
              "the protocol has settled; where this module's protocol reroutes, around each change "
              "of a supply too. The quiet time after that counts as the last packets fared. A flow "
              "is down for one interval for each packet that it loses, so failovers, loops and "
              "boot times count.");
    notes.Add("The upper end of a mean's interval allows for one more long outage, which so few "
              "years may have missed.");
    if (groups > 1)
    {
        notes.Add("Each flow's own ends are kept up, so flows with other ends are sent in another "
                  "simulation of the same years, and do not load its links.");
    }
    double slowest = INFINITY;
    for (const FlowDemand& demand : study.demands)
    {
        slowest = std::min(slowest, demand.rate);
    }
    notes.Add(Text(
        "An outage that is shorter than a flow's interval, here up to {} s, may lose no packet. "
        "The count of outages then falls short, though the minutes are right on average.",
        1 / slowest));
    if (!study.snapshot->scenario.events.empty())
    {
        notes.Add(
            "The given events happen in each of these years, and the predictions leave them out.");
    }
    return notes;
}
} // namespace ns3::supply
