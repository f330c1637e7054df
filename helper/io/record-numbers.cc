// SPDX-License-Identifier: GPL-2.0-only

// The ways in which a record can give a number or a probability.

#include "model/support/input-limits.h"
#include "record.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
/// Shifting the exponent makes 1.1% exactly 0.011, and 7 ms 0.007, which multiplying would not.
double
ToBaseUnit(const std::string& number, double value, double unit)
{
    const auto exponent = static_cast<int>(std::lround(std::log10(unit)));
    const bool shifts = exponent < 0 && std::abs(unit * std::pow(10, -exponent) - 1) < 1e-12 &&
                        number.find_first_of("eE") == std::string::npos;
    return shifts ? ToNumber(number + 'e' + std::to_string(exponent)).value_or(0) : value * unit;
}

/// By more than the rounding of a published figure would explain.
bool
Disagree(double a, double b)
{
    return std::abs(a - b) > 0.05 * std::max(std::abs(a), std::abs(b));
}

/// The unit after the number, or without one that of the heading.
/// @return nothing if neither has one, or if it is unknown
std::optional<double>
FindStatedUnit(const TypedNumber& typed, const Meaning& meaning)
{
    if (typed.unit.empty())
    {
        return meaning.unit;
    }
    const Quantity quantity = GetQuantity(meaning.term);
    if (quantity == Quantity::FRACTION && typed.unit == "%")
    {
        return 0.01;
    }
    return FindUnit(quantity, typed.unit);
}

bool
MeansNone(std::string_view text)
{
    const std::string word = Normalise(text);
    return word == "none" || word == "no";
}

/// A bare 8 could be hours or minutes, and either guess would change the results many times over.
bool
NeedsUnitOfTime(Term term)
{
    return term == Term::MTTR_SD || term == Term::BATTERY || term == Term::GENERATOR_TIME ||
           term == Term::BOOT_TIME;
}

bool
IsNorthward(Term term)
{
    return term == Term::LATITUDE || term == Term::Y;
}

/// An angle in degrees, minutes and seconds, or a time as a clock shows it.
std::optional<double>
FromAngleOrClock(std::string_view text, Term term)
{
    if (GetQuantity(term) == Quantity::ANGLE)
    {
        return ToDegrees(text, IsNorthward(term) ? "NS" : "EW");
    }
    return GetQuantity(term) == Quantity::TIME ? FromClock(text) : std::nullopt;
}
} // namespace

/// For a number that has no unit, and whose heading has none.
std::optional<double>
Record::UnitOfBare(const Cell& cell, double number, bool quietly) const
{
    const Term term = cell.heading->meaning->term;
    if (term == Term::BANDWIDTH && GetInput().demandUnit)
    {
        return GetInput().demandUnit;
    }
    // 100 could be anything; a million or more can only be bits a second.
    if (term == Term::DELAY || (term == Term::CAPACITY && number < 1e6) ||
        (term == Term::BANDWIDTH && number != 0 && number < 1e6))
    {
        if (!quietly)
        {
            Reject(cell,
                   term == Term::DELAY ? " is no time with a unit, such as 5ms, and no heading "
                                         "such as delay_ms gives one"
                                       : Text(" is no speed with a unit, such as 10Gbps, and no "
                                              "heading such as {}_mbps gives one",
                                              GetName(term)));
        }
        return std::nullopt;
    }
    if (NeedsUnitOfTime(term) && number != 0)
    {
        if (!quietly)
        {
            Reject(
                cell,
                Text(" is no time with a unit, such as 8h, and no heading such as {}_h gives one",
                     GetName(term)));
        }
        return std::nullopt;
    }
    if (term == Term::MTTF || term == Term::MTTR)
    {
        GetInput().WarnOnce("hours",
                            cell.line,
                            cell.heading->text,
                            " has no unit, so mean times are taken for hours");
        GetInput().isTimeUnitGuessed = true;
        return 3600;
    }
    if ((term == Term::AVAILABILITY || term == Term::SLA) && number > 1)
    {
        GetInput().WarnOnce("percent",
                            cell.line,
                            cell.Describe(),
                            " is above 1, so such values are taken for percentages");
        return 0.01;
    }
    return 1;
}

