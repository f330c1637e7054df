// SPDX-License-Identifier: GPL-2.0-only

#include "service-columns.h"

#include "descriptions.h"
#include "model/scenario/services.h"
#include "service-queries.h"

#include <boost/algorithm/string/replace.hpp>
#include <cmath>
#include <tuple>

namespace ns3::supply
{
namespace
{
std::string
JoinWithSemicolons(const Cells& nodes)
{
    return boost::join(nodes, ";");
}

/// Whether the study may have routes of more than two paths.
bool
AllowsManyPaths(const Subject& of)
{
    return of.results.settings.count("paths") != 0 ||
           IfAnyFlow([](const Scenario::Flow& flow) { return flow.paths.size() > 2; })(of);
}

std::string
FormatTimes(double ratio)
{
    return std::isfinite(ratio) ? FormatRatio(ratio) : "infinite";
}

std::optional<double>
KnownIfFinite(double value)
{
    return KnownIf(std::isfinite(value), value);
}

void
AddWishColumns(const ColumnGroup<Results::Row>& row)
{
    const auto flow =
        row.Of([](const Subject& of) { return &of.names.scenario.flows[of.row->flow]; });
    const auto nameSome = [](const std::vector<uint32_t>& nodes, const Subject& of) {
        return KnownIf(!nodes.empty(), NameNodes(nodes, of));
    };
    flow.Of(&Scenario::Flow::targets)
        .In(flow.objects | AUDIT_OBJECT | MAINTENANCE_OBJECT)
        .Add("targets", nameSome)
        .Optional()
        .Csv(78, "", JoinWithSemicolons)
        .When(&Column::isInCsv, IfAnyFlow(HasTargets));
    flow.Of(&Scenario::Flow::avoid)
        .Add("avoid", nameSome)
        .Optional()
        .Csv(79, "", JoinWithSemicolons)
        .When(&Column::isInCsv, IfAnyFlow(IsConstrained));
    flow.Of(&Scenario::Flow::via)
        .Add("via", [](uint32_t node, const Subject& of) { return of.names.NameNode(node); })
        .Csv(80)
        .When(&Column::isInCsv, IfAnyFlow(IsConstrained));
}

void
AddFurtherPathColumns(const ColumnGroup<Results::Row>& row)
{
    const auto route = row.Of(&Results::Row::route);
    route.Add("further_paths_proved", &Route::furtherPathsProved)
        .Optional()
        .Csv(81)
        .When(&Column::isInCsv, AllowsManyPaths);
    const auto isBySla = [](const Subject& of) {
        const auto setting = of.results.settings.find("paths");
        return setting != of.results.settings.end() && setting->second == "sla";
    };
    route.If([=](const Subject& of) { return isBySla(of) && of.row->sla && !of.row->isGiven; })
        .Add("sla_impossible", &Route::isSlaImpossible)
        .Csv(82)
        .When(&Column::isInCsv, isBySla);
    row.If([](const Subject& of) {
           return of.row->route &&
                  (of.row->route->paths.size() > 2 || !of.row->evaluation.hasAllSmallestCuts);
       })
        .Of(&Results::Row::evaluation)
        .Add("min_cuts_complete", &Evaluation::hasAllSmallestCuts)
        .Csv(83)
        .When(&Column::isInCsv, AllowsManyPaths);
}

/// Some notes on a row, and last whether its failure probability rests on a guess.
std::string
JoinWithGuess(Cells notes, const Results::Row& row)
{
    if (std::string guess = MarkGuessedFailure(row); !guess.empty())
    {
        notes.push_back(std::move(guess));
    }
    return boost::join(notes, ", ");
}

std::string
DescribeAudit(const Results::Audit& audit, const Subject& of)
{
    const Route& given = *of.row->route;
    Cells notes;
    if (given.paths.empty())
    {
        notes.emplace_back("what was given is no route");
    }
    else if (given.paths.size() == 2 && !given.IsDisjoint())
    {
        notes.emplace_back("given paths are not disjoint");
    }
    if (audit.best.paths.empty())
    {
        notes.emplace_back("no route keeps its limits");
    }
    else if (audit.best.optimal != true)
    {
        notes.emplace_back("best not proved");
    }
    else if (GetGap(*of.row) < 1)
    {
        notes.emplace_back("given shares more than the search may, or breaks a limit");
    }
    return JoinWithGuess(std::move(notes), *of.row);
}

void
AddAuditColumns(const ColumnGroup<Results::Row>& row)
{
    using Audit = Results::Audit;
    const Column::Test hasAny = IfAnyFlow(HasGivenRoute);
    row.Add("given", [](const Results::Row& own) { return KnownIf(own.isGiven, true); })
        .Optional()
        .Csv(84)
        .When(&Column::isInCsv, hasAny);
    const auto nested = row.Of(&Results::Row::audit).Nest("audit");
    const auto audit = nested.In(nested.objects | AUDIT_OBJECT);
    const auto best = audit.Of(&Audit::best);
    audit.Add([](const Subject& of) { return of.names.scenario.flows[of.row->flow].paths.size(); })
        .Table(AUDIT_TABLE, "paths");
    for (const auto& [key, heading, member] :
         {std::tuple{"given_failure_probability", "given", &Audit::givenFailure},
          {"best_failure_probability", "best", &Audit::bestFailure}})
    {
        audit.Add(key, member)
            .Csv(85)
            .When(&Column::isInCsv, hasAny)
            .Table(AUDIT_TABLE, heading, FormatProbability);
    }
    audit.Add("gap", [](const Subject& of) { return KnownIfFinite(GetGap(*of.row)); })
        .Csv(86)
        .When(&Column::isInCsv, hasAny);
    audit.Add([](const Subject& of) { return GetGap(*of.row); })
        .Table(AUDIT_TABLE, "given x best", FormatTimes);
    best.Add("best_paths", NamePaths).Csv(87, "", JoinPaths).When(&Column::isInCsv, hasAny);
    best.Add("best_links", &Route::links);
    best.Add("best_optimal", &Route::optimal).Csv(88).When(&Column::isInCsv, hasAny);
    audit.Add(DescribeAudit).Note(AUDIT_TABLE);
}

std::string
DescribeMaintenanceOfRow(const Results::Maintenance& out, const Subject& of)
{
    Cells notes;
    if (!out.pathsLeft)
    {
        notes.emplace_back("takes any path");
    }
    if (!out.exact)
    {
        notes.emplace_back(out.pathsLeft ? "sampled" : "upper bounds");
    }
    return JoinWithGuess(std::move(notes), *of.row);
}

void
AddMaintenanceColumns(const ColumnGroup<Results::Row>& row)
{
    using Maintenance = Results::Maintenance;
    const auto hasAny = [](const Subject& of) { return HasMaintenance(of.names.scenario); };
    const auto nested = row.Of(&Results::Row::maintenance).Nest("maintenance");
    const auto out = nested.In(nested.objects | MAINTENANCE_OBJECT);
    const auto inWords = [](const std::string& name) {
        return boost::replace_all_copy(name, "_", " ");
    };
    out.Add("effect",
            [](const Subject& of) { return std::string(GetEffectName(GetEffect(*of.row))); })
        .Csv(89, "maintenance_effect")
        .When(&Column::isInCsv, hasAny)
        .Label(MAINTENANCE_TABLE, "effect", inWords);
    const auto outOfAll = [](uint32_t left, const Subject& of) {
        return Text(left, " of ", of.row->route->paths.size());
    };
    out.Add("paths_left", &Maintenance::pathsLeft)
        .Csv(90)
        .When(&Column::isInCsv, hasAny)
        .Table(MAINTENANCE_TABLE, "paths left", outOfAll);
    out.Add("failure_probability_before", &Maintenance::failureBefore)
        .Csv(91)
        .When(&Column::isInCsv, hasAny)
        .Table(MAINTENANCE_TABLE, "before", FormatProbability);
    out.Add("failure_probability", &Maintenance::failureDuring)
        .Table(MAINTENANCE_TABLE, "during", FormatProbability);
    out.Add([](const Maintenance& own) { return own.failureDuring / own.failureBefore; })
        .Table(MAINTENANCE_TABLE, "during x before", FormatTimes);
    out.Add("exact", &Maintenance::exact);
    out.Add(DescribeMaintenanceOfRow).Note(MAINTENANCE_TABLE);
}
} // namespace

Column::Test
IfAnyFlow(bool (*has)(const Scenario::Flow&))
{
    // One record is enough to get the column, and so only the first goes through the flows.
    return [has](const Subject& of) {
        return of.row == of.results.rows.data() && FindFlow(of.names.scenario, has);
    };
}

Cells
NameNodes(const std::vector<uint32_t>& nodes, const Subject& of)
{
    return ConvertEach(nodes, [&](uint32_t node) { return of.names.NameNode(node); });
}

std::vector<Cells>
NamePaths(const Route& route, const Subject& of)
{
    return ConvertEach(route.paths, [&](const Path& path) { return NameNodes(path, of); });
}

std::string
JoinPaths(const std::vector<Cells>& paths)
{
    const auto joinPath = [](const Cells& nodes) { return boost::join(nodes, " > "); };
    return boost::join(ConvertEach(paths, joinPath), " | ");
}

void
AddServiceColumns(const ColumnGroup<Results::Row>& row)
{
    AddWishColumns(row);
    AddFurtherPathColumns(row);
    AddAuditColumns(row);
    AddMaintenanceColumns(row);
}
} // namespace ns3::supply
