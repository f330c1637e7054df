// SPDX-License-Identifier: GPL-2.0-only

#include "yearly-columns.h"

#include "descriptions.h"
#include "model/reliability/events.h"
#include "model/reliability/repair-time.h"
#include "model/years/year-tally.h"
#include "yearly-queries.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
/// Gets a figure of a record's predicted year, which is unknown if the record has no such year.
/// @param find gives that year, or an optional of it
template <typename Find, typename Figure>
auto
FromYear(Find find, Figure figure)
{
    return [=](const Subject& of) {
        const std::optional<PredictedYear> year = find(of);
        using Value = Unwrapped<std::decay_t<decltype(std::invoke(figure, *year))>>;
        return year ? std::optional<Value>(std::invoke(figure, *year)) : std::nullopt;
    };
}

/// CSV is written in parts, so what decides on its columns must be the same for all rows.
bool
KnowsRepairTimes(const Subject& of)
{
    return Conditions(of.results).statesRepairTime ||
           !Events::GetEndRates(of.names.network).empty();
}

bool
MayHaveSla(const Subject& of)
{
    const std::vector<Scenario::Flow>& flows = of.names.scenario.flows;
    return of.row->sla || (of.row == of.results.rows.data() &&
                           std::any_of(flows.begin(), flows.end(), [](const Scenario::Flow& flow) {
                               return flow.sla.has_value();
                           }));
}

/// Has a table show a column only if some row has a value for it.
template <typename Value>
void
ShowIfKnown(const ColumnEntry<Value>& entry)
{
    entry.When(&Column::isInTable,
               [get = entry.get](const Subject& of) { return get(of).has_value(); });
}

/// Has a table show a column only if some row has a value above 0.
void
ShowIfPositive(const ColumnEntry<double>& entry)
{
    entry.When(&Column::isInTable, [get = entry.get](const Subject& of) { return get(of) > 0; });
}

/// One figure if the bounds round to it, or else both.
std::string
FormatMinutesOf(const PredictedYear& year)
{
    const std::string least = FormatYearly(year.leastFailure * MINUTES_A_YEAR);
    const std::string most = FormatYearly(year.GetMinutes());
    return least == most ? least : least + " to " + most;
}

std::string
FormatAvailabilityOf(const PredictedYear& year)
{
    const std::string least = FormatDelivered(year.failure);
    return (least == FormatDelivered(year.leastFailure) ? "" : "at least ") + least;
}

/// The columns that lead a table of probabilities, and say the same in a planner's units.
/// @param find gives a record's predicted year, or an optional of it
template <typename Part, typename Find>
void
AddLeadingColumns(const ColumnGroup<Part>& part, Find find, uint32_t tables)
{
    for (const auto& [heading, format] :
         {std::pair{"availability", &FormatAvailabilityOf}, {"minutes a year", &FormatMinutesOf}})
    {
        const auto get = [find, format = format](const Subject& of) -> std::optional<std::string> {
            if (const std::optional<PredictedYear> year = find(of))
            {
                return format(*year);
            }
            // Nothing is predicted for most baselines, so their trials stand in.
            const Estimate measured = HasTrials(*of.row) ? of.row->trials->failure : Estimate();
            const PredictedYear seen{measured.probability, measured.probability, {}, {}};
            return KnownIf(measured.hits > 0, "measured " + format(seen));
        };
        ShowIfKnown(part.Add(get).Table(tables, heading).Rank(-1));
    }
}

