// SPDX-License-Identifier: GPL-2.0-only

#include "solver-process.h"

#include "interruption.h"
#include "message.h"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstring>

#if __has_include(<spawn.h>)

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern char** environ; // NOLINT(readability-redundant-declaration): only glibc declares it.

namespace ns3::supply
{
namespace
{
// Boost.Process would need Boost.Filesystem to be linked.
pid_t
Start(std::vector<std::string>& arguments)
{
    std::vector<char*> argv(arguments.size() + 1, nullptr);
    std::transform(arguments.begin(), arguments.end(), argv.begin(), [](std::string& a) {
        return a.data();
    });
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    {
        posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
    }
    pid_t child = 0;
    const int error = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0)
    {
        Refuse("cannot start the solver '{}': {}; the integer programs need cbc (Debian: "
               "coinor-cbc), optimal and optimal-pair do not",
               argv[0],
               std::strerror(error));
    }
    return child;
}

/// Polls, because a blocking wait goes on after most signal handlers.
/// @return the child's status
int
Wait(pid_t child, const std::string& name)
{
    constexpr useconds_t POLL_INTERVAL = 500;
    int status = 0;
    while (true)
    {
        const pid_t ended = waitpid(child, &status, WNOHANG);
        if (ended == child)
        {
            return status;
        }
        if (ended < 0 && errno != EINTR)
        {
            Refuse("lost track of the solver '", name, "': ", std::strerror(errno));
        }
        if (IsInterrupted())
        {
            kill(child, SIGKILL);
        }
        usleep(POLL_INTERVAL);
    }
}
} // namespace

void
RunSolver(std::vector<std::string> arguments)
{
    const std::string name = arguments.at(0);
    const int status = Wait(Start(arguments), name);
    if (IsInterrupted())
    {
        Refuse("interrupted while the solver ran");
    }
    if (WIFSIGNALED(status))
    {
        Refuse("the solver '", name, "' was killed by signal ", WTERMSIG(status));
    }
    if (WEXITSTATUS(status) != 0)
    {
        Refuse("the solver '", name, "' failed with status ", WEXITSTATUS(status));
    }
}
} // namespace ns3::supply

#else

namespace ns3::supply
{
void
RunSolver(std::vector<std::string> /* arguments */)
{
    Refuse("the integer programs need a POSIX system to start their solver; optimal and "
           "optimal-pair do not");
}
} // namespace ns3::supply

#endif
