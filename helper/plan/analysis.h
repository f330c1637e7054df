// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ANALYSIS_H
#define SUPPLY_ROUTING_ANALYSIS_H

#include "model/results/run-results.h"
#include "plan-input.h"

#include <map>

namespace ns3::supply
{
/// What a plan or a study adds once its routes are known: the limit, one ranking of the events,
/// advice, and the notes on the predictions. It takes the rows part by part, and keeps none.
class Analysis
{
  public:
    /// The input must outlive it.
    explicit Analysis(const PlanInput& input);

    /// Takes account of the rows of some consecutive flows.
    void AddRows(const Results& part);

    /// Gives each run of a part that is not the last what the flows so far add to its mean, if
    /// importance is asked for.
    void AddMeansSoFar(Results& part) const;

    /// Gives a part the limits of its flows, those from `first` up to `end`, if the options ask.
    void AddLimits(Results& part, size_t first, size_t end);

    /// Gives the results the rankings and the advice that the options ask for.
    /// @param notes gets those on them, and on the limits
    void Finish(Results& results, Notes& notes) const;

    /// Gives the results what to buy, if anything is offered. An interruption makes them partial.
    /// @param offered the input's scenario with its upgrades, which a built network does not know
    void AddPurchases(const Scenario& offered, Results& results, Notes& notes) const;

    /// The notes on the predictions of all rows. They come before all others.
    Notes NotePredictions() const;

  private:
    /// For one run: the flows' mean failure probability, and that mean without each event.
    struct Ranking
    {
        void Add(const Results::Row& row, double weight);
        /// Least first.
        std::vector<Importance> List() const;

        double mean{0};
        std::map<uint32_t, size_t>
            places; ///< By event that matters to some flow: its index in `means`.
        std::vector<double> means;
        // Either leaves the run without a ranking, since the mean would not be that of all flows.
        bool lacksRoute{false};
        bool lacksImportance{false};
    };

    void WarnOfUnroutedFlows(const Results& part);

    const PlanInput& m_input;
    PlanOptions m_options;           ///< The input's, with its word on whether ends fail.
    std::vector<double> m_weights;   ///< By flow.
    std::vector<Ranking> m_rankings; ///< By run.
    size_t m_rows{0};
    size_t m_cascadeRows{0}; ///< Those whose cascades were sampled.
    size_t m_sampledRows{0};
    std::map<Guess, size_t> m_guessedRows;
    size_t m_unroutedFlows{0};     ///< For a cause of their own.
    size_t m_unpromisedRows{0};    ///< They were to be routed by an sla, and have none.
    size_t m_wideLimits{0};        ///< Those whose bounds are over 1% apart.
    bool m_hasUnjudgedRows{false}; ///< Nothing says what any maintenance does to them.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ANALYSIS_H
