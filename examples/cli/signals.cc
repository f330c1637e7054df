// SPDX-License-Identifier: GPL-2.0-only

#include "signals.h"

#include "system.h"

#include "ns3/supply-study.h"

#include <csignal>

namespace ns3::supply
{
namespace
{
constexpr unsigned DEADLINE_SECONDS = 5;

volatile std::sig_atomic_t g_signalled = 0;
volatile std::sig_atomic_t g_studying = 0;

void
Stop(int /* signal */)
{
    if (g_studying != 0 && g_signalled == 0)
    {
        g_signalled = 1;
        Interrupt();
        SetDeadline(DEADLINE_SECONDS,
                    "interrupted in a step that could not be cut short; there are no results\n",
                    INTERRUPTED);
    }
}
} // namespace

void
CatchSignals()
{
    g_studying = 1;
    std::signal(SIGINT, Stop);
    std::signal(SIGTERM, Stop);
}

void
FinishUndisturbed()
{
    g_studying = 0;
    CancelDeadline();
}

bool
WasSignalled()
{
    return g_signalled != 0;
}
} // namespace ns3::supply
