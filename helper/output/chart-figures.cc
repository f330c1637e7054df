// SPDX-License-Identifier: GPL-2.0-only

#include "chart-axis.h"
#include "descriptions.h"
#include "figures.h"
#include "model/reliability/repair-time.h"
#include "model/support/text.h"
#include "purchase-output.h"
#include "traffic-findings.h"

#include <algorithm>
#include <array>
#include <boost/algorithm/string/join.hpp>
#include <cmath>
#include <map>
#include <set>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_NAMED_MOMENTS = 8;
constexpr size_t MOST_NAMED_AT_ONCE = 8;

/// A log axis over whole decades for the probabilities of some rows.
ChartAxis
MakeProbabilityAxis(const Results& results,
                    const std::vector<const Results::Row*>& rows,
                    double from,
                    double to)
{
    std::set<double> values;
    for (const Results::Row* row : rows)
    {
        const Disconnection* limit = FindLimit(results, *row);
        values.insert({GetPrediction(results, *row).value_or(0), limit ? limit->low : 0});
        if (HasTrials(*row))
        {
            values.insert({row->trials->failure.low, row->trials->failure.high});
        }
    }
    values.erase(0);
    // Starting below 1 keeps the axis from passing 1 if all values are 1.
    const double least = values.empty() ? 0.1 : std::min(*values.begin(), 0.5);
    return {{least, values.empty() ? 1 : *values.rbegin()}, true, true, from, to};
}

/// The names of what fails or is repaired in a run's timeline, by the time and by whether it fails.
using Moments = std::map<std::pair<double, bool>, Cells>;

Moments
ListMoments(const CauseNames& names, const Results::Run& run)
{
    Moments moments;
    for (const Scenario::Event& event : run.changes)
    {
        moments[{event.time, event.fail}].push_back(
            Shorten(names.Describe(Network::Event{event.kind, event.supply}), 60));
    }
    return moments;
}

std::string
DescribeMoments(const Moments& moments)
{
    Cells sentences;
    Cells failed;
    std::set<std::string> seen;
    for (const auto& [moment, names] : moments)
    {
        const auto [time, fails] = moment;
        sentences.push_back(Text("{} at {} s: {}.",
                                 fails ? "Down" : "Repaired",
                                 time,
                                 JoinFirst(names, MOST_NAMED_AT_ONCE, ", ", " ")));
        for (const std::string& name : names)
        {
            Append(failed, Cells(seen.insert(name).second ? 1 : 0, name));
        }
    }
    if (moments.size() > MOST_NAMED_MOMENTS)
    {
        return "Down at times: " + JoinFirst(failed, MOST_NAMED_AT_ONCE, ", ", " ") + '.';
    }
    return moments.empty() ? "Nothing fails." : boost::join(sentences, " ");
}

Stroke
GetMomentStroke(bool fails)
{
    return {PALETTE[fails ? 5 : 2], 1, fails ? nullptr : "4 3"};
}

/// A few moments get lines across the panel. Many would hide the curve, and get ticks above it.
void
MarkMoments(Svg& svg, const Moments& moments, const ChartAxis& time, double top, double bottom)
{
    const bool areFew = moments.size() <= MOST_NAMED_MOMENTS;
    std::array<std::map<long, std::vector<Point>>, 2> marks; // Each pixel gets at most one.
    for (const auto& [moment, names] : moments)
    {
        const double x = time.Place(moment.first);
        const double y = top - (moment.second ? 16 : 9);
        marks[moment.second][std::lround(x)] = {{x, y}, {x, areFew ? bottom : y + 6}};
    }
    for (bool fails : {true, false})
    {
        svg.Lines(ConvertEach(marks[fails], [](const auto& mark) { return mark.second; }),
                  GetMomentStroke(fails));
    }
}
} // namespace

