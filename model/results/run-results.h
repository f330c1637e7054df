// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_RUN_RESULTS_H
#define SUPPLY_ROUTING_RUN_RESULTS_H

#include "supply-results.h"

namespace ns3::supply
{
/// Sentences for the results' notes, in the order in which they were first said.
class Notes
{
  public:
    Notes() = default;

    explicit Notes(std::vector<std::string> sentences)
        : m_sentences(std::move(sentences))
    {
    }

    /// Adds a sentence, unless it is there already.
    void Add(const std::string& sentence);
    void Add(const Notes& more);

    const std::vector<std::string>& List() const
    {
        return m_sentences;
    }

  private:
    std::vector<std::string> m_sentences;
};

/// One run's part of the results. A run is one protocol, or this module's with one algorithm.
/// Planning returns this, and a measurement returns a copy with its own figures added.
struct RunResults
{
    Results::Run run;
    std::vector<Results::Row> rows{}; ///< For consecutive flows; in a simulation, for all.
    Notes notes{};
    bool isPartial{false}; ///< It was interrupted.
};

/// Gives the results these runs and their rows, in place of any that they had.
void SetRuns(Results& results, std::vector<RunResults> runs);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_RUN_RESULTS_H
