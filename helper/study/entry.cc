// SPDX-License-Identifier: GPL-2.0-only

#include "entry.h"

#include "model/parallel/ranks.h"
#include "model/support/interruption.h"
#include "model/support/message.h"
#include "supply-study.h"

namespace ns3::supply
{
namespace
{
struct InterruptionScope
{
    ~InterruptionScope()
    {
        g_interrupted = false;
    }
};
} // namespace

Results
RunPublicCall(bool withRanks, const std::function<Results(StudyFiles&)>& work)
{
    const InterruptionScope scope;
    WarningLog log;
    StudyFiles files;
    try
    {
        Results results = work(files);
        results.warnings = std::move(log.warnings);
        results.failedWrites = std::move(files.failures);
        return results;
    }
    catch (const Ranks::SharedError&)
    {
        throw; // All ranks know of it already.
    }
    catch (const std::exception& error)
    {
        if (withRanks)
        {
            Ranks::Get().Fail(error.what());
        }
        throw;
    }
}

void
Interrupt()
{
    g_interrupted = true;
}

bool
IsFirstRank()
{
    return Ranks::Get().GetRank() == 0;
}
} // namespace ns3::supply
