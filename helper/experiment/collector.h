// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_COLLECTOR_H
#define SUPPLY_ROUTING_COLLECTOR_H

#include "comparisons.h"
#include "design.h"
#include "run-record.h"

namespace ns3::supply
{
/// Takes an experiment's runs in any order, and makes the same results of them. It keeps their
/// figures, and each of their texts only once.
class Collector
{
  public:
    /// The design must outlive it.
    explicit Collector(const Design& design);

    bool Has(size_t run) const
    {
        return m_isFinished[run];
    }

    /// Says the run's warnings, unless an earlier run has.
    void Add(size_t run, const RunRecord& record);

    void AddFailure(size_t run, const std::string& error);

    /// @param settings what to add to those that the runs share
    Experiment Finish(const std::map<std::string, std::string>& settings) &&;

  private:
    /// Notes or warnings. Those that differ only in their numbers are one.
    class Messages
    {
      public:
        /// @return those that are new
        std::vector<std::string> Add(size_t run, const std::vector<std::string>& messages);

        /// As the first run that has each words it, and in that order. One that does not hold for
        /// all runs in these words says so.
        std::vector<std::string> List(const Design& design, size_t finished) const;

      private:
        struct Message
        {
            std::pair<size_t, size_t> first; ///< The run, and the place among its messages.
            std::string text;
            size_t runs{0};
            bool varies{false};
        };

        std::map<std::string, Message> m_byWords;
    };

    /// One protocol or algorithm under one combination.
    struct Series
    {
        Experiment::Entry entry;
        EntryTerms terms;
        /// By name, and then by replication.
        std::map<std::string, std::vector<std::optional<FigureValue>>> figures{};
    };

    void AddPart(size_t run, size_t place, const RunRecord::Part& part);
    std::vector<std::string> ListOwnNotes(const Experiment& experiment) const;

    const Design& m_design;
    std::vector<bool> m_isFinished; ///< By run.
    size_t m_finished{0};
    /// By combination, place among the run's parts, protocol and algorithm.
    std::map<std::tuple<size_t, size_t, std::string, std::string>, Series> m_series;
    std::map<size_t, std::string> m_errors;        ///< By run.
    std::map<size_t, std::string> m_placements;    ///< By combination, of any of its runs.
    std::set<size_t> m_movingPlacements;           ///< The combinations whose runs differ in that.
    std::map<std::string, std::string> m_settings; ///< Those that all runs so far share.
    size_t m_firstRun{SIZE_MAX};
    std::vector<std::string> m_inputs; ///< Of that run.
    Messages m_notes;
    Messages m_warnings;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_COLLECTOR_H
