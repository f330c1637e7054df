// SPDX-License-Identifier: GPL-2.0-only

#include "descriptions.h"
#include "figures.h"
#include "model/reliability/repair-time.h"
#include "purchase-output.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace ns3::supply
{
namespace
{
constexpr double TOP = 16;
constexpr double RIGHT = Svg::WIDTH - 30;
constexpr size_t MOST_NAMED_EVENTS = 8;

/// A log axis over whole decades, with a place for zero left of the first.
class LogAxis
{
  public:
    LogAxis(const std::vector<double>& values, double left)
        : m_left(left)
    {
        for (double value : values)
        {
            if (value > 0)
            {
                m_low = std::min(m_low, static_cast<int>(std::floor(std::log10(value))));
                m_high = std::max(m_high, static_cast<int>(std::floor(std::log10(value))) + 1);
            }
        }
        m_high = m_high < m_low ? 0 : std::min(m_high, 0);
        m_low = std::min(m_low, m_high - 1);
    }

    double Place(double value) const
    {
        return value <= 0 ? m_left : PlaceOfDecade(std::log10(value));
    }

    void Draw(Svg& svg, double bottom) const
    {
        svg.Label({m_left, bottom + 12}, "0", "middle");
        for (int decade = m_high; decade >= m_low; decade -= 1 + (m_high - m_low) / 12)
        {
            svg.Lines({{{PlaceOfDecade(decade), TOP}, {PlaceOfDecade(decade), bottom}}},
                      GRID_COLOUR,
                      1);
            svg.Label({PlaceOfDecade(decade), bottom + 12},
                      decade == 0 ? "1" : Text("1e", decade),
                      "middle");
        }
        svg.Label({(m_left + RIGHT) / 2, bottom + 30}, "failure probability (log scale)", "middle");
    }

  private:
    double PlaceOfDecade(double decade) const
    {
        return m_left + 36 + (decade - m_low) / (m_high - m_low) * (RIGHT - m_left - 36);
    }

    double m_left;
    int m_low{0};
    int m_high{-1000};
};
} // namespace

std::string
DrawSpending(const Scenario& scenario, const Results::Purchases& purchases)
{
    constexpr double LEFT = 90;
    constexpr double BOTTOM = 280;
    const double spent = std::max(
        purchases.cost,
        purchases.budget.value_or(0) < 2 * purchases.cost ? purchases.budget.value_or(0) : 0);
    const double width = spent > 0 ? spent : 1;
    const double height =
        std::max({purchases.before, purchases.after, 1e-300}) * MINUTES_A_YEAR * 1.05;
    const auto place = [&](double cost, double minutes) {
        return Point{LEFT + cost / width * (RIGHT - LEFT),
                     BOTTOM - minutes / height * (BOTTOM - TOP - 12)};
    };
    Svg svg(BOTTOM + 64);
    for (int tick = 0; tick * TickStep(width) <= width; ++tick)
    {
        const double cost = tick * TickStep(width);
        svg.Lines({{place(cost, 0), place(cost, height)}}, GRID_COLOUR, 1);
        svg.Label({place(cost, 0).x, BOTTOM + 12}, FormatCost(cost), "middle");
    }
    for (int tick = 0; tick * TickStep(height) <= height; ++tick)
    {
        const double minutes = tick * TickStep(height);
        svg.Lines({{place(0, minutes), place(width, minutes)}}, GRID_COLOUR, 1);
        svg.Label({LEFT - 8, place(0, minutes).y}, FormatYearly(minutes), "end");
    }
    svg.Label({8, TOP - 4}, "minutes a year");
    svg.Label({(LEFT + RIGHT) / 2, BOTTOM + 30}, "cost", "middle");

    // A cost between two points buys only the cheaper set.
    std::vector<Point> steps;
    for (const Results::Purchases::Point& point : purchases.curve)
    {
        const Point at = place(point.cost, point.mean * MINUTES_A_YEAR);
        steps.insert(steps.end(), {{at.x, steps.empty() ? at.y : steps.back().y}, at});
    }
    svg.Lines({steps}, PALETTE[0], 2);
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
    Point legend{LEFT, BOTTOM + 50};
    svg.Dot(legend, 6, PALETTE[5], "#fff");
    svg.Legend(legend, "the set that was chosen");
    if (purchases.budget && !purchases.optimal)
    {
        const double least = purchases.lowerBound * MINUTES_A_YEAR;
        svg.Lines({{place(0, least), place(width, least)}}, PALETTE[6], 1, "6 3");
        svg.Legend(legend, "no set within the budget gets lower", PALETTE[6], 1, "6 3");
    }
    return svg.Finish();
}

std::string
DrawProbabilities(const StudyView& study, const std::vector<const Results::Row*>& rows, bool named)
{
    const Results& results = study.results;
    std::vector<double> values;
    size_t longestName = 0;
    for (const Results::Row* row : rows)
    {
        values.push_back(GetPrediction(results, *row).value_or(0));
        if (const Disconnection* limit = FindLimit(results, *row))
        {
            values.push_back(limit->low);
        }
        if (HasTrials(*row))
        {
            values.insert(values.end(), {row->trials->failure.low, row->trials->failure.high});
        }
        longestName = std::max(longestName, named ? Width(NameRow(study, *row)) : 0);
    }
    const double left = 36 + Svg::LETTER * static_cast<double>(longestName);
    const LogAxis axis(values, left);
    const double pitch = named ? 26 : 360 / static_cast<double>(rows.size());
    const double bottom = TOP + pitch * static_cast<double>(rows.size());
    Svg svg(bottom + 64);
    axis.Draw(svg, bottom);
    for (size_t i = 0; i < rows.size(); ++i)
    {
        const Results::Row& row = *rows[i];
        const double y = TOP + pitch * (static_cast<double>(i) + 0.5);
        const std::string name = NameRow(study, row);
        if (named)
        {
            svg.Label({left - 14, y}, name, "end");
        }
        if (HasTrials(row))
        {
            const Estimate& measured = row.trials->failure;
            const double low = axis.Place(measured.low);
            const double high = axis.Place(measured.high);
            const double cap = named ? 10 : 0;
            svg.Lines({{{low, y}, {high, y}},
                       {{low, y - cap}, {low, y + cap}},
                       {{high, y - cap}, {high, y + cap}}},
                      PALETTE[1],
                      named ? 1.5 : 0.8);
            svg.Dot({axis.Place(measured.probability), y},
                    named ? 3.5 : 1.5,
                    PALETTE[5],
                    "none",
                    Text(name, ": measured ", FormatProbability(measured.probability)));
        }
        if (const Disconnection* limit = FindLimit(results, row))
        {
            svg.Triangle({axis.Place(limit->low), y},
                         named ? 4 : 1.5,
                         PALETTE[2],
                         Text(name, ": limit ", FormatDisconnection(*limit)));
        }
        if (const std::optional<double> prediction = GetPrediction(results, row))
        {
            const std::string title = name + ": predicted " + FormatProbability(*prediction);
            svg.Dot({axis.Place(*prediction), y}, named ? 7 : 2, "none", PALETTE[0], title);
        }
    }
    Point at{left, bottom + 50};
    svg.Dot(at, 7, "none", PALETTE[0]);
    svg.Legend(at, "predicted");
    if (!results.disconnections.empty())
    {
        svg.Triangle(at, 4, PALETTE[2]);
        svg.Legend(at, "limit");
    }
    if (rows[0]->trials)
    {
        svg.Lines({{{at.x - 10, at.y}, {at.x + 10, at.y}}}, PALETTE[1], 1.5);
        svg.Dot(at, 3.5, PALETTE[5], "none");
        svg.Legend(at, "measured with packets, and 95% interval");
    }
    return svg.Finish();
}

std::string
DrawTimeline(const CauseNames& causes, const Results& results)
{
    // A panel for each run, because the curves coincide most of the time.
    constexpr double LEFT = 60;
    constexpr double PANEL = 90;
    constexpr double PITCH = PANEL + 34;
    constexpr double FIRST = 74;
    const double duration = std::max(results.runs[0].seconds, 1e-9);
    const double bottom = FIRST + PITCH * static_cast<double>(results.runs.size() - 1) + PANEL;
    const auto place = [&](double time) { return LEFT + time / duration * (RIGHT - LEFT); };
    Svg svg(bottom + 68);
    for (int tick = 0; tick * TickStep(duration) <= duration * 1.0001; ++tick)
    {
        svg.Label({place(tick * TickStep(duration)), bottom + 14},
                  Text(tick * TickStep(duration)),
                  "middle");
    }
    svg.Label({(LEFT + RIGHT) / 2, bottom + 32}, "time sent (s)", "middle");

    std::map<std::pair<double, bool>, std::string> events; // The names, by time and by failing.
    bool onlySupplies = true;
    for (const Scenario::Event& event : results.runs[0].changes)
    {
        onlySupplies = onlySupplies && event.kind == Network::Event::SUPPLY;
        std::string& names = events[{event.time, event.fail}];
        names += Text(names.empty() ? "" : ", ",
                      causes.Describe(Network::Event{event.kind, event.supply}));
    }
    const bool few = events.size() <= MOST_NAMED_EVENTS;
    std::array<std::map<long, std::vector<Point>>, 2> marks; // At most one for each pixel.
    int written = 0;
    for (const auto& [event, names] : events)
    {
        const double x = place(event.first);
        const double y = few ? 12 + 14 * (written++ % 3) : event.second ? 14 : 30;
        marks[event.second][std::lround(x)] = {{x, y}, {x, few ? bottom : y + 12}};
        if (few)
        {
            svg.Label({x + (x > RIGHT - 200 ? -4 : 4), y},
                      Shorten(names, 28),
                      x > RIGHT - 200 ? "end" : "start",
                      PALETTE[event.second ? 5 : 2]);
        }
    }
    Point at{LEFT, bottom + 54};
    for (bool fail : {true, false})
    {
        std::vector<std::vector<Point>> lines{{{at.x, at.y - 7}, {at.x, at.y + 7}}};
        for (const auto& [pixel, line] : marks[fail])
        {
            lines.push_back(line);
        }
        svg.Lines(lines, PALETTE[fail ? 5 : 2], 1, few ? "4 3" : "none");
        svg.Legend(at,
                   Text(onlySupplies ? "supply" : "something", fail ? " fails" : " is repaired"));
    }

    for (size_t i = 0; i < results.runs.size(); ++i)
    {
        const double top = FIRST + PITCH * static_cast<double>(i);
        for (int percent : {0, 50, 100})
        {
            const double y = top + PANEL * (100 - percent) / 100;
            svg.Lines({{{LEFT, y}, {RIGHT, y}}}, GRID_COLOUR, 1);
            svg.Label({LEFT - 6, y}, Text(percent, '%'), "end");
        }
        std::vector<Point> curve;
        for (const Results::Bin& bin : results.runs[i].bins)
        {
            const double y = top + PANEL * (1 - static_cast<double>(bin.received) /
                                                    static_cast<double>(bin.sent));
            if (bin.sent > 0)
            {
                curve.insert(curve.end(), {{place(bin.start), y}, {place(bin.end), y}});
            }
        }
        svg.Lines({curve}, PALETTE[0], 2);
        svg.Label({LEFT, top - 12}, results.runs[i].GetName() + ": share delivered");
    }
    return svg.Finish();
}
} // namespace ns3::supply
