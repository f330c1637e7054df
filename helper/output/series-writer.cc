// SPDX-License-Identifier: GPL-2.0-only

#include "formats.h"
#include "model/scenario/services.h"
#include "model/support/text.h"
#include "result-queries.h"
#include "supply-output.h"

#include <cmath>

namespace ns3::supply
{
namespace
{
/// The last one may be short, but a sliver that only rounding has left does not count.
size_t
CountIntervals(const Results::Run& run)
{
    return run.interval > 0 ? static_cast<size_t>(std::ceil(run.seconds / run.interval - 1e-6)) : 0;
}
} // namespace

void
WriteSeries(std::ostream& out, const Scenario& given, const Results& results)
{
    const Scenario& scenario = GetStudied(given, results);
    const bool hasNames = FindFlow(scenario, [](const Scenario::Flow& flow) {
                              return !flow.name.empty();
                          }) != nullptr;
    out << "routing,algorithm,start,end,quantity,index,source,target,value"
        << (hasNames ? ",name\n" : "\n");
    for (size_t place = 0; place < results.runs.size(); ++place)
    {
        const Results::Run& run = results.runs[place];
        const size_t intervals = CountIntervals(run);
        // Whole nanoseconds, so that no time is written with a tail of rounding.
        const auto timeOf = [&](size_t edge) {
            return std::min(std::round(static_cast<double>(edge) * run.interval * 1e9) / 1e9,
                            run.seconds);
        };
        // A series is empty if it is 0 throughout. That is worth writing for a flow, but not for
        // each idle link.
        const auto write = [&](const char* quantity,
                               size_t index,
                               uint32_t source,
                               uint32_t target,
                               const auto& series,
                               const std::string& name = "") {
            for (size_t i = 0; i < intervals; ++i)
            {
                const double value = i < series.size() ? static_cast<double>(series[i]) : 0;
                out << EscapeCsv(run.routing) << ',' << EscapeCsv(run.algorithm) << ','
                    << FromNumber(timeOf(i)) << ',' << FromNumber(timeOf(i + 1)) << ',' << quantity
                    << ',' << std::to_string(index) << ','
                    << EscapeCsv(scenario.topology.nodes[source].id) << ','
                    << EscapeCsv(scenario.topology.nodes[target].id) << ',' << FromNumber(value)
                    << (hasNames ? ',' + EscapeCsv(name) : "") << '\n';
            }
        };
        for (const LinkLoad& link : run.links)
        {
            if (!link.loadSeries.empty())
            {
                write("load", link.link, link.source, link.target, link.loadSeries);
                write("drops", link.link, link.source, link.target, link.dropSeries);
            }
        }
        for (const Results::Row& row : results.rows)
        {
            if (row.run == place && row.timeline && row.timeline->goodput)
            {
                Require(*row.timeline->goodput == 0 || !row.timeline->goodputSeries.empty(),
                        "the results have no series; set ",
                        Option{"keepSeries"});
                write("goodput",
                      row.flow,
                      scenario.flows[row.flow].source,
                      scenario.flows[row.flow].target,
                      row.timeline->goodputSeries,
                      scenario.flows[row.flow].name);
            }
        }
    }
}
} // namespace ns3::supply
