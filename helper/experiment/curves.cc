// SPDX-License-Identifier: GPL-2.0-only

#include "curves.h"

#include "chart-axis.h"
#include "design.h"
#include "helper/output/formats.h"
#include "helper/output/svg.h"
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
constexpr double PLOT_LEFT = 90;
constexpr double PLOT_RIGHT = Svg::WIDTH - 30;
constexpr double PLOT_TOP = 56;
constexpr double PLOT_BOTTOM = 440;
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
MakeOrdinate(const FigureKind& kind, const std::vector<Curve>& curves)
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
    return {ends, SpanDecades(means), true, PLOT_BOTTOM, PLOT_TOP};
}

/// The horizontal place of each of the abscissa's values.
std::vector<double>
PlaceValues(const Abscissa& abscissa)
{
    std::vector<double> values = abscissa.quantities;
    double margin = 30;
    if (values.empty())
    {
        values.resize(abscissa.values.size());
        std::iota(values.begin(), values.end(), 0);
        margin = (PLOT_RIGHT - PLOT_LEFT) / 2 / static_cast<double>(values.size());
    }
    const ChartAxis axis(values,
                         SpanDecades(values),
                         false,
                         PLOT_LEFT + margin,
                         PLOT_RIGHT - margin);
    return ConvertEach(values, [&](double value) { return axis.Place(value); });
}

void
DrawFrame(Svg& svg, const FigureKind& kind, const Abscissa& abscissa, const ChartAxis& ordinate)
{
    for (double tick : ordinate.ListTicks())
    {
        const double y = ordinate.Place(tick);
        const bool isShare = kind.scale == FigureKind::SHARE;
        svg.Lines({{{PLOT_LEFT, y}, {PLOT_RIGHT, y}}}, GRID_COLOUR, 1);
        svg.Label({PLOT_LEFT - 8, y},
                  Text(std::setprecision(10), isShare ? 100 * tick : tick, isShare ? "%" : ""),
                  "end");
    }
    svg.Label({8, PLOT_TOP - 18}, Text(kind.title, ordinate.IsLog() ? ", on a log scale" : ""));

    const std::vector<double> places = PlaceValues(abscissa);
    std::multimap<double, std::string> labels;
    for (size_t i = 0; i < places.size(); ++i)
    {
        // Files are told apart by the ends of their paths.
        const std::string& value = abscissa.values[i];
        const size_t slash = value.rfind('/');
        const size_t start = Width(value) > 24 && slash != std::string::npos ? slash + 1 : 0;
        labels.emplace(places[i], Shorten(value.substr(start), 24));
    }
    double taken = 0; // A label that would run into the one before is left out.
    for (const auto& [x, label] : labels)
    {
        const double half = Svg::LETTER * static_cast<double>(Width(label)) / 2 + 3;
        svg.Lines({{{x, PLOT_BOTTOM}, {x, PLOT_BOTTOM + 5}}}, "#888", 1);
        if (x - half >= taken)
        {
            svg.Label({x, PLOT_BOTTOM + 15}, label, "middle");
            taken = x + half;
        }
    }
    const bool isLog = !abscissa.quantities.empty() && SpanDecades(abscissa.quantities);
    svg.Label({(PLOT_LEFT + PLOT_RIGHT) / 2, PLOT_BOTTOM + 36},
              abscissa.name + (isLog ? ", on a log scale" : ""),
              "middle");
}

std::string
DrawChart(const std::string& title,
          const FigureKind& kind,
          const Abscissa& abscissa,
          const std::vector<Curve>& curves)
{
    // The dashes keep curves apart in print, and where one lies on another.
    constexpr std::array DASHES{"none", "8 4", "2 3", "10 3 2 3"};
    const auto count = static_cast<double>(curves.size());
    const ChartAxis ordinate = MakeOrdinate(kind, curves);
    const std::vector<double> places = PlaceValues(abscissa);
    const bool isContinuous = !abscissa.quantities.empty();
    const double room = (PLOT_RIGHT - PLOT_LEFT) / static_cast<double>(places.size()) / (count + 1);
    Svg svg(PLOT_BOTTOM + 64 + 18 * std::ceil(count / 2));
    svg.Label({Svg::WIDTH / 2, 14}, Shorten(title, 140), "middle");
    DrawFrame(svg, kind, abscissa, ordinate);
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
                          colour,
                          1.2);
                hint +=
                    Text(" ({} to {})", kind.Format(interval->low), kind.Format(interval->high));
            }
            svg.Dot(line.emplace_back(Point{x, ordinate.Place(figure->mean)}),
                    3.5,
                    colour,
                    "none",
                    hint);
        }
        std::sort(line.begin(), line.end(), [](Point a, Point b) { return a.x < b.x; });
        Point key{i % 2 == 0 ? PLOT_LEFT : Svg::WIDTH / 2 + 40,
                  PLOT_BOTTOM + 62 + 9 * static_cast<double>(i - i % 2)};
        if (isContinuous)
        {
            svg.Lines({line, {{key.x - 30, key.y}, {key.x + 10, key.y}}}, colour, 2, dashes);
        }
        svg.Dot({key.x - 10, key.y}, 3.5, colour, "none");
        svg.Legend(key, Shorten(curves[i].name, WIDEST_CURVE_NAME));
    }
    return svg.Finish();
}
} // namespace

std::vector<Chart>
DrawCurves(const Experiment& experiment, const FigureKind& kind, size_t most)
{
    const Abscissa abscissa = ChooseAbscissa(experiment);
    Families families = ListFamilies(experiment, kind, abscissa);
    MergeIfFew(families);
    std::vector<Chart> charts;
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
        charts.push_back(
            {title, charts.size() < most ? DrawChart(title, kind, abscissa, curves) : ""});
    }
    return charts;
}
} // namespace ns3::supply