Svg
DrawSpending(const Scenario& scenario, const Results::Purchases& purchases, double width)
{
    constexpr double LEFT = 70;
    constexpr double TOP = 28;
    constexpr double BOTTOM = 280;
    const double right = width - 30;
    const double spent = std::max(
        purchases.cost,
        purchases.budget.value_or(0) < 2 * purchases.cost ? purchases.budget.value_or(0) : 0);
    const double most = std::max(purchases.before, purchases.after) * MINUTES_A_YEAR;
    const ChartAxis costs({0, spent}, false, false, LEFT, right);
    const ChartAxis minutes({0, most}, false, true, BOTTOM, TOP);
    Svg svg("Downtime against spending under " + purchases.algorithm, width);
    DrawOrdinate(svg, minutes.ListTicks(FormatYearly), LEFT, right);
    svg.Label({Svg::INDENT, TOP - 20}, "mean minutes down a year");
    DrawAbscissa(svg, costs.ListTicks(FormatCost), TOP, BOTTOM, "cost");

    // A cost between two points buys only the cheaper set.
    std::vector<Point> steps;
    for (const Results::Purchases::Point& point : purchases.curve)
    {
        const Point at{costs.Place(point.cost), minutes.Place(point.mean * MINUTES_A_YEAR)};
        steps.insert(steps.end(), {{at.x, steps.empty() ? at.y : steps.back().y}, at});
    }
    svg.Lines({steps}, {PALETTE[0], 2});
    for (size_t i = 0; i < purchases.curve.size(); ++i)
    {
        const auto& [upgrades, cost, mean] = purchases.curve[i];
        const Cells names =
            ConvertEach(upgrades, [&](uint32_t index) { return scenario.upgrades[index].name; });
        const bool isChosen = i + 1 == purchases.curve.size();
        svg.Dot(steps[2 * i + 1],
                isChosen ? 6 : 3.5,
                PALETTE[isChosen ? 5 : 0],
                "#fff",
                Text("{} minutes for {}: {}",
                     FormatYearly(mean * MINUTES_A_YEAR),
                     FormatCost(cost),
                     names.empty() ? "today" : JoinWithAnd(names)));
    }
    svg.Legend("the best of the sets that were tried", {PALETTE[0], 2});
    svg.Dot(svg.Legend("the set that was chosen"), 6, PALETTE[5], "#fff");
    if (purchases.budget && !purchases.optimal)
    {
        constexpr Stroke BOUND{PALETTE[6], 1, "6 3"};
        const double y = minutes.Place(purchases.lowerBound * MINUTES_A_YEAR);
        svg.Lines({{{LEFT, y}, {right, y}}}, BOUND);
        svg.Legend("no set within the budget gets lower", BOUND);
    }
    svg.Note(
        "Only the last set was searched for, so a smaller budget may do better than its point.");
    return svg;
}

Svg
DrawProbabilities(const StudyView& study,
                  const std::string& title,
                  const std::vector<const Results::Row*>& rows,
                  bool named,
                  double width)
{
    const Results& results = study.results;
    const Cells names = ConvertEach(rows, [&](const auto* row) { return NameRow(study, *row); });
    const std::vector<double> widths = ConvertEach(names, MeasureLabel);
    const double widest = *std::max_element(widths.begin(), widths.end());
    // Names that would squeeze the data go above their lines.
    const bool isBeside = named && widest < width / 2 && width > Svg::NARROW;
    const double zero = 24 + (isBeside ? widest + 8 : 0);
    const ChartAxis axis = MakeProbabilityAxis(results, rows, zero + 36, width - 24);
    bool hasZero = false;
    const auto place = [&](double value) {
        hasZero = hasZero || value <= 0;
        return value > 0 ? axis.Place(value) : zero;
    };
    const double pitch = named ? 26 : 360 / static_cast<double>(rows.size());

    Shapes marks;
    double bottom = 4;
    bool hasPredictions = false;
    for (size_t i = 0; i < rows.size(); ++i)
    {
        const Results::Row& row = *rows[i];
        const std::string& name = names[i];
        for (const std::string& line :
             named && !isBeside ? WrapLabel(name, width - 2 * Svg::INDENT) : Cells())
        {
            marks.Label({Svg::INDENT, bottom + 10}, line);
            bottom += Svg::LINE;
        }
        const double y = bottom + pitch / 2;
        bottom += pitch;
        if (isBeside)
        {
            marks.Label({zero - 14, y}, name, "end");
        }
        if (HasTrials(row))
        {
            const Estimate& measured = row.trials->failure;
            const double low = place(measured.low);
            const double high = place(measured.high);
            const double cap = named ? 10 : 0;
            marks.Lines({{{low, y}, {high, y}},
                         {{low, y - cap}, {low, y + cap}},
                         {{high, y - cap}, {high, y + cap}}},
                        {PALETTE[1], named ? 1.5 : 0.8});
            marks.Dot({place(measured.probability), y},
                      named ? 3.5 : 1.5,
                      PALETTE[5],
                      nullptr,
                      Text(name, ": measured ", FormatProbability(measured.probability)));
        }
        if (const Disconnection* limit = FindLimit(results, row))
        {
            marks.Triangle({place(limit->low), y},
                           named ? 4 : 1.5,
                           PALETTE[2],
                           Text(name, ": limit ", FormatDisconnection(*limit)));
        }
        if (const std::optional<double> prediction = GetPrediction(results, row))
        {
            const std::string hint = name + ": predicted " + FormatProbability(*prediction);
            marks.Dot({place(*prediction), y}, named ? 7 : 2, "none", PALETTE[0], hint);
            hasPredictions = true;
        }
    }

    Svg svg(title, width);
    ChartTicks ticks = axis.ListTicks(
        [](double value) { return value == 1 ? "1" : Text("1e", std::lround(std::log10(value))); });
    if (hasZero)
    {
        ticks.emplace(zero, "0");
    }
    DrawAbscissa(svg, ticks, 4, bottom, "failure probability, on a log scale");
    svg.elements += marks.elements;
    if (hasPredictions)
    {
        svg.Dot(svg.Legend("predicted"), 7, "none", PALETTE[0]);
    }
    if (!results.disconnections.empty())
    {
        svg.Triangle(svg.Legend("limit, which no routing can beat"), 4, PALETTE[2]);
    }
    if (rows[0]->trials)
    {
        const Point at = svg.Legend("measured with packets, and 95% interval");
        svg.Lines({{{at.x - 10, at.y}, {at.x + 10, at.y}}}, {PALETTE[1], 1.5});
        svg.Dot(at, 3.5, PALETTE[5], nullptr);
    }
    if (!named)
    {
        svg.Note("Each flow has a row of its own, with the least reliable at the top.");
    }
    return svg;
}

