// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FIGURE_KINDS_H
#define SUPPLY_ROUTING_FIGURE_KINDS_H

#include "helper/output/study-view.h"

namespace ns3::supply
{
// The cautions under which a figure is only a bound.
constexpr const char* OUTAGE_UNENDED = "an outage outlasted the sweep";
constexpr const char* LOAD_UNSETTLED = "the loss under load may be higher";
constexpr const char* PREDICTION_BOUNDED = "the prediction is an upper bound";
constexpr const char* PROMISE_UNBOUGHT = "the upgrades do not keep every promise";

/// One figure of one protocol or algorithm in one run.
struct FigureValue
{
    double value;
    std::optional<Interval> interval{}; ///< From the run's own trials or years.
};

/// A figure that an experiment keeps of each run.
struct FigureKind
{
    enum Scale
    {
        PROBABILITY,
        SHARE, ///< From 0 to 1 too, but shown as a percentage.
        AMOUNT
    };

    enum Traits
    {
        MEASURED = 1, ///< It comes from packets or from simulated years, and not from a formula.
        SHOWN = 2,    ///< Tables and curves have it, and not only JSON and CSV.
        LESS_IS_BETTER = 4, ///< Protocols are compared by it.
        MORE_IS_BETTER = 8  ///< Protocols are compared by it, the other way round.
    };

    bool Is(int anyOfTraits) const
    {
        return (traits & anyOfTraits) != 0;
    }

    std::string Format(double value) const;
    std::string FormatDifference(double difference) const;

    const char* name;  ///< In JSON and CSV.
    const char* title; ///< For people, with the unit.
    Scale scale;
    int traits;
    /// Gives nothing unless every flow has the figure, since other means would not be comparable.
    std::optional<FigureValue> (*read)(const Subject& run);
    const char* tooLowIf{""};  ///< The caution under which the truth may be higher, if any.
    const char* tooHighIf{""}; ///< The caution under which the truth may be lower, if any.
};

/// In the order in which they are shown. Of those that an experiment has, the first leads.
const std::vector<FigureKind>& GetFigureKinds();

/// The purchases, if they were chosen for the routes of this run's algorithm; or null.
const Results::Purchases* FindOwnPurchases(const Subject& run);

/// @return null if there is none of that name
const FigureKind* FindFigureKind(const std::string& name);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FIGURE_KINDS_H
