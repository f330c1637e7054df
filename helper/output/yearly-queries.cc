// SPDX-License-Identifier: GPL-2.0-only

#include "yearly-queries.h"

#include "model/reliability/repair-time.h"
#include "model/support/message.h"
#include "model/years/year-tally.h"

#include <cmath>
#include <iomanip>

namespace ns3::supply
{
double
PredictedYear::GetMinutes() const
{
    return failure * MINUTES_A_YEAR;
}

std::optional<double>
PredictedYear::GetNines() const
{
    return failure > 0 ? std::optional(std::abs(std::log10(failure))) : std::nullopt;
}

std::optional<double>
PredictedYear::GetMeanOutage() const
{
    return outages > 0 ? std::optional(leastFailure * SECONDS_A_YEAR / *outages) : std::nullopt;
}

std::optional<bool>
PredictedYear::MeetsSla() const
{
    const double most = failure + takeOverMinutes.value_or(0) / MINUTES_A_YEAR;
    if (!sla || IsPromiseWithinInterval() ||
        (leastFailure <= GetAllowance(*sla) && most > GetAllowance(*sla)))
    {
        return std::nullopt;
    }
    return failure <= GetAllowance(*sla);
}

bool
PredictedYear::IsPromiseWithinInterval() const
{
    return sla && interval && interval->low <= GetAllowance(*sla) &&
           interval->high > GetAllowance(*sla);
}

std::optional<bool>
PredictedYear::MeetsSlaWithRecovery() const
{
    if (!sla || !failoverMinutes || !bootMinutes)
    {
        return std::nullopt;
    }
    PredictedYear prolonged = *this;
    prolonged.failure += (*failoverMinutes + *bootMinutes) / MINUTES_A_YEAR;
    prolonged.leastFailure = prolonged.failure;
    return prolonged.MeetsSla();
}

PredictedYear
PredictYear(const Disconnection& limit, const Results::Row& row)
{
    PredictedYear year{limit.high, limit.low, row.sla, limit.outagesAYear};
    year.interval = limit.interval;
    return year;
}

std::optional<PredictedYear>
PredictYear(const Results& results, const Results::Row& row)
{
    if (row.takesAnyPath)
    {
        const Disconnection* limit = FindLimit(results, row);
        return limit ? std::optional(PredictYear(*limit, row)) : std::nullopt;
    }
    if (!row.route || (WasMeasured(results) && Conditions(results).reroutes))
    {
        return std::nullopt;
    }
    const Evaluation& evaluation = row.evaluation;
    PredictedYear year{evaluation.failureProbability,
                       evaluation.failureProbability,
                       row.sla,
                       evaluation.outagesAYear,
                       evaluation.failoversAYear};
    year.interval = evaluation.interval;
    if (evaluation.failoversAYear)
    {
        year.failoverMinutes = *evaluation.failoversAYear * row.failoverTime / 60;
    }
    if (evaluation.bootSecondsAYear)
    {
        year.bootMinutes = *evaluation.bootSecondsAYear / 60;
    }
    if (row.takeOvers)
    {
        year.takeOverMinutes = *row.takeOvers * MINUTES_A_YEAR;
    }
    return year;
}

std::string
QualifyPromise(const Results::Row& row, const PredictedYear& year)
{
    if (year.IsPromiseWithinInterval())
    {
        return "the sample is too small to judge the promise";
    }
    if (row.sla && !year.MeetsSla() && year.takeOverMinutes)
    {
        return "takeovers may break the promise";
    }
    if (year.MeetsSla() != true)
    {
        return "";
    }
    if (row.takesAnyPath)
    {
        return "without convergence and boot times";
    }
    return year.MeetsSlaWithRecovery() == false ? "not with failovers and boot times" : "";
}

bool
DoTakeOversMatter(double takeOvers, double failure)
{
    return takeOvers > failure / 20;
}

const YearlyDowntime*
FindYears(const Results::Row& row)
{
    const std::optional<YearlyDowntime>& years = row.years ? row.years : row.measuredYears;
    return years ? &*years : nullptr;
}

std::string
FormatYearsMissed(const Estimate& missed)
{
    const auto inPercent = [](double share) {
        return Text(std::setprecision(3), 100 * share, '%');
    };
    return Text("{} ({} to {})",
                inPercent(missed.probability),
                inPercent(missed.low),
                inPercent(missed.high));
}

std::string
FormatSla(double sla)
{
    return Text(std::setprecision(14), 100 * sla, '%');
}
} // namespace ns3::supply