Svg
DrawTimeline(const CauseNames& names, const Results& results, double width)
{
    constexpr double LEFT = 52;
    constexpr double PANEL = 90;
    constexpr Stroke DELIVERED{PALETTE[0], 2};
    const double right = width - 20;
    double duration = 0;
    for (const Results::Run& run : results.runs)
    {
        duration = std::max(duration, run.seconds);
    }
    const ChartAxis time({0, duration}, false, false, LEFT, right);
    Svg svg("Delivery over time: of what all flows sent, the share that arrived", width);
    const bool usesTcp = Conditions(results).usesTcp;
    double bottom = -12;
    // Each run has a panel, because the curves coincide most of the time.
    for (const Results::Run& run : results.runs)
    {
        const Moments moments = ListMoments(names, run);
        const std::string stall =
            usesTcp ? Text(" The longest stall is {}.",
                           FormatDuration(run.total->stats.longestOutage.GetSeconds()))
                    : "";
        svg.elements += "<g class='panel'>\n";
        svg.EndDrawing(bottom + 12);
        svg.Note(run.GetName(), " font-weight='bold'");
        const double top = svg.Note(DescribeMoments(moments) + stall) + 22;
        bottom = top + PANEL;
        DrawOrdinate(svg, {{bottom, "0%"}, {top + PANEL / 2, "50%"}, {top, "100%"}}, LEFT, right);
        MarkMoments(svg, moments, time, top, bottom);
        std::vector<Point> curve;
        for (const auto& [start, end, sent, received] : run.bins)
        {
            if (sent > 0)
            {
                const double y =
                    bottom - PANEL * static_cast<double>(received) / static_cast<double>(sent);
                curve.insert(curve.end(), {{time.Place(start), y}, {time.Place(end), y}});
            }
        }
        svg.Lines({curve}, DELIVERED);
        svg.elements += "</g>\n";
    }
    const ChartTicks ticks = time.ListTicks([](double seconds) { return Text(seconds); });
    DrawAbscissa(svg, ticks, bottom, bottom, "time sent (s)");
    svg.Legend("share delivered", DELIVERED);
    for (bool fails : {true, false})
    {
        const Point at = svg.Legend(fails ? "failure" : "repair");
        svg.Lines({{{at.x + 10, at.y - 7}, {at.x + 10, at.y + 7}}}, GetMomentStroke(fails));
    }
    if (usesTcp)
    {
        svg.Note("TCP sends again what is lost, so a stall does not show in the curve.");
    }
    if (!DidAllMeetTheSameFailures(results))
    {
        svg.Note("The runs met different failures, so this is no ranking.");
    }
    return svg;
}
} // namespace ns3::supply