/// The figures that a route and a limit both have.
/// @param place theirs in CSV
/// @param prefix of their names in CSV
template <typename Part, typename Find>
void
AddPredictedYear(const ColumnGroup<Part>& part,
                 Find find,
                 TableKind table,
                 int place,
                 const std::string& prefix)
{
    const auto formatNines = [](double nines) {
        return Fixed(std::floor(100 * nines + 1e-9) / 100, 2);
    };
    const auto formatMinutes = [find](const Subject& of) { return FormatMinutesOf(*find(of)); };
    const auto formatKept = [](bool isKept, const Subject& of) {
        return (isKept ? "keeps " : "MISSES ") + FormatSla(*of.row->sla);
    };
    const auto hasPart = [has = part.find](const Subject& of) { return has(of) != nullptr; };
    const auto isTimed = [hasPart](const Subject& of) {
        return hasPart(of) && KnowsRepairTimes(of);
    };
    const auto hasOutages = [hasPart, find](const Subject& of) {
        return hasPart(of) && FromYear(find, &PredictedYear::outages)(of);
    };

    part.Add("nines", FromYear(find, &PredictedYear::GetNines))
        .Csv(place, prefix + "nines")
        .Table(table, "nines", formatNines);
    part.Add("minutes_a_year", FromYear(find, &PredictedYear::GetMinutes))
        .Csv(place, prefix + "minutes_a_year")
        .Table(table, "minutes", formatMinutes);
    ShowIfKnown(part.Add("outages_a_year", FromYear(find, &PredictedYear::outages))
                    .When(&Column::isInJson, hasOutages)
                    .Csv(place, prefix + "outages_a_year")
                    .When(&Column::isInCsv, isTimed)
                    .Table(table, "outages", FormatYearly));
    ShowIfKnown(part.Add("mean_outage", FromYear(find, &PredictedYear::GetMeanOutage))
                    .When(&Column::isInJson, hasOutages)
                    .Csv(place, prefix + "mean_outage")
                    .When(&Column::isInCsv, isTimed)
                    .Table(table, "mean outage", FormatRoughDuration));
    ShowIfKnown(part.Add("meets_sla", FromYear(find, &PredictedYear::MeetsSla))
                    .When(&Column::isInJson,
                          [hasPart](const Subject& of) { return hasPart(of) && of.row->sla; })
                    .Csv(place, prefix + "meets_sla")
                    .When(&Column::isInCsv,
                          [hasPart](const Subject& of) { return hasPart(of) && MayHaveSla(of); })
                    .Table(table, "sla", formatKept)
                    .Rank(2));
}

std::optional<double>
GetMinutesOfEnds(const Results::Row& row)
{
    return row.endsDown ? std::optional(*row.endsDown * MINUTES_A_YEAR) : std::nullopt;
}

std::string
NotePromise(const Results::Row& row, const Subject& of)
{
    const std::optional<PredictedYear> year = PredictYear(of.results, row);
    std::string note = year ? QualifyPromise(row, *year) : "";
    if (year && year->MeetsSla() == true && row.endsDown > GetAllowance(*row.sla))
    {
        note += note.empty() ? "not if the ends count" : "; not if the ends count";
    }
    const std::string mark = MarkGuessedFailure(row);
    return note + (note.empty() || mark.empty() ? "" : "; ") + mark;
}

/// @param place theirs in CSV
void
AddLivedYears(const ColumnGroup<YearlyDowntime>& years, int place, const std::string& prefix)
{
    using Years = YearlyDowntime;
    const TableKind table = YEARS_TABLE;
    const auto add = [&](const char* key, double Years::*member) {
        return years.Add(key, [member](const Years& y) { return KnownIf(y.count > 0, y.*member); })
            .Csv(place, prefix + key);
    };
    years.Add("count", &Years::count).Csv(place, prefix + "count").Table(table, "years");
    years.Add("hits", &Years::hits);
    years.Add("sampling", [](const Years& y) { return y.isRare ? "rare" : "plain"; });
    add("minutes_a_year", &Years::minutes).Table(table, "mean", FormatYearly);
    add("ci_low", &Years::low);
    add("ci_high", &Years::high);
    years
        .Add([](const Years& y) {
            return KnownIf(y.count > 0, FormatYearly(y.low) + " to " + FormatYearly(y.high));
        })
        .Table(table, "95% interval");
    add("outages_a_year", &Years::outages).Table(table, "outages", FormatYearly).Rank(1);
    add("minutes_p50", &Years::minutesP50).Table(table, "median", FormatYearly);
    add("minutes_p95", &Years::minutesP95).Table(table, "95%", FormatYearly);
    add("minutes_p99", &Years::minutesP99).Table(table, "99%", FormatYearly);

    const auto missed = years.Of(&Years::slaMissed).Nest("sla_missed");
    const auto mayMiss = [has = years.find](const Subject& of) {
        return has(of) && MayHaveSla(of);
    };
    for (const auto& [key, member] : {std::pair{"probability", &Estimate::probability},
                                      {"ci_low", &Estimate::low},
                                      {"ci_high", &Estimate::high}})
    {
        missed.Add(key, member)
            .Csv(place, Text(prefix, "sla_missed_", key))
            .When(&Column::isInCsv, mayMiss);
    }
    missed.Add("hits", &Estimate::hits);
    missed.Add(FormatYearsMissed).Table(table, "years that miss the sla").Rank(2);
}
} // namespace

