// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_OUTPUT_H
#define SUPPLY_OUTPUT_H

#include "ns3/supply-results.h"

#include <memory>
#include <ostream>

namespace ns3::supply
{
/**
 * @ingroup supply-routing
 * Writes aligned tables for people, with labels and rounded numbers. Of over 40 flows it lists the
 * worst ten.
 * @param out where to write
 * @param scenario what was studied
 * @param results what the plan or the study returned
 */
void WriteTable(std::ostream& out, const Scenario& scenario, const Results& results);

/**
 * @ingroup supply-routing
 * Tells whether WriteFullTable() would list no more flows than WriteTable().
 * @param scenario what was studied, or the results' member `built` if they have that
 * @return false if WriteTable() lists only the worst flows
 */
bool ListsAllFlows(const Scenario& scenario);

/**
 * @ingroup supply-routing
 * Writes the tables of WriteTable() with every flow, however many there are.
 * @param out where to write
 * @param scenario what was studied
 * @param results what the plan or the study returned
 */
void WriteFullTable(std::ostream& out, const Scenario& scenario, const Results& results);

/**
 * @ingroup supply-routing
 * Writes about one screen for people: the main figures of up to three flows, the paths if there is
 * only one, and the findings.
 * @param out where to write
 * @param scenario what was studied
 * @param results what the plan or the study returned
 */
void WriteBrief(std::ostream& out, const Scenario& scenario, const Results& results);

/**
 * @ingroup supply-routing
 * Writes all results as JSON, with ids and full precision.
 * @param out where to write
 * @param scenario what was studied
 * @param results what the plan or the study returned
 */
void WriteJson(std::ostream& out, const Scenario& scenario, const Results& results);

/**
 * @ingroup supply-routing
 * Writes CSV with a row for each flow and run. A name that a spreadsheet would run gets an
 * apostrophe.
 * @param out where to write
 * @param scenario what was studied
 * @param results what the plan or the study returned
 */
void WriteCsv(std::ostream& out, const Scenario& scenario, const Results& results);

/**
 * @ingroup supply-routing
 * Writes a timeline's series as CSV, with a row for each interval and quantity: the load and the
 * drops of each link that was used, and each flow's goodput. It needs
 * SimulationOptions::keepSeries.
 * @param out where to write
 * @param scenario what was studied
 * @param results what the plan or the study returned
 */
void WriteSeries(std::ostream& out, const Scenario& scenario, const Results& results);

/**
 * @ingroup supply-routing
 * Writes one HTML page that needs no network: the findings, then charts, a map on which any flow
 * can be picked, and tables that can be sorted.
 * @param out where to write
 * @param scenario what was studied
 * @param results what the plan or the study returned
 */
void WriteReport(std::ostream& out, const Scenario& scenario, const Results& results);

/**
 * @ingroup supply-routing
 * Writes what PlanInParts() hands over, just as WriteTable(), WriteBrief() or WriteCsv() would
 * write the whole. CSV is written as it comes, from the first part on that has a probability that
 * was not sampled. For the tables it keeps two numbers of each row, and the rows of the worst
 * flows.
 */
class PartWriter
{
  public:
    /// What to write.
    enum Format
    {
        TABLE, ///< As WriteTable() does.
        BRIEF, ///< As WriteBrief() does.
        CSV    ///< As WriteCsv() does.
    };

    /**
     * Makes a writer, and writes nothing yet.
     * @param out where to write; it must outlive the writer
     * @param scenario what is studied; it must outlive the writer
     * @param format what to write
     */
    PartWriter(std::ostream& out, const Scenario& scenario, Format format);
    ~PartWriter();

    /**
     * Takes the next part. The settings in a line of CSV are those of its part.
     * @param part the rows and disconnections of the flows that follow those of the last part
     */
    void Add(const Results& part);

    /**
     * Writes the rest. Call it once, after the last part.
     * @param results what PlanInParts() returned
     */
    void Finish(const Results& results);

  private:
    struct State;
    std::unique_ptr<State> m_state; ///< What it keeps from part to part.
};
} // namespace ns3::supply

#endif // SUPPLY_OUTPUT_H
