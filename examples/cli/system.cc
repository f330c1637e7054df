// SPDX-License-Identifier: GPL-2.0-only

#include "system.h"

#if __has_include(<sys/wait.h>)

#include <atomic>
#include <csignal>
#include <cstring>
#include <initializer_list>
#include <sys/types.h>
#include <unistd.h>

namespace ns3::supply
{
namespace
{
std::atomic<const char*> g_message{""};
std::atomic<int> g_status{0};

void
GiveUp(int /* signal */)
{
    [[maybe_unused]] const ssize_t written =
        write(STDERR_FILENO, g_message, std::strlen(g_message));
    _exit(g_status);
}
} // namespace

bool
IsTerminal()
{
    return isatty(STDERR_FILENO) != 0;
}

void
SurviveFailedWrites()
{
    // A handler, unlike SIG_IGN, is not passed on to the solver.
    for (int signal : {SIGPIPE, SIGXFSZ})
    {
        std::signal(signal, [](int) {});
    }
}

void
SetDeadline(unsigned seconds, const char* message, int status)
{
    g_message = message;
    g_status = status;
    std::signal(SIGALRM, GiveUp);
    alarm(seconds);
}

void
CancelDeadline()
{
    alarm(0);
}
} // namespace ns3::supply

#else

namespace ns3::supply
{
bool
IsTerminal()
{
    return false;
}

void
SurviveFailedWrites()
{
}

void
SetDeadline(unsigned /* seconds */, const char* /* message */, int /* status */)
{
}

void
CancelDeadline()
{
}
} // namespace ns3::supply

#endif
