// SPDX-License-Identifier: GPL-2.0-only

#include "curves.h"

#include "design.h"
#include "helper/output/chart-axis.h"
#include "helper/output/formats.h"
#include "model/support/text.h"

#include "ns3/supply-text.h"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <numeric>

namespace ns3::supply
{
namespace
{
constexpr double PLOT_LEFT = 76;
constexpr double PLOT_TOP = 30;
constexpr size_t WIDEST_CURVE_NAME = 64;

/// The factor on the horizontal axis.
struct Abscissa
{
    std::string name{}; ///< Empty if there is none.
    Cells values{""};
    std::vector<double> quantities{}; ///< Empty if the values are only names.
};

struct Curve
{
    struct Mark
    {
        size_t value; ///< An index into those of the abscissa.
        const Experiment::Figure* figure;
    };

    std::string name;
    std::vector<Mark> marks{};
};

/// The values as numbers, times or rates; or none if they are not all of one such kind.
std::vector<double>
ReadQuantities(const Cells& values)
{
    using Reader = double (*)(const std::string&);
    const std::array<Reader, 4> readers{
        text::ReadNumber,
        [](const std::string& typed) { return text::ReadTime(typed).GetSeconds(); },
        [](const std::string& typed) { return 1.0 * text::ReadRate(typed).GetBitRate(); },
        [](const std::string& typed) {
            Require(!typed.empty() && typed.back() == '%', "no percentage");
            return text::ReadNumber(typed.substr(0, typed.size() - 1));
        }};
    for (Reader read : readers)
    {
        try
        {
            return ConvertEach(values, read);
        }
        catch (const Error&)
        {
            continue;
        }
    }
    return {};
}

Abscissa
ChooseAbscissa(const Experiment& experiment)
{
    Abscissa chosen;
    for (const auto& [name, values] : experiment.vary)
    {
        // A curve through run numbers would claim an order that they do not have.
        const bool isLabel =
            name == "placementRun" || name == "RngSeed" || name == "source" || name == "target";
        const std::vector<double> quantities =
            isLabel ? std::vector<double>() : ReadQuantities(values);
        if (values.size() > 1 && !quantities.empty())
        {
            return {name, values, quantities};
        }
        if (chosen.values.size() == 1 && !NamesContenders(name))
        {
            chosen = {name, values};
        }
    }
    return chosen;
}

/// Curves, under the values of the factors that are neither the abscissa nor a contender.
using Families = std::vector<std::pair<std::string, std::vector<Curve>>>;

Families
ListFamilies(const Experiment& experiment, const FigureKind& kind, const Abscissa& abscissa)
{
    Families families;
    std::map<std::string, size_t> places;
    for (const Experiment::Entry& entry : experiment.entries)
    {
        Experiment::Values others;
        size_t value = 0;
        for (const auto& [name, values] : experiment.vary)
        {
            const std::string& own = entry.values.at(name);
            if (name == abscissa.name)
            {
                value = std::find(values.begin(), values.end(), own) - values.begin();
            }
            else if (!NamesContenders(name) && values.size() > 1)
            {
                others[name] = own;
            }
        }
        const auto [place, isNew] =
            places.emplace(DescribeValues(experiment.vary, others), families.size());
        families.resize(places.size(), {place->first, {}});
        std::vector<Curve>& curves = families[place->second].second;
        const auto same = std::find_if(curves.begin(), curves.end(), [&](const Curve& curve) {
            return curve.name == NameEntry(entry);
        });
        // A curve without marks keeps its place, so that each has one colour in all charts.
        Curve& curve = same == curves.end() ? curves.emplace_back(Curve{NameEntry(entry)}) : *same;
        if (const Experiment::Figure* figure = entry.Find(kind.name))
        {
            curve.marks.push_back({value, figure});
        }
    }
    return families;
}

/// Puts all curves in one family, if each can then have a colour of its own.
void
MergeIfFew(Families& families)
{
    std::vector<Curve> all;
    for (const auto& [values, curves] : families)
    {
        for (const Curve& curve : curves)
        {
            all.push_back({curve.name + (values.empty() ? "" : ", " + values), curve.marks});
        }
    }
    if (all.size() <= PALETTE.size())
    {
        families = {{"", all}};
    }
}

ChartAxis
MakeOrdinate(const FigureKind& kind, const std::vector<Curve>& curves, double bottom)
{
    std::vector<double> means;
    std::vector<double> ends;
    for (const Curve& curve : curves)
    {
        for (const auto& [value, figure] : curve.marks)
        {
            const Interval interval =
                figure->interval.value_or(Interval{figure->mean, figure->mean});
            means.push_back(figure->mean);
            ends.insert(ends.end(), {interval.low, figure->mean, interval.high});
        }
    }
    const auto [least, most] = std::minmax_element(ends.begin(), ends.end());
    if (kind.scale == FigureKind::SHARE && *least == *most)
    {
        ends = {0, 1};
    }
    return {ends, SpanDecades(means), true, bottom, PLOT_TOP};
}

/// The horizontal place of each of the abscissa's values.
std::vector<double>
PlaceValues(const Abscissa& abscissa, double right)
{
    std::vector<double> values = abscissa.quantities;
    double margin = 20;
    if (values.empty())
    {
        values.resize(abscissa.values.size());
        std::iota(values.begin(), values.end(), 0);
        margin = (right - PLOT_LEFT) / 2 / static_cast<double>(values.size());
    }
    const ChartAxis axis(values, SpanDecades(values), false, PLOT_LEFT + margin, right - margin);
    return ConvertEach(values, [&](double value) { return axis.Place(value); });
}

ChartTicks
LabelValues(const Abscissa& abscissa, const std::vector<double>& places)
{
    ChartTicks ticks;
    for (size_t i = 0; i < places.size(); ++i)
    {
        // Files are told apart by the ends of their paths.
        const std::string& value = abscissa.values[i];
        const size_t slash = value.rfind('/');
        const size_t start = Width(value) > 24 && slash != std::string::npos ? slash + 1 : 0;
        ticks.emplace(places[i], Shorten(value.substr(start), 24));
    }
    return ticks;
}

Svg
DrawChart(const std::string& title,
          const FigureKind& kind,
          const Abscissa& abscissa,
          const std::vector<Curve>& curves,
          double width)
{
    // The dashes keep curves apart in print, and where one lies on another.
    constexpr std::array<const char*, 4> DASHES{nullptr, "8 4", "2 3", "10 3 2 3"};
    const double right = width - 16;
    const double bottom = PLOT_TOP + 180 + width / 5;
    const auto count = static_cast<double>(curves.size());
    const ChartAxis ordinate = MakeOrdinate(kind, curves, bottom);
    const std::vector<double> places = PlaceValues(abscissa, right);
    const bool isContinuous = !abscissa.quantities.empty();
    const double room = (right - PLOT_LEFT) / static_cast<double>(places.size()) / (count + 1);
    const auto formatTick = [&](double tick) {
        const bool isShare = kind.scale == FigureKind::SHARE;
        if (ordinate.IsLog() && !isShare && tick < 1)
        {
            return Text(std::scientific, std::setprecision(0), tick);
        }
        return Text(std::setprecision(10), isShare ? 100 * tick : tick, isShare ? "%" : "");
    };
    const auto nameAxis = [](const std::string& name, bool isLog) {
        return name + (isLog ? ", on a log scale" : "");
    };
    Svg svg(title, width);
    svg.EndDrawing(-6);
    svg.Note(nameAxis(kind.title, ordinate.IsLog()));
    DrawOrdinate(svg, ordinate.ListTicks(formatTick), PLOT_LEFT, right);
    DrawAbscissa(svg,
                 LabelValues(abscissa, places),
                 bottom,
                 bottom,
                 nameAxis(abscissa.name, isContinuous && SpanDecades(abscissa.quantities)));
    for (size_t i = 0; i < curves.size(); ++i)
    {
        if (curves[i].marks.empty())
        {
            continue;
        }
        const char* colour = PALETTE[i % PALETTE.size()];
        const char* dashes = DASHES[i % DASHES.size()];
        const double shift =
            isContinuous ? 0 : (static_cast<double>(i) - (count - 1) / 2) * std::min(room, 60.0);
        std::vector<Point> line;
        for (const auto& [value, figure] : curves[i].marks)
        {
            const double x = places[value] + shift;
            std::string hint =
                Text(curves[i].name, ' ', abscissa.values[value], ": ") + kind.Format(figure->mean);
            if (const std::optional<Interval>& interval = figure->interval)
            {
                const double low = ordinate.Place(interval->low);
                const double high = ordinate.Place(interval->high);
                // An interval that reaches 0 has no lower end on a log scale.
                const double cap = ordinate.IsLog() && interval->low <= 0 ? 0 : 4;
                svg.Lines({{{x, low}, {x, high}},
                           {{x - cap, low}, {x + cap, low}},
                           {{x - 4, high}, {x + 4, high}}},
                          {colour, 1.2});
                hint +=
                    Text(" ({} to {})", kind.Format(interval->low), kind.Format(interval->high));
            }
            svg.Dot(line.emplace_back(Point{x, ordinate.Place(figure->mean)}),
                    3.5,
                    colour,
                    nullptr,
                    hint);
        }
        std::sort(line.begin(), line.end(), [](Point a, Point b) { return a.x < b.x; });
        const Point key = svg.Legend(Shorten(curves[i].name, WIDEST_CURVE_NAME));
        if (isContinuous)
        {
            svg.Lines({line, {{key.x - 15, key.y}, {key.x + 15, key.y}}}, {colour, 2, dashes});
        }
        svg.Dot(key, 3.5, colour, nullptr);
    }
    svg.Note("Each point is a mean over the replications, and its bar is the 95% interval, where "
             "there is one.");
    return svg;
}
} // namespace

std::vector<std::function<Svg(double)>>
ListCharts(const Experiment& experiment, const FigureKind& kind)
{
    const Abscissa abscissa = ChooseAbscissa(experiment);
    Families families = ListFamilies(experiment, kind, abscissa);
    MergeIfFew(families);
    std::vector<std::function<Svg(double)>> charts;
    charts.reserve(families.size());
    for (const auto& [values, curves] : families)
    {
        if (std::all_of(curves.begin(), curves.end(), [](const Curve& curve) {
                return curve.marks.empty();
            }))
        {
            continue;
        }
        const std::string title = Text("The ",
                                       kind.title,
                                       abscissa.name.empty() ? "" : " against " + abscissa.name,
                                       values.empty() ? "" : ", with " + values);
        charts.emplace_back([title, &experiment, &kind, abscissa, own = curves](double width) {
            Svg svg = DrawChart(title, kind, abscissa, own, width);
            if (experiment.partial || !experiment.failures.empty())
            {
                svg.Note("Some runs did not finish, and no mean includes them.");
            }
            return svg;
        });
    }
    return charts;
}
} // namespace ns3::supply