/// @param high the most that the value may be
/// @param quietly whether to say nothing if it cannot be read
std::optional<double>
Record::Parse(const Cell& cell, double high, bool quietly) const
{
    const Meaning& meaning = *cell.heading->meaning;
    const TypedNumber typed = SplitNumber(cell.text);
    const std::optional<double> number = ToNumber(typed.number);
    std::optional<double> unit = FindStatedUnit(typed, meaning);
    if (number && (unit || typed.unit.empty()))
    {
        // Only where values reach the thousands can a separator group them.
        if (high >= 1000 && !quietly &&
            (typed.ambiguousSeparator == ',' ||
             (typed.ambiguousSeparator == '.' && GetInput().pointMayGroup)))
        {
            GetInput().Refuse(
                cell.line,
                cell.Describe(),
                " is ambiguous; write it without a thousands separator, or with four decimals");
        }
        unit = unit ? unit : UnitOfBare(cell, *number, quietly);
        return unit ? std::optional(ToBaseUnit(typed.number, *number, *unit)) : std::nullopt;
    }
    if ((meaning.term == Term::BATTERY || meaning.term == Term::GENERATOR_TIME) &&
        MeansNone(cell.text))
    {
        return 0;
    }
    const std::optional<double> value = FromAngleOrClock(cell.text, meaning.term);
    if (!value && !quietly)
    {
        ReportUnreadable(cell, number.has_value());
    }
    return value;
}

/// @param hasNumber whether the text at least begins with one
void
Record::ReportUnreadable(const Cell& cell, bool hasNumber) const
{
    Heading& heading = *cell.heading;
    const Term term = heading.meaning->term;
    const Quantity quantity = GetQuantity(term);
    if (IsMissing(cell.text))
    {
        // A missing probability or battery lets a default in, which changes the results.
        if (quantity == Quantity::FRACTION || term == Term::BATTERY)
        {
            GetInput().WarnOnce(heading.text,
                                cell.line,
                                cell.Describe(),
                                " is taken for an empty cell");
            heading.isExplained = true;
        }
    }
    else if (!hasNumber && (term == Term::BATTERY || term == Term::SLA))
    {
        // Inventories have a make or a class under these headings, such as "lead-acid" or "gold".
        heading.isExplained = true;
        GetInput().WarnOnce(heading.text,
                            cell.line,
                            cell.Describe(),
                            " is not a number; such values are ignored, and any default applies");
    }
    else if (quantity == Quantity::ANGLE && ToDegrees(cell.text, IsNorthward(term) ? "EW" : "NS"))
    {
        Reject(cell, " has the hemisphere of the other coordinate; are the two swapped?");
    }
    else if (hasNumber && quantity != Quantity::FRACTION && quantity != Quantity::ANGLE)
    {
        Reject(cell, " is not a number with a known unit");
    }
    else
    {
        Reject(cell, " is not a number");
    }
}

void
Record::WarnOfDisagreement(const Cell& ignored, const Cell& taken) const
{
    const Heading& heading = *ignored.heading;
    if (heading.meaning->certainty != Meaning::POSSIBLE && !heading.isExplained)
    {
        GetInput().WarnOnce(heading.text,
                            ignored.line,
                            Quote(heading.text),
                            " disagrees with {}, which is taken for the {}",
                            Quote(taken.heading->text),
                            GetName(heading.meaning->term));
    }
}

std::optional<double>
Record::GetNumber(Term term, double low, double high) const
{
    NS_ASSERT_MSG(GetQuantity(term) != Quantity::TEXT, "the term stands for a number");
    const Cell* taken = nullptr;
    std::optional<double> value;
    for (const Cell* cell : Find(term))
    {
        const std::optional<double> own = Parse(*cell, high, taken != nullptr);
        if (!own)
        {
            continue;
        }
        if (taken)
        {
            if (Disagree(*own, *value))
            {
                WarnOfDisagreement(*cell, *taken);
            }
            continue;
        }
        if (*own >= low && *own <= high)
        {
            taken = cell;
            value = own;
            cell->heading->isUsed = true;
            continue;
        }
        const bool isNegativeTime = *own < 0 && (NeedsUnitOfTime(term) || term == Term::MTTR);
        const std::string reason =
            isNegativeTime ? " is negative" : Text(" is not between ", low, " and ", high);
        // A probability out of range suggests that the rest of its column is misread too.
        if (GetQuantity(term) == Quantity::FRACTION)
        {
            GetInput().Refuse(cell->line,
                              cell->Describe(),
                              reason,
                              *own > 1 && *own <= 100 ? "; for percentages, put % in the heading"
                                                      : "");
        }
        Reject(*cell, reason);
    }
    return value;
}