void
AddYearlyColumns(const ColumnGroup<Results::Row>& row)
{
    using Row = Results::Row;
    const auto find = [](const Subject& of) { return PredictYear(of.results, *of.row); };
    const auto isTimed = [](const Subject& of) { return of.row && KnowsRepairTimes(of); };
    const auto hasSla = [](const Subject& of) { return of.row && MayHaveSla(of); };
    AddLeadingColumns(row.If([](const Subject& of) { return !of.row->timeline; }),
                      find,
                      FLOW_TABLES);
    AddPredictedYear(row, find, YEAR_TABLE, 62, "");
    row.Add("sla", &Row::sla).Optional().Csv(63).When(&Column::isInCsv, hasSla);
    row.Add("failovers_a_year", FromYear(find, &PredictedYear::failovers))
        .Optional()
        .Csv(64)
        .When(&Column::isInCsv, isTimed);
    for (const auto& [key, heading, member] :
         {std::tuple{"failover_minutes", "+ failovers", &PredictedYear::failoverMinutes},
          {"boot_minutes", "+ boots", &PredictedYear::bootMinutes},
          {"takeover_minutes", "+ takeovers", &PredictedYear::takeOverMinutes}})
    {
        ShowIfPositive(row.Add(key, FromYear(find, member))
                           .Optional()
                           .Csv(64)
                           .When(&Column::isInCsv, isTimed)
                           .Table(YEAR_TABLE, heading, FormatYearly));
    }
    row.Add("meets_sla_with_recovery", FromYear(find, &PredictedYear::MeetsSlaWithRecovery))
        .Optional()
        .Csv(64)
        .When(&Column::isInCsv, [=](const Subject& of) { return isTimed(of) && hasSla(of); });
    row.Add("ends_spared", [](const Subject& of) { return !Conditions(of.results).endsFail; })
        .Csv(65);
    ShowIfKnown(
        row.Add("ends_minutes_a_year", GetMinutesOfEnds)
            .Optional()
            .Csv(65)
            .Table(YEAR_TABLE | LIMIT_YEAR_TABLE | YEARS_TABLE, "ends' own minutes", FormatYearly)
            .Rank(3));
    row.Add(NotePromise).Note(YEAR_TABLE);
    row.Add(MarkGuessedFailure)
        .Note(LIMIT_YEAR_TABLE | YEARS_TABLE)
        .When(&Column::isInTable,
              [](const Subject& of) { return !MarkGuessedFailure(*of.row).empty(); });

    AddLivedYears(row.Of(&Row::years).Nest("years"), 67, "years_");
    AddLivedYears(row.Of(&Row::measuredYears).Nest("measured").Nest("years"),
                  68,
                  "measured_years_");
}

void
AddYearOfLimit(const ColumnGroup<Disconnection>& limit)
{
    const auto find = [](const Subject& of) {
        return std::optional(PredictYear(*FindLimit(of.results, *of.row), *of.row));
    };
    AddLeadingColumns(limit, find, LIMIT_TABLE);
    AddPredictedYear(limit, find, LIMIT_YEAR_TABLE, 66, "disconnection_");
}
} // namespace ns3::supply
