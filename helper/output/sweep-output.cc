// SPDX-License-Identifier: GPL-2.0-only

#include "sweep-output.h"

#include "model/support/text.h"

#include <boost/algorithm/string/join.hpp>

namespace ns3::supply
{
namespace
{
constexpr std::array KINDS{Network::Event::LINK,
                           Network::Event::NODE,
                           Network::Event::SUPPLY,
                           Network::Event::RISK};

std::string
DescribeTotal(const CauseNames& names, const Results::Swept& sum)
{
    Cells parts;
    if (sum.worstOutage > 0)
    {
        parts.push_back("worst: " + names.GetName(SingleCause::FromPublic(sum.cause)));
    }
    if (sum.unrecovered > 0)
    {
        parts.push_back(Text(sum.unrecovered, " still out at the end"));
    }
    if (sum.lostToCongestion > 0)
    {
        parts.push_back(
            Text(sum.lostToCongestion, " lost to congestion, which the outages do not show"));
    }
    return boost::join(parts, "; ");
}

std::vector<Json::Member>
CountsOf(const Results::Swept& swept)
{
    const bool hasFlows = swept.flows > 0;
    return {{"flows", swept.flows},
            {"cut_off", swept.cutOff},
            {"hit", swept.hit},
            {"unrecovered", swept.unrecovered},
            {"lost", swept.lost},
            {"lost_in_loops", swept.lostInLoops},
            {"lost_to_congestion", swept.lostToCongestion},
            {"mean_outage",
             hasFlows ? std::optional(swept.totalOutage / static_cast<double>(swept.flows))
                      : std::nullopt},
            {"worst_outage", hasFlows ? std::optional(swept.worstOutage) : std::nullopt}};
}
} // namespace

SweepTotal::SweepTotal(const std::vector<Results::Swept>& sweep,
                       std::optional<Network::Event::Kind> kind)
{
    for (const Results::Swept& swept : sweep)
    {
        if (kind && swept.cause.kind != kind)
        {
            continue;
        }
        ++causes;
        for (const auto count : {&Results::Swept::flows,
                                 &Results::Swept::cutOff,
                                 &Results::Swept::hit,
                                 &Results::Swept::unrecovered,
                                 &Results::Swept::lost,
                                 &Results::Swept::lostInLoops,
                                 &Results::Swept::lostToCongestion})
        {
            sum.*count += swept.*count;
        }
        sum.totalOutage += swept.totalOutage;
        sum.cause = swept.worstOutage > sum.worstOutage ? swept.cause : sum.cause;
        sum.worstOutage = std::max(sum.worstOutage, swept.worstOutage);
    }
}

std::optional<double>
SweepTotal::GetMeanOutage() const
{
    return sum.flows == 0 ? std::nullopt
                          : std::optional(sum.totalOutage / static_cast<double>(sum.flows));
}

Grid
SweepGrid(const CauseNames& names, const Results& results)
{
    Grid grid{"Each single cause in turn",
              {{"each",
                "routing",
                "causes",
                "flows left",
                "hit",
                "lost",
                "in loops",
                "mean outage ms",
                "worst ms",
                "note"}},
              2};
    for (Network::Event::Kind kind : KINDS)
    {
        for (const Results::Run& run : results.runs)
        {
            const SweepTotal total(run.sweep, kind);
            const Results::Swept& sum = total.sum;
            if (total.causes == 0)
            {
                continue;
            }
            const std::optional<double> mean = total.GetMeanOutage();
            const char* atLeast = sum.unrecovered > 0 ? "over " : "";
            grid.rows.push_back(
                {kind == Network::Event::SUPPLY ? "node's supplies" : GetKindName(kind),
                 run.GetName(),
                 Text(total.causes),
                 Text(sum.flows),
                 Text(sum.hit),
                 Text(sum.lost),
                 Text(sum.lostInLoops),
                 mean ? atLeast + Milliseconds(*mean) : "-",
                 mean ? atLeast + Milliseconds(sum.worstOutage) : "-",
                 DescribeTotal(names, sum)});
        }
    }
    return grid;
}

Json
SweepToJson(const CauseNames& names, const std::vector<Results::Swept>& sweep)
{
    auto members = CountsOf(SweepTotal(sweep, {}).sum);
    members.emplace_back("causes", Json::Array(sweep, [&](const Results::Swept& swept) {
                             auto own = CountsOf(swept);
                             own.insert(
                                 own.begin(),
                                 {{"kind", GetKindName(SingleCause::FromPublic(swept.cause).kind)},
                                  {"name", names.GetName(SingleCause::FromPublic(swept.cause))}});
                             return Json::Object(own);
                         }));
    return Json::Object(members);
}
} // namespace ns3::supply
