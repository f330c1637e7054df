// SPDX-License-Identifier: GPL-2.0-only

#include "route-picker.h"

#include "figures.h"
#include "html.h"
#include "model/support/text.h"
#include "route-facts.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <sstream>
#include <unordered_map>

namespace ns3::supply
{
namespace
{
/// The distinct elements of many drawings.
class ElementPool
{
  public:
    /// @param elements one on each line
    /// @return their places in the pool, between spaces
    std::string Add(const std::string& elements)
    {
        std::string places;
        std::istringstream lines(elements);
        for (std::string line; std::getline(lines, line);)
        {
            const auto [entry, isNew] = m_places.emplace(line, m_places.size());
            if (isNew)
            {
                m_elements += line + '\n';
            }
            places += (places.empty() ? "" : " ") + std::to_string(entry->second);
        }
        return places;
    }

    const std::string& GetElements() const
    {
        return m_elements;
    }

  private:
    std::unordered_map<std::string, size_t> m_places;
    std::string m_elements;
};

/// The runs that plan routes, the most reliable first, and then the others.
std::vector<size_t>
RankRunsForMap(const Results& results)
{
    std::vector<double> totals(results.runs.size());
    for (const Results::Row& row : results.rows)
    {
        totals[row.run] += row.route ? row.evaluation.failureProbability : HUGE_VAL;
    }
    std::vector<size_t> runs(totals.size());
    std::iota(runs.begin(), runs.end(), 0);
    std::stable_sort(runs.begin(), runs.end(), [&](size_t a, size_t b) {
        return totals[a] < totals[b];
    });
    return runs;
}

/// The contents of a description list.
std::string
ListRouteFacts(const StudyView& study, const Results::Row& row, const Breakers& breakers)
{
    auto facts = DescribeRoute(study.names, row, breakers);
    if (facts.empty())
    {
        facts.emplace_back("path",
                           row.route ? ListNotes(row, false).at(0)
                                     : "none is planned under this protocol, so none is drawn");
    }
    std::string list = "<dt>shown<dd>" + Escape(NameRow(study, row));
    for (const auto& [what, value] : facts)
    {
        list += Text("<dt>", Escape(what), "<dd>", Escape(value));
    }
    return list;
}

void
WriteChoices(std::ostream& out,
             const StudyView& study,
             const std::vector<size_t>& flows,
             const std::vector<size_t>& runs)
{
    const auto hiddenIf = [](bool condition) { return condition ? " hidden" : ""; };
    // The script shows these, as they are of no use without it.
    out << "<p id=choices hidden><label" << hiddenIf(flows.size() <= 10)
        << ">Find <input id=find type=search placeholder='one end or both'></label>\n<label"
        << hiddenIf(flows.size() == 1)
        << ">Flow, the weakest under any route first <select id=flow>\n";
    std::map<std::string, size_t> flowsWithName;
    for (size_t flow : flows)
    {
        ++flowsWithName[NameFlow(study.names, flow)];
    }
    for (size_t flow : flows)
    {
        const std::string name = NameFlow(study.names, flow);
        out << "<option value=" << flow << '>' << Escape(name)
            << (flowsWithName[name] > 1 ? Text(" (flow ", flow + 1, ')') : "") << "</option>\n";
    }
    out << "</select></label>\n<label" << hiddenIf(runs.size() == 1)
        << ">Routing <select id=run>\n";
    for (size_t run : runs)
    {
        // The script finds a row's run by the text of its cell.
        out << "<option value=" << run << '>'
            << Escape(Shorten(study.results.runs[run].GetName(), WIDEST_HTML_CELL))
            << "</option>\n";
    }
    out << "</select></label> <output id=found></output></p>\n";
}
} // namespace

void
WriteRoutePicker(std::ostream& out,
                 const StudyView& study,
                 const Layout& layout,
                 const std::vector<size_t>& flows,
                 const std::string& network)
{
    const Scenario& scenario = study.scenario;
    const Results& results = study.results;
    const std::vector<size_t> runs = RankRunsForMap(results);

    out << "<section id=map><h2>Routes, and what breaks them</h2>\n";
    if (flows.size() < scenario.flows.size())
    {
        out << "<p class=quiet>The worst " << flows.size() << " of " << scenario.flows.size()
            << " flows can be picked. JSON and CSV hold them all.</p>\n";
    }
    WriteChoices(out, study, flows, runs);
    const Results::Row& first = GetRow(results, flows.at(0), runs.at(0));
    const MapDrawing background = DrawNetwork(scenario, layout);
    const auto nameStem = [&](const Results::Row& row) {
        return Text("route {} {} {}", row.flow + 1, row.run + 1, network);
    };
    const Breakers ofFirst = FindBreakers(study, first);
    MapFigure shown = DrawRoute(study, layout, background, first, ofFirst);
    shown.background = background.GetElements();
    WriteMap(out, shown, nameStem(first));
    out << "<dl>" << ListRouteFacts(study, first, ofFirst)
        << "</dl><div id=picked></div>\n<template id=routes>\n";
    ElementPool pool;
    for (size_t flow : flows)
    {
        for (size_t run : runs)
        {
            const Results::Row& row = GetRow(results, flow, run);
            const Breakers breakers = FindBreakers(study, row);
            const MapFigure map = DrawRoute(study, layout, background, row, breakers);
            out << "<dl id=route-" << flow << '-' << run
                << " data-file=" << NameFigureFile(nameStem(row), map.frame) << " data-box='"
                << map.frame.GetViewBox() << "' data-frame='" << pool.Add(map.frame.elements)
                << "' data-foreground='" << pool.Add(map.foreground) << "'>"
                << ListRouteFacts(study, row, breakers) << "</dl>\n";
        }
    }
    out << "<svg id=pool>\n" << pool.GetElements() << "</svg></template></section>\n";
}
} // namespace ns3::supply
