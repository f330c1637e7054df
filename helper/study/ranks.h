// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_RANKS_H
#define SUPPLY_ROUTING_RANKS_H

#include <cstddef>
#include <vector>

namespace ns3::supply
{
/// The processes that share a study: those of mpirun, or just this one.
class Ranks
{
  public:
    /// Starts MPI if a launcher started the program and nothing else has.
    static Ranks& Get();

    size_t GetRank() const
    {
        return m_rank;
    }

    size_t GetCount() const
    {
        return m_count;
    }

    /// \return every rank's values, which must be equally many, in the order of the ranks
    std::vector<long double> Gather(const std::vector<long double>& own) const;

  private:
    Ranks();
    ~Ranks();

    int m_rank{0};
    int m_count{1};
    [[maybe_unused]] bool m_started{false};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_RANKS_H
