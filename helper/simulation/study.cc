// SPDX-License-Identifier: GPL-2.0-only

#include "study.h"

#include "helper/plan/plan-steps.h"
#include "helper/protocols/built-in.h"
#include "model/support/interruption.h"

#include <algorithm>

namespace ns3::supply
{
bool
Study::GoOn(size_t run, double done) const
{
    return !results.partial && !IsInterrupted() &&
           (!options.plan.progress || options.plan.progress(results.runs[run].GetName(), done));
}

bool
Study::IsFitted(size_t run) const
{
    return options.plan.capacity != CapacityMode::IGNORED &&
           results.runs[run].routing == OWN_PROTOCOL;
}

void
Study::Blame(size_t run, const Cause& cause, double loss)
{
    Results::Run& result = results.runs[run];
    const std::optional<Network::Event> named = snapshot->Name(cause);
    if (!named)
    {
        result.otherLoss += loss;
    }
    else if (named->kind == Network::Event::SUPPLY)
    {
        result.lossBySupply[named->index] += loss;
    }
    else if (loss > 0)
    {
        result.lossByOthers.push_back({*named, loss});
    }
}

void
Study::Note(const std::string& note)
{
    AddNoteOnce(results, note);
}
} // namespace ns3::supply