std::optional<uint64_t>
Record::GetWhole(Term term, double low, double high) const
{
    const std::optional<double> value = GetNumber(term, low, high);
    if (!value)
    {
        return std::nullopt;
    }
    if (*value != std::floor(*value))
    {
        Refuse("{} {} is not a whole number", GetName(term), Quote(Peek(term)));
    }
    return static_cast<uint64_t>(*value);
}

std::optional<double>
Record::GetWeight(Term term) const
{
    const std::string text = GetText(term);
    if (text.empty() || IsMissing(text))
    {
        return std::nullopt;
    }
    const TypedNumber typed = SplitNumber(text);
    const std::vector<const Cell*> cells = Find(term);
    for (const Cell* other : cells)
    {
        if (ToNumber(SplitNumber(other->text).number) != ToNumber(typed.number))
        {
            WarnOfDisagreement(*other, *cells[0]);
        }
    }
    const bool isAmbiguous = typed.ambiguousSeparator == ',' ||
                             (typed.ambiguousSeparator == '.' && GetInput().pointMayGroup);
    return typed.unit.empty() && !isAmbiguous ? ToNumber(typed.number).value_or(NAN) : NAN;
}

Record::Failure
Record::GetFailure() const
{
    std::optional<double> probability = GetNumber(Term::PROBABILITY, 0, 1);
    const auto takeOrCompare = [&](double other, const char* source) {
        NS_ASSERT_MSG(other >= 0 && other <= 1, "values in their ranges give a probability");
        if (probability && Disagree(*probability, other))
        {
            WarnOnce(source,
                     "the probability {} is taken, though the {} would give {}",
                     *probability,
                     source,
                     other);
        }
        probability = probability.value_or(other);
    };
    if (const std::optional<double> availability = GetNumber(Term::AVAILABILITY, 0, 1))
    {
        // Rounding undoes what the subtraction makes of the binary form of 0.999999.
        takeOrCompare(std::round((1 - *availability) * 1e15) / 1e15, "availability");
    }
    const std::optional<double> down = GetNumber(Term::MTTR, 0, MOST_SECONDS);
    const std::optional<double> up = down ? GetNumber(Term::MTTF, 0, 1e18) : std::nullopt;
    if (up && down && *up + *down > 0)
    {
        takeOrCompare(*down / (*up + *down), "mean times");
    }
    const std::optional<double> deviation = GetNumber(Term::MTTR_SD, 0, MOST_SECONDS);
    if (down > 0)
    {
        return {probability, down, deviation};
    }
    if (deviation > 0)
    {
        Refuse("mttr_sd {} is a deviation without a mean; give an mttr above 0 beside it",
               Quote(Peek(Term::MTTR_SD)));
    }
    return {probability};
}

void
Record::ReadPower(Topology::Node& node) const
{
    const auto take = [&](std::optional<double>& member, Term term, double high) {
        if (const std::optional<double> value = GetNumber(term, 0, high))
        {
            member = value;
        }
    };
    take(node.battery, Term::BATTERY, MOST_SECONDS);
    take(node.generatorTime, Term::GENERATOR_TIME, MOST_SECONDS);
    take(node.generatorFailure, Term::GENERATOR_FAILURE, 1);
    take(node.bootTime, Term::BOOT_TIME, MOST_SECONDS);
    if (node.generatorFailure > 0 && !node.generatorTime)
    {
        WarnOnce("generator",
                 "generator_failure has no generator_time beside it, so such a node has no "
                 "generator of its own");
    }
}
} // namespace ns3::supply
