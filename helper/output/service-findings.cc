// SPDX-License-Identifier: GPL-2.0-only

#include "service-findings.h"

#include "descriptions.h"
#include "model/support/text.h"

#include <algorithm>

namespace ns3::supply
{
std::string
DescribeAuditOfAll(const StudyView& study)
{
    const FlowTally::Leaders& audited = study.tally.audited;
    if (audited.count == 0)
    {
        return "";
    }
    if (study.tally.beatable == 0)
    {
        return "No route was found that fails less often than one that was given.";
    }
    const Results::Row& worst = audited.rows[0];
    const std::string failure = worst.route->paths.empty()
                                    ? "has no valid route"
                                    : "fails with " + FormatProbability(worst.audit->givenFailure);
    return Text("{} of {} could be more reliable; {} {}, where the best has {}.",
                study.tally.beatable,
                Count(audited.count, "given route"),
                NameFlow(study.names, worst.flow),
                failure,
                FormatProbability(worst.audit->bestFailure));
}

std::string
DescribeMaintenance(const StudyView& study, size_t run)
{
    const std::vector<FlowTally::OfRun>& runs = study.tally.runs;
    // Planned routes suffer the most, so a run that has them is the one to report.
    const auto rank = [](const FlowTally::OfRun& own) {
        return std::pair(own.hasEffectsOnPaths, !own.effects.empty());
    };
    for (size_t other = 0; other < runs.size(); ++other)
    {
        run = rank(runs[other]) > rank(runs[run]) ? other : run;
    }
    if (runs[run].effects.empty())
    {
        return "";
    }
    std::map<Effect, size_t> counts = runs[run].effects;
    size_t judged = 0;
    for (const auto& [effect, count] : counts)
    {
        judged += count;
    }
    const size_t others = study.tally.flows - judged;
    const std::string unprotected =
        runs[run].hasEffectsOnPaths
            ? Text(", leaves {} without protection,", counts[Effect::LOSES_PROTECTION])
            : "";
    return Text("Under {}, the maintenance cuts off {} of {}{} and weakens {} otherwise.{}",
                study.results.runs[run].GetName(),
                counts[Effect::LOSES_SERVICE],
                Count(judged, "flow"),
                unprotected,
                counts[Effect::LOSES_PATHS] + counts[Effect::WEAKENED],
                others > 0 ? Text(" That leaves out {} without a route or a prediction.", others)
                           : "");
}
} // namespace ns3::supply
