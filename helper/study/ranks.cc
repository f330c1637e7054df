// SPDX-License-Identifier: GPL-2.0-only

#include "ranks.h"

#include "../../model/support/message.h"

#include <cstdlib>

#ifdef SUPPLY_ROUTING_MPI
#define OMPI_SKIP_MPICXX 1
#include <mpi.h>
#endif

namespace ns3::supply
{
namespace
{
/// Starting MPI takes a good part of a second, so it is left alone outside a launcher.
bool
IsLaunched()
{
    for (const char* variable : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"})
    {
        if (const char* size = std::getenv(variable); size && std::atoi(size) > 1)
        {
            return true;
        }
    }
    return false;
}
} // namespace

Ranks&
Ranks::Get()
{
    static Ranks ranks;
    return ranks;
}

#ifdef SUPPLY_ROUTING_MPI

Ranks::Ranks()
{
    int running = 0;
    MPI_Initialized(&running);
    m_started = !running && IsLaunched();
    if (m_started)
    {
        MPI_Init(nullptr, nullptr);
    }
    if (running || m_started)
    {
        MPI_Comm_rank(MPI_COMM_WORLD, &m_rank);
        MPI_Comm_size(MPI_COMM_WORLD, &m_count);
    }
}

Ranks::~Ranks()
{
    int finished = 0;
    MPI_Finalized(&finished);
    if (m_started && !finished)
    {
        MPI_Finalize();
    }
}

std::vector<long double>
Ranks::Gather(const std::vector<long double>& own) const
{
    if (m_count == 1)
    {
        return own;
    }
    std::vector<long double> all(own.size() * m_count);
    const auto size = static_cast<int>(own.size());
    MPI_Allgather(own.data(),
                  size,
                  MPI_LONG_DOUBLE,
                  all.data(),
                  size,
                  MPI_LONG_DOUBLE,
                  MPI_COMM_WORLD);
    return all;
}

#else

Ranks::Ranks()
{
    if (IsLaunched())
    {
        Refuse("this build has no MPI; rebuild with it, or run without mpirun");
    }
}

Ranks::~Ranks() = default;

std::vector<long double>
Ranks::Gather(const std::vector<long double>& own) const
{
    return own;
}

#endif
} // namespace ns3::supply
