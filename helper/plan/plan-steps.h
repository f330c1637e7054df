// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PLAN_STEPS_H
#define SUPPLY_ROUTING_PLAN_STEPS_H

#include "model/parallel/workers.h"
#include "model/scenario/cascade.h"

#include "ns3/supply-study.h"

namespace ns3::supply
{
// The steps that Plan() shares with a study of a built network.

/// @throws OptionError if the scenario has no flow.
void RequireFlows(const Scenario& scenario);

/// Says what is wrong with a user's paths, in the user's own names.
void CheckGivenPaths(const Scenario& scenario, const std::vector<Path>& paths);

/// Reports progress with the routes.
/// @throws PlanningInterrupted
void ReportPlanning(const PlanOptions& options, size_t flow, size_t flows);

/// The options' way to evaluate, with a seed from ns-3's.
EvaluationOptions GetEvaluationOptions(const PlanOptions& options, bool endsFail);

/// Evaluates a route, and completes what it claims.
/// @param algorithm what chose it, unless it was given
Evaluation Assess(const Network& network,
                  Route& route,
                  std::optional<Algorithm> algorithm,
                  const EvaluationOptions& options);

/// Gives each row its least delay.
/// @param network in which a node has the scenario's index
void AddLeastDelays(Results& results,
                    const Scenario& scenario,
                    const Network& network,
                    const Workers& workers);

/// Adds to the results' notes, unless it is there already.
void AddNoteOnce(Results& results, const std::string& note);

/// Adds the notes on the predictions, once all rows are filled.
void NotePredictions(Results& results, const Scenario& scenario, const PlanOptions& options);

/// Ends an interruption with the study that it was meant for.
struct InterruptionScope
{
    ~InterruptionScope();
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PLAN_STEPS_H
