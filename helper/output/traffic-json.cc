// SPDX-License-Identifier: GPL-2.0-only

#include "traffic-json.h"

#include "model/capacity/capacity-problem.h"
#include "model/results/result-access.h"

namespace ns3::supply
{
namespace
{
std::vector<Json::Member>
NameLink(const Scenario& scenario, const LinkLoad& link)
{
    return {{"link", link.link},
            {"source", scenario.topology.nodes[link.source].id},
            {"target", scenario.topology.nodes[link.target].id},
            {"capacity", link.capacity}};
}

std::optional<Json>
WorstCauseToJson(const CauseNames& names, const LinkLoad& link)
{
    if (!link.worstCause)
    {
        return std::nullopt;
    }
    return Json::Object({{"kind", GetKindName(SingleCause::FromPublic(*link.worstCause).kind)},
                         {"name", names.GetName(SingleCause::FromPublic(*link.worstCause))}});
}

Json
FitToJson(const CauseNames& names, const Results::Run& run)
{
    const CapacityFit& fit = *run.fit;
    std::vector<Json> overloaded;
    for (const LinkLoad& link : run.links)
    {
        if (const double load = GetCoveredLoad(link, fit.mode);
            load > link.capacity * (1 + LOAD_ROUNDING))
        {
            std::vector<Json::Member> members = NameLink(names.scenario, link);
            members.emplace_back("load", load);
            members.emplace_back("cause",
                                 fit.mode == CapacityMode::PROTECTED ? WorstCauseToJson(names, link)
                                                                     : std::nullopt);
            overloaded.push_back(Json::Object(members));
        }
    }
    return Json::Object({{"algorithm", run.algorithm},
                         {"mode", GetModeName(fit.mode)},
                         {"fits", fit.fits},
                         {"proved_impossible", fit.isImpossible},
                         {"max_utilization", fit.maxUtilization},
                         {"expected_loss", fit.expectedLoss},
                         {"lower_bound", fit.lowerBound},
                         {"max_demand_scale", fit.maxFactor},
                         {"max_demand_scale_bound", fit.maxFactorBound},
                         {"moved", fit.moved},
                         {"overloaded", Json::Array(overloaded)}});
}

Json
LinkToJson(const CauseNames& names, const LinkLoad& link)
{
    std::vector<Json::Member> members = NameLink(names.scenario, link);
    members.emplace_back("planned", link.planned);
    if (link.plannedWorst)
    {
        members.insert(
            members.end(),
            {{"planned_worst", link.plannedWorst}, {"worst_cause", WorstCauseToJson(names, link)}});
    }
    if (link.measured)
    {
        members.insert(members.end(),
                       {{"measured", link.measured}, {"peak", link.peak}, {"drops", link.drops}});
    }
    for (const auto& [name, load] : {std::pair{"before", link.before}, {"during", link.during}})
    {
        if (load)
        {
            members.emplace_back(
                name,
                Json::Object({{"planned", load->planned}, {"measured", load->measured}}));
        }
    }
    return Json::Object(members);
}

Json
LoadsToJson(const CauseNames& names, const Results::Run& run)
{
    std::vector<Json::Member> members{{"routing", run.routing}};
    if (!run.algorithm.empty())
    {
        members.emplace_back("algorithm", run.algorithm);
    }
    if (run.interval > 0)
    {
        members.emplace_back("interval", run.interval);
    }
    const auto idOf = [&](uint32_t node) { return names.scenario.topology.nodes[node].id; };
    for (const auto& [name, stretch] : {std::pair{"before", run.before}, {"during", run.during}})
    {
        if (stretch)
        {
            members.emplace_back(
                name,
                Json::Object({{"start", stretch->start},
                              {"end", stretch->end},
                              {"nodes_down", Json::Array(stretch->nodesDown, idOf)},
                              {"links_down", Json::Array(stretch->linksDown)}}));
        }
    }
    members.emplace_back("links",
                         Json::Array(
                             run.links,
                             [&](const LinkLoad& link) { return LinkToJson(names, link); },
                             ",\n   "));
    return Json::Object(members);
}
} // namespace

std::vector<Json::Member>
TrafficMembers(const CauseNames& names, const Results& results)
{
    std::vector<Json> fits;
    std::vector<Json> loads;
    for (const Results::Run& run : results.runs)
    {
        if (run.fit)
        {
            fits.push_back(FitToJson(names, run));
        }
        if (!run.links.empty())
        {
            loads.push_back(LoadsToJson(names, run));
        }
    }
    std::vector<Json::Member> members;
    for (const auto& [name, list] : {std::pair{"capacity", &fits}, {"loads", &loads}})
    {
        if (!list->empty())
        {
            members.emplace_back(name, Json::Array(*list));
        }
    }
    return members;
}

Json
UnderLoadToJson(const Results::UnderLoad& underLoad)
{
    const auto toJson = [](const Estimate& share) {
        return Json::Object(
            {{"share", share.trials > 0 ? std::optional(share.probability) : std::nullopt},
             {"hits", share.hits},
             {"ci_low", share.low},
             {"ci_high", share.high}});
    };
    const Estimate& lost = underLoad.lost;
    return Json::Object(
        {{"trials", lost.trials},
         {"delivered", lost.trials > 0 ? std::optional(1 - lost.probability) : std::nullopt},
         {"lost", toJson(lost)},
         {"lost_to_congestion", toJson(underLoad.congested)},
         {"end_down", toJson(underLoad.endsDown)},
         {"lost_with_nothing_down", underLoad.lostWithNothingDown},
         {"unsteady_trials", underLoad.unsteady}});
}
} // namespace ns3::supply
