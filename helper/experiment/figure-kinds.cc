// SPDX-License-Identifier: GPL-2.0-only

#include "figure-kinds.h"

#include "helper/output/formats.h"
#include "helper/output/yearly-queries.h"
#include "model/reliability/repair-time.h"
#include "model/support/text.h"

#include <algorithm>
#include <cmath>
#include <iomanip>

namespace ns3::supply
{
namespace
{
using MaybeFigure = std::optional<FigureValue>;

MaybeFigure
AsFigure(const std::optional<double>& value)
{
    return value ? MaybeFigure(FigureValue{*value}) : std::nullopt;
}

bool
CoversAllFlows(const Subject& of, const FlowTally::Figure& figure)
{
    return figure.count > 0 && figure.count == CountFlows(of.results);
}

size_t
GetRunIndex(const Subject& of)
{
    return of.run - of.results.runs.data();
}

/// @param read gives a row's figure, if it has one
template <typename Read>
MaybeFigure
AverageRows(const Subject& of, Read read)
{
    FlowTally::Figure figure;
    for (size_t flow = 0; flow < CountFlows(of.results); ++flow)
    {
        if (const std::optional<double> value = read(GetRow(of.results, flow, GetRunIndex(of))))
        {
            figure.Add(flow, *value);
        }
    }
    return CoversAllFlows(of, figure) ? AsFigure(figure.GetMean()) : std::nullopt;
}

MaybeFigure
ReadPrediction(const Subject& of)
{
    const FlowTally::Figure& predicted = of.tally->comparable;
    return CoversAllFlows(of, predicted) ? AsFigure(predicted.GetMean()) : std::nullopt;
}

MaybeFigure
ReadWorstPrediction(const Subject& of)
{
    return ReadPrediction(of) ? AsFigure(of.tally->comparable.highest) : std::nullopt;
}

MaybeFigure
ReadPredictedMinutes(const Subject& of)
{
    const MaybeFigure predicted = ReadPrediction(of);
    return predicted ? AsFigure(predicted->value * MINUTES_A_YEAR) : std::nullopt;
}

MaybeFigure
ReadPredictedOutages(const Subject& of)
{
    return AverageRows(of, [&](const Results::Row& row) {
        const std::optional<PredictedYear> year = PredictYear(of.results, row);
        return year ? year->outages : std::nullopt;
    });
}

MaybeFigure
ReadLimit(const Subject& of)
{
    return AverageRows(of, [&](const Results::Row& row) {
        const Disconnection* limit = FindLimit(of.results, row);
        return limit ? std::optional(limit->low) : std::nullopt;
    });
}

/// A promise of which it is unknown whether it is kept counts as broken.
MaybeFigure
ReadPromisesKept(const Subject& of)
{
    const std::vector<Results::Row>& rows = of.results.rows;
    const auto promises = std::count_if(rows.begin(), rows.end(), [&](const Results::Row& row) {
        return row.run == GetRunIndex(of) && row.sla;
    });
    return promises > 0 && ReadPrediction(of)
               ? AsFigure(static_cast<double>(of.tally->kept) / static_cast<double>(promises))
               : std::nullopt;
}

MaybeFigure
ReadPathDelay(const Subject& of)
{
    return AverageRows(of, [](const Results::Row& row) {
        const bool hasDelay = row.route && !row.route->delays.empty();
        return hasDelay ? std::optional(row.route->delays[0]) : std::nullopt;
    });
}

MaybeFigure
ReadTrials(const Subject& of)
{
    const FlowTally::OfRun& tally = *of.tally;
    return CoversAllFlows(of, tally.measured)
               ? MaybeFigure(
                     FigureValue{tally.measured.GetMean(), Interval{tally.meanLow, tally.meanHigh}})
               : std::nullopt;
}

/// @tparam withPackets whether to read the years of a simulation, or those of a plan
template <bool withPackets>
MaybeFigure
ReadYears(const Subject& of)
{
    const FlowTally::OfRun& tally = *of.tally;
    return CoversAllFlows(of, tally.minutes) && WasMeasured(of.results) == withPackets
               ? MaybeFigure(FigureValue{tally.minutes.GetMean(),
                                         Interval{tally.minutesLow, tally.minutesHigh}})
               : std::nullopt;
}

/// The totals of a timeline in which anything was sent, or null. One that only comes with a sweep,
/// and has no failure of its own, says nothing.
const DeliveryStats*
FindSent(const Subject& of)
{
    const bool isIdle = !of.run->sweep.empty() && of.run->changes.empty();
    return of.run->total && of.run->total->stats.sent > 0 && !isIdle ? &of.run->total->stats
                                                                     : nullptr;
}

MaybeFigure
ReadDelivered(const Subject& of)
{
    const DeliveryStats* stats = FindSent(of);
    return stats ? AsFigure(static_cast<double>(stats->received) / static_cast<double>(stats->sent))
                 : std::nullopt;
}

MaybeFigure
ReadLongestOutage(const Subject& of)
{
    return FindSent(of) ? AsFigure(FindSent(of)->longestOutage.GetSeconds()) : std::nullopt;
}

MaybeFigure
ReadMeanDelay(const Subject& of)
{
    const DeliveryStats* stats = FindSent(of);
    return stats && stats->received > 0 ? AsFigure(stats->meanDelay.GetSeconds()) : std::nullopt;
}

MaybeFigure
ReadGoodput(const Subject& of)
{
    return FindSent(of) ? AsFigure(of.run->total->goodput) : std::nullopt;
}

MaybeFigure
ReadControlBytes(const Subject& of)
{
    return FindSent(of) ? AsFigure(static_cast<double>(of.run->controlBytes)) : std::nullopt;
}

MaybeFigure
ReadLossUnderLoad(const Subject& of)
{
    const std::optional<Results::UnderLoad>& load = of.run->underLoad;
    return load && load->lost.trials > 0
               ? MaybeFigure(
                     FigureValue{load->lost.probability, Interval{load->lost.low, load->lost.high}})
               : std::nullopt;
}

MaybeFigure
ReadMeanSweptOutage(const Subject& of)
{
    return AsFigure(SweepTotal(of.run->sweep).meanOutage);
}

MaybeFigure
ReadWorstSweptOutage(const Subject& of)
{
    return AsFigure(SweepTotal(of.run->sweep).worstOutage);
}

MaybeFigure
ReadBusiestLink(const Subject& of)
{
    return ShowsTraffic(of.names.scenario, of.results)
               ? AsFigure(FindBusiestLink(*of.run, CapacityMode::PRIMARY))
               : std::nullopt;
}

MaybeFigure
ReadFits(const Subject& of)
{
    return of.run->fit ? AsFigure(of.run->fit->fits ? 1 : 0) : std::nullopt;
}

MaybeFigure
ReadDemandScale(const Subject& of)
{
    return of.run->fit ? AsFigure(of.run->fit->maxFactor) : std::nullopt;
}

/// @tparam member what to read of the purchases
template <double Results::Purchases::*member>
MaybeFigure
ReadPurchases(const Subject& of)
{
    const Results::Purchases* purchases = FindOwnPurchases(of);
    return purchases ? AsFigure(purchases->*member) : std::nullopt;
}

MaybeFigure
ReadPromisesBought(const Subject& of)
{
    const Results::Purchases* purchases = FindOwnPurchases(of);
    if (!purchases)
    {
        return std::nullopt;
    }
    FlowTally::Figure kept;
    for (const Results::Purchases::Flow& flow : purchases->flows)
    {
        if (flow.sla)
        {
            kept.Add(0, flow.keptAfter == true ? 1 : 0);
        }
    }
    return kept.count > 0 ? AsFigure(kept.GetMean()) : std::nullopt;
}

/// The advice is for the routes of the first algorithm. Where no feed helps, it gains nothing.
MaybeFigure
ReadGainOfAdvice(const Subject& of)
{
    const std::vector<Results::Run>& runs = of.results.runs;
    const auto first = std::find_if(runs.begin(), runs.end(), IsOwnProtocol);
    if (!of.results.advice || first == runs.end() || &*first != of.run)
    {
        return std::nullopt;
    }
    const std::vector<Results::Feed>& feeds = *of.results.advice;
    return AsFigure(feeds.empty() ? 0 : 1 - feeds.back().after / feeds.front().before);
}
} // namespace

std::string
FigureKind::Format(double value) const
{
    switch (scale)
    {
    case PROBABILITY:
        return FormatProbability(value);
    case SHARE:
        return value > 0.99 ? FormatDelivered(1 - value) : Fixed(100 * value, 2) + '%';
    default:
        return FormatYearly(value);
    }
}

std::string
FigureKind::FormatDifference(double difference) const
{
    const char* sign = difference > 0 ? "+" : difference < 0 ? "-" : "";
    return scale == SHARE ? Text(sign, std::setprecision(3), 100 * std::abs(difference), '%')
                          : sign + Format(std::abs(difference));
}

const std::vector<FigureKind>&
GetFigureKinds()
{
    using Kind = FigureKind;
    constexpr int LESS = Kind::SHOWN | Kind::LESS_IS_BETTER;
    constexpr int MORE = Kind::SHOWN | Kind::MORE_IS_BETTER;
    // clang-format off
    static const std::vector<FigureKind> KINDS{
        {"sweep_mean_outage", "mean outage in the sweep (s)", Kind::AMOUNT,
         Kind::MEASURED | LESS, ReadMeanSweptOutage, OUTAGE_UNENDED},
        {"sweep_worst_outage", "worst outage in the sweep (s)", Kind::AMOUNT,
         Kind::MEASURED | Kind::LESS_IS_BETTER, ReadWorstSweptOutage, OUTAGE_UNENDED},
        {"load_lost", "share of the demand lost under load", Kind::PROBABILITY,
         Kind::MEASURED | LESS, ReadLossUnderLoad, LOAD_UNSETTLED},
        {"measured_failure_probability", "measured failure probability", Kind::PROBABILITY,
         Kind::MEASURED | LESS, ReadTrials},
        {"measured_minutes_a_year", "measured downtime (minutes a year)", Kind::AMOUNT,
         Kind::MEASURED | LESS, ReadYears<true>},
        {"delivered", "share delivered", Kind::SHARE,
         Kind::MEASURED | MORE, ReadDelivered},
        {"longest_outage", "longest outage (s)", Kind::AMOUNT,
         Kind::MEASURED | LESS, ReadLongestOutage},
        {"mean_delay", "mean delay of what arrived (s)", Kind::AMOUNT,
         Kind::MEASURED | Kind::LESS_IS_BETTER, ReadMeanDelay},
        {"goodput", "goodput (bit/s)", Kind::AMOUNT,
         Kind::MEASURED | Kind::MORE_IS_BETTER, ReadGoodput},
        {"control_bytes", "control traffic (bytes)", Kind::AMOUNT,
         Kind::MEASURED | Kind::LESS_IS_BETTER, ReadControlBytes},
        {"upgraded_failure_probability", "failure probability with the upgrades", Kind::PROBABILITY,
         Kind::SHOWN, ReadPurchases<&Results::Purchases::after>},
        {"upgrade_cost", "cost of the upgrades", Kind::AMOUNT,
         Kind::SHOWN, ReadPurchases<&Results::Purchases::cost>, PROMISE_UNBOUGHT},
        {"upgraded_slas_kept", "share of the promises kept with the upgrades", Kind::SHARE,
         Kind::SHOWN, ReadPromisesBought},
        {"failure_probability", "predicted failure probability", Kind::PROBABILITY,
         LESS, ReadPrediction, "", PREDICTION_BOUNDED},
        {"worst_failure_probability", "weakest flow's failure probability", Kind::PROBABILITY,
         Kind::LESS_IS_BETTER, ReadWorstPrediction, "", PREDICTION_BOUNDED},
        {"minutes_a_year", "predicted downtime (minutes a year)", Kind::AMOUNT,
         0, ReadPredictedMinutes},
        {"outages_a_year", "predicted outages a year", Kind::AMOUNT,
         Kind::LESS_IS_BETTER, ReadPredictedOutages},
        {"simulated_minutes_a_year", "downtime in simulated years (minutes a year)", Kind::AMOUNT,
         Kind::MEASURED | LESS, ReadYears<false>},
        {"slas_kept", "share of the promises kept", Kind::SHARE,
         MORE, ReadPromisesKept},
        {"disconnection_probability", "probability of disconnection", Kind::PROBABILITY,
         Kind::SHOWN, ReadLimit},
        {"path_delay", "primary path's delay (s)", Kind::AMOUNT,
         Kind::LESS_IS_BETTER, ReadPathDelay},
        {"max_utilization", "busiest link's planned load over its capacity", Kind::AMOUNT,
         LESS, ReadBusiestLink},
        {"fits", "share of the runs whose routes fit", Kind::SHARE,
         Kind::SHOWN, ReadFits},
        {"max_demand_scale", "multiple of the demands that fits", Kind::AMOUNT,
         Kind::MORE_IS_BETTER, ReadDemandScale},
        {"advice_gain", "share of the failure probability that new feeds remove", Kind::SHARE,
         Kind::SHOWN, ReadGainOfAdvice}};
    // clang-format on
    return KINDS;
}

const Results::Purchases*
FindOwnPurchases(const Subject& run)
{
    const std::optional<Results::Purchases>& purchases = run.results.upgrades;
    return purchases && purchases->algorithm == run.run->algorithm ? &*purchases : nullptr;
}

const FigureKind*
FindFigureKind(const std::string& name)
{
    const std::vector<FigureKind>& kinds = GetFigureKinds();
    const auto found = std::find_if(kinds.begin(), kinds.end(), [&](const FigureKind& kind) {
        return kind.name == name;
    });
    return found == kinds.end() ? nullptr : &*found;
}
} // namespace ns3::supply
