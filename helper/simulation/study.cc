// SPDX-License-Identifier: GPL-2.0-only

#include "study.h"

#include "model/support/interruption.h"

#include <algorithm>

namespace ns3::supply
{
bool
RunPlan::HeedsSupplies() const
{
    return std::any_of(results.rows.begin(), results.rows.end(), [&](const Results::Row& row) {
        return row.route && !routing[row.flow].isTied;
    });
}

bool
Study::GoOn(size_t run, double done) const
{
    return !IsInterrupted() && (!options.plan.progress || options.plan.progress(NameOf(run), done));
}

void
Blame(Results::Run& run, const NetworkSnapshot& snapshot, const Cause& cause, double loss)
{
    const std::optional<Network::Event> named = snapshot.Name(cause);
    if (!named)
    {
        run.otherLoss += loss;
    }
    else if (named->kind == Network::Event::SUPPLY)
    {
        run.lossBySupply[named->index] += loss;
    }
    else if (loss > 0)
    {
        run.lossByOthers.push_back({*named, loss});
    }
}

} // namespace ns3::supply
