// SPDX-License-Identifier: GPL-2.0-only

#include "supply-output.h"

#include "part-writers.h"

#include <utility>

namespace ns3::supply
{
namespace
{
/// Appends the rows and the limits of the flows at some places.
void
CopyFlows(const Results& from, const std::vector<size_t>& places, Results& to)
{
    to.runs.resize(from.runs.size());
    for (size_t place : places)
    {
        for (size_t run = 0; run < from.runs.size(); ++run)
        {
            to.rows.push_back(GetRow(from, place, run));
        }
        if (!from.disconnections.empty())
        {
            to.disconnections.push_back(from.disconnections.at(place));
        }
    }
}
} // namespace

void
WriteTable(std::ostream& out, const Scenario& scenario, const Results& results)
{
    WriteTable(out, {scenario, results, TallyWhole(scenario, results)}, false);
}

void
WriteFullTable(std::ostream& out, const Scenario& scenario, const Results& results)
{
    WriteTable(out, {scenario, results, TallyWhole(scenario, results)}, true);
}

void
WriteBrief(std::ostream& out, const Scenario& scenario, const Results& results)
{
    WriteBrief(out, {scenario, results, TallyWhole(scenario, results)});
}

bool
ListsAllFlows(const Scenario& scenario)
{
    return scenario.flows.size() <= USUAL_LISTING.most;
}

struct PartWriter::State
{
    std::ostream& out;
    const Scenario& scenario;
    Format format;
    std::vector<const Column*> csv{}; ///< Its columns.
    FlowTally tally{};
    Results listed{}; ///< The rows and limits of the flows that a table lists if no more come.
};

PartWriter::PartWriter(std::ostream& out, const Scenario& scenario, Format format)
    : m_state(new State{out, scenario, format})
{
}

PartWriter::~PartWriter() = default;

void
PartWriter::Add(const Results& part)
{
    auto& [out, scenario, format, csv, tally, listed] = *m_state;
    if (format == CSV)
    {
        WriteCsvPart(out, scenario, part, csv);
        return;
    }
    tally.Add(scenario, part);
    const Listing listing = format == BRIEF ? BRIEF_LISTING : USUAL_LISTING;
    Results candidates = std::exchange(listed, {});
    CopyFlows(part, ChooseFlows(part, tally.flows, listing), candidates);
    CopyFlows(candidates, ChooseFlows(candidates, tally.flows, listing), listed);
}

void
PartWriter::Finish(const Results& results)
{
    auto& [out, scenario, format, csv, tally, listed] = *m_state;
    if (format == CSV)
    {
        return;
    }
    Results shown = results;
    shown.rows = std::move(listed.rows);
    shown.disconnections = std::move(listed.disconnections);
    const StudyView study(scenario, shown, tally);
    format == BRIEF ? WriteBrief(out, study) : WriteTable(out, study, false);
}
} // namespace ns3::supply
