// SPDX-License-Identifier: GPL-2.0-only

#include "signals.h"

#include "ns3/supply-study.h"

#include <csignal>
#include <string_view>
#include <unistd.h>

namespace ns3::supply
{
namespace
{
constexpr unsigned DEADLINE_SECONDS = 5;

volatile std::sig_atomic_t g_signalled = 0;

void
GiveUp(int /* signal */)
{
    constexpr std::string_view MESSAGE =
        "interrupted in a step that could not be cut short; there are no results\n";
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, MESSAGE.data(), MESSAGE.size());
    _exit(INTERRUPTED);
}

void
Stop(int /* signal */)
{
    if (g_signalled == 0)
    {
        g_signalled = 1;
        Interrupt();
        alarm(DEADLINE_SECONDS);
    }
}
} // namespace

void
CatchSignals()
{
    std::signal(SIGALRM, GiveUp);
    std::signal(SIGINT, Stop);
    std::signal(SIGTERM, Stop);
}

void
CancelDeadline()
{
    std::signal(SIGALRM, SIG_IGN);
}

bool
WasSignalled()
{
    return g_signalled != 0;
}
} // namespace ns3::supply
