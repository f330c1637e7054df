// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_RANKS_H
#define SUPPLY_ROUTING_RANKS_H

#include "ns3/supply-error.h"

#include <cstdint>
#include <string>
#include <type_traits>
#include <vector>

namespace ns3::supply
{
/**
 * The processes that share a study: those of mpirun, or just this one.
 *
 * A rank that waits for one that has failed would wait for ever. So each exchange starts with a
 * roll call, which a rank also answers when it fails and when its program ends.
 */
class Ranks
{
  public:
    /// What all ranks throw together, so that none has to tell the others.
    class SharedError : public Error
    {
      public:
        using Error::Error;
    };

    /// What the other ranks throw after one has called Stop().
    struct Stopped : SharedError
    {
        using SharedError::SharedError;
    };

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

    /// Calls the roll.
    /// @throws SharedError unless all ranks are at work, and give the same value.
    void Agree(uint64_t fingerprint);

    /// Answers the others' next roll call with an error.
    void Fail(const std::string& message);

    /// Answers the others' next roll call with the news that this rank was interrupted.
    void Stop();

    /// @return every rank's values, which must be equally many, in the order of the ranks
    template <typename Value>
    std::vector<Value> Gather(const std::vector<Value>& own)
    {
        Agree(own.size());
        return Exchange(own);
    }

    /// @return every rank's bytes, however many each has, in the order of the ranks
    std::vector<std::string> GatherBytes(const std::vector<char>& own);

    /// Makes a process that a rank has forked work alone, since MPI does not know of it.
    void Detach();

  private:
    struct Answer;

    Ranks();
    ~Ranks();

    /// @return every rank's answer, or none if a rank has left
    std::vector<Answer> CallRoll(const Answer& own);

    void ExchangeBytes(const void* own, void* all, size_t size) const;

    /// Gather() without the roll call.
    template <typename Value>
    std::vector<Value> Exchange(const std::vector<Value>& own) const
    {
        static_assert(std::is_trivially_copyable_v<Value>);
        std::vector<Value> all(own.size() * m_count);
        ExchangeBytes(own.data(), all.data(), own.size() * sizeof(Value));
        return all;
    }

    int m_rank{0};
    int m_count{1};
    bool m_started{false};     ///< This class has started MPI, and so must end it.
    bool m_someoneLeft{false}; ///< No roll call can be complete any more.
    bool m_isDetached{false};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_RANKS_H
