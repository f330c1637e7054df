// SPDX-License-Identifier: GPL-2.0-only

#include "child-process.h"

#include "model/support/interruption.h"
#include "model/support/message.h"

#if __has_include(<sys/wait.h>)

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <fcntl.h>
#include <poll.h>
#include <sys/types.h>
#include <sys/wait.h>
#include <unistd.h>

#if __has_include(<sys/prctl.h>)
#include <sys/prctl.h>
#endif

namespace ns3::supply
{
namespace
{
// The last byte that a child writes says what the others are. Without it, the child did not finish.
constexpr char ENDS_TEXT = '\1';
constexpr char ENDS_ERROR = '\2';

volatile std::sig_atomic_t g_childSignal = 0;

void
InterruptChild(int signal)
{
    g_childSignal = signal;
    g_interrupted = true;
}

void
FlushStandardStreams()
{
    std::cout.flush();
    std::clog.flush();
    std::fflush(nullptr);
}

[[noreturn]] void
LiveAsChild(pid_t parent, int pipe, const std::function<std::string()>& work)
{
#ifdef PR_SET_PDEATHSIG
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    std::signal(SIGINT, InterruptChild);
    std::signal(SIGTERM, InterruptChild);
    std::string message;
    try
    {
        message = getppid() == parent ? work() + ENDS_TEXT : "";
    }
    catch (const std::exception& error)
    {
        message = Text(error.what(), ENDS_ERROR);
    }
    catch (...)
    {
        message = Text("it threw what is no std::exception", ENDS_ERROR);
    }
    FlushStandardStreams();
    // An interrupted search returns its best so far, which must not pass for the whole work's.
    if (g_childSignal != 0)
    {
        std::signal(g_childSignal, SIG_DFL);
        std::raise(g_childSignal);
        _exit(1);
    }
    for (size_t sent = 0; sent < message.size();)
    {
        const ssize_t count = write(pipe, message.data() + sent, message.size() - sent);
        if (count < 0 && errno != EINTR)
        {
            _exit(1);
        }
        sent += std::max<ssize_t>(count, 0);
    }
    _exit(0); // The destructors of static objects, MPI's among them, are the parent's to run.
}

int
WaitForEnd(pid_t child)
{
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
    {
    }
    return status;
}
} // namespace

ChildProcess::ChildProcess(size_t number, const std::function<std::string()>& work)
    : task(number)
{
    std::array<int, 2> ends{};
    Require(pipe(ends.data()) == 0, "cannot start a process: ", std::strerror(errno));
    FlushStandardStreams(); // Otherwise the child would write what they hold a second time.
    const pid_t parent = getpid();
    m_id = fork();
    const int cause = errno;
    if (m_id == 0)
    {
        close(ends[0]);
        fcntl(ends[1], F_SETFD, FD_CLOEXEC); // A solver must not hold the pipe open.
        LiveAsChild(parent, ends[1], work);
    }
    close(ends[1]);
    if (m_id < 0)
    {
        close(ends[0]);
        Refuse("cannot start a process: ", std::strerror(cause));
    }
    m_pipe = ends[0];
    fcntl(m_pipe, F_SETFL, O_NONBLOCK);
}

ChildProcess::~ChildProcess()
{
    constexpr int GRACE_MILLISECONDS = 200;
    if (m_id != 0)
    {
        Interrupt();
        pollfd end{m_pipe, POLLIN, 0};
        poll(&end, 1, GRACE_MILLISECONDS);
        kill(m_id, SIGKILL);
        WaitForEnd(m_id);
    }
    close(m_pipe);
}

void
ChildProcess::WaitForAny(const std::list<ChildProcess>& children, std::chrono::milliseconds most)
{
    std::vector<pollfd> ends;
    ends.reserve(children.size());
    for (const ChildProcess& child : children)
    {
        ends.push_back({child.m_pipe, POLLIN, 0});
    }
    poll(ends.data(), ends.size(), std::max(static_cast<int>(most.count()), 0));
}

void
ChildProcess::Interrupt() const
{
    if (m_id != 0)
    {
        kill(m_id, SIGTERM);
    }
}

std::optional<ChildProcess::Outcome>
ChildProcess::Collect()
{
    std::array<char, 16384> block;
    ssize_t count = 0;
    while ((count = read(m_pipe, block.data(), block.size())) > 0)
    {
        m_received.append(block.data(), count);
    }
    if (count < 0 && (errno == EAGAIN || errno == EINTR))
    {
        return std::nullopt;
    }
    const int status = WaitForEnd(std::exchange(m_id, 0));
    if (WIFSIGNALED(status))
    {
        const int signal = WTERMSIG(status);
        return Outcome{"", Text("its process ended by signal {} ({})", signal, strsignal(signal))};
    }
    const char last = m_received.empty() ? '\0' : m_received.back();
    if (last != ENDS_TEXT && last != ENDS_ERROR)
    {
        return Outcome{"", Text("its process ended early, with status ", WEXITSTATUS(status))};
    }
    m_received.pop_back();
    return last == ENDS_TEXT ? Outcome{m_received, ""}
                             : Outcome{"", m_received.empty() ? "it failed" : m_received};
}
} // namespace ns3::supply

#else

namespace ns3::supply
{
ChildProcess::ChildProcess(size_t number, const std::function<std::string()>& /* work */)
    : task(number)
{
    Refuse("experiments need a POSIX system, to give each run a process of its own");
}

ChildProcess::~ChildProcess() = default;

void
ChildProcess::WaitForAny(const std::list<ChildProcess>& /* children */,
                         std::chrono::milliseconds /* most */)
{
}

void
ChildProcess::Interrupt() const
{
}

std::optional<ChildProcess::Outcome>
ChildProcess::Collect()
{
    return std::nullopt;
}
} // namespace ns3::supply

#endif
