// SPDX-License-Identifier: GPL-2.0-only

#include "ranks.h"

#include "model/support/message.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <optional>

#ifdef SUPPLY_ROUTING_MPI
#define OMPI_SKIP_MPICXX 1
#include <mpi.h>
#endif

namespace ns3::supply
{
namespace
{
/// The number in the first of some environment variables that is set.
std::optional<int>
ReadFirstVariable(std::initializer_list<const char*> variables)
{
    for (const char* variable : variables)
    {
        if (const char* value = std::getenv(variable))
        {
            return std::atoi(value);
        }
    }
    return std::nullopt;
}

/// What a launcher says in the environment. One that uses PMIx need not give the size.
struct Launch
{
    std::optional<int> size{ReadFirstVariable({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"})};
    std::optional<int> rank{ReadFirstVariable({"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"})};
};
} // namespace

/// What a rank says in a roll call. It has a fixed size, so that one exchange is enough.
struct Ranks::Answer
{
    enum State
    {
        AT_WORK,
        FAILED,
        STOPPED,
        LEAVING
    };

    State state{AT_WORK};
    uint64_t fingerprint{0};
    std::array<char, 256> message{};
};

Ranks&
Ranks::Get()
{
    static Ranks ranks;
    // Otherwise each process would run all trials, and print them as if it were alone.
    static const Launch LAUNCH;
    Require(ranks.m_count > 1 || ranks.m_isDetached ||
                (LAUNCH.size.value_or(1) <= 1 && LAUNCH.rank.value_or(0) == 0),
            "a launcher started several ranks, but this build has no MPI, or another one than the "
            "launcher's; rebuild it, or run it alone");
    return ranks;
}

Ranks::Ranks()
{
#ifdef SUPPLY_ROUTING_MPI
    int running = 0;
    MPI_Initialized(&running);
    // Starting MPI takes a good part of a second, so it is left alone outside a launcher.
    const Launch launch;
    m_started = !running && (launch.size ? *launch.size > 1 : launch.rank.has_value());
    if (m_started)
    {
        // Planning has threads, of which only the first calls MPI.
        int provided = 0;
        MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    }
    if (running || m_started)
    {
        MPI_Comm_rank(MPI_COMM_WORLD, &m_rank);
        MPI_Comm_size(MPI_COMM_WORLD, &m_count);
    }
#endif
}

Ranks::~Ranks()
{
    if (!m_started)
    {
        return;
    }
#ifdef SUPPLY_ROUTING_MPI
    int finished = 0;
    MPI_Finalized(&finished);
    if (!finished)
    {
        CallRoll({Answer::LEAVING});
        MPI_Finalize();
    }
#endif
}

void
Ranks::ExchangeBytes(const void* own, void* all, size_t size) const
{
#ifdef SUPPLY_ROUTING_MPI
    if (m_count > 1)
    {
        const auto count = static_cast<int>(size);
        MPI_Allgather(own, count, MPI_BYTE, all, count, MPI_BYTE, MPI_COMM_WORLD);
        return;
    }
#endif
    std::copy_n(static_cast<const char*>(own), size, static_cast<char*>(all));
}

std::vector<Ranks::Answer>
Ranks::CallRoll(const Answer& own)
{
    if (m_someoneLeft)
    {
        return {};
    }
    std::vector<Answer> answers = Exchange(std::vector{own});
    m_someoneLeft = std::any_of(answers.begin(), answers.end(), [](const Answer& answer) {
        return answer.state == Answer::LEAVING;
    });
    return answers;
}

void
Ranks::Agree(uint64_t fingerprint)
{
    const std::vector<Answer> answers = CallRoll({Answer::AT_WORK, fingerprint});
    if (m_someoneLeft)
    {
        throw SharedError("another rank has ended without doing its share of the work");
    }
    for (size_t rank = 0; rank < answers.size(); ++rank)
    {
        if (answers[rank].state == Answer::FAILED)
        {
            throw SharedError(Text("rank ", rank, " failed: ", answers[rank].message.data()));
        }
    }
    if (std::any_of(answers.begin(), answers.end(), [](const Answer& answer) {
            return answer.state == Answer::STOPPED;
        }))
    {
        throw Stopped("another rank was interrupted");
    }
    for (size_t rank = 1; rank < answers.size(); ++rank)
    {
        if (answers[rank].fingerprint != answers[0].fingerprint)
        {
            throw SharedError(Text("ranks 0 and {} were given different studies, so their results "
                                   "cannot be added up; all need the same files, options and seed",
                                   rank));
        }
    }
}

std::vector<std::string>
Ranks::GatherBytes(const std::vector<char>& own)
{
    const std::vector<size_t> sizes = Gather(std::vector{own.size()});
    // All must send equally much, and at least a byte, so that there is a buffer to read from.
    std::vector<char> padded = own;
    padded.resize(1 + *std::max_element(sizes.begin(), sizes.end()));
    const std::vector<char> all = Exchange(padded);
    std::vector<std::string> texts(sizes.size());
    for (size_t rank = 0; rank < texts.size(); ++rank)
    {
        texts[rank].assign(all.data() + rank * padded.size(), sizes[rank]);
    }
    return texts;
}

void
Ranks::Detach()
{
    m_rank = 0;
    m_count = 1;
    m_started = false;
    m_isDetached = true;
}

void
Ranks::Stop()
{
    CallRoll({Answer::STOPPED});
}

void
Ranks::Fail(const std::string& message)
{
    Answer answer{Answer::FAILED};
    message.copy(answer.message.data(), answer.message.size() - 1);
    CallRoll(answer);
}
} // namespace ns3::supply
