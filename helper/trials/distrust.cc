// SPDX-License-Identifier: GPL-2.0-only

#include "distrust.h"

#include "model/reliability/cascade.h"
#include "model/sampling/sampler.h"
#include "model/support/message.h"

#include <iomanip>

namespace ns3::supply
{
namespace
{
/// With fewer, the variance that an interval rests on is itself too uncertain.
constexpr double FEWEST_EFFECTIVE_HITS = 20;
/// Of an estimate, that a cut which was not found may have.
constexpr double MOST_MISSED_SHARE = 0.1;
} // namespace

std::string
FindReasonToDistrust(const Hits& hits,
                     const Estimate& estimate,
                     double missed,
                     const char* unforeseen)
{
    if (hits.count == 0)
    {
        return ""; // The interval then holds whatever the weights are.
    }
    if (hits.CountEffective() < FEWEST_EFFECTIVE_HITS)
    {
        return Text("its ",
                    hits.count,
                    " hits weigh like ",
                    std::fixed,
                    std::setprecision(1),
                    hits.CountEffective(),
                    " equal ones, which is too few; run more trials");
    }
    // What is this frequent shows in the draws that are left unchanged, whatever its cause.
    if (estimate.probability * static_cast<double>(estimate.trials) >
        FEWEST_EFFECTIVE_HITS * Sampler::LARGEST_WEIGHT)
    {
        return "";
    }
    if (missed > MOST_MISSED_SHARE * estimate.probability)
    {
        return Text("the search for the failures to aim at was not finished, and may have missed "
                    "some with a probability of up to ",
                    std::setprecision(2),
                    missed);
    }
    return unforeseen
               ? Text("the draws do not aim at ", unforeseen, ", which may be a likelier cause")
               : "";
}

const char*
NameUnforeseenFailures(const Study& study, bool wasDisturbed)
{
    const Network& graph = study.snapshot->graph;
    if (Events::OmitsCascades(graph) || (MayCascade(graph.Describe()) && Events::HasChains(graph)))
    {
        return "every cascade";
    }
    return wasDisturbed ? "what the script's own model takes down" : nullptr;
}

const char*
NameUnforeseenLosses(const Rehearsal& rehearsal, const char* other)
{
    return rehearsal.mayLoseAtRandom ? "losses to error models, radios or other traffic" : other;
}
} // namespace ns3::supply
