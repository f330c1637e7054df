// SPDX-License-Identifier: GPL-2.0-only

#include "flow-ledger.h"

#include "ns3/assert.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <utility>

namespace ns3::supply
{
uint64_t
FlowLedger::Send()
{
    const Time now = Simulator::Now();
    if (!m_missing.empty() && m_missing.rbegin()->first + 1 == m_stats.sent)
    {
        m_missing.rbegin()->second.nextSent = now;
    }
    m_missing.emplace_hint(m_missing.end(), m_stats.sent, Record{now, now, {}});
    return m_stats.sent++;
}

bool
FlowLedger::Receive(uint64_t number)
{
    const auto record = m_missing.find(number);
    if (record == m_missing.end() || record->second.hasArrived)
    {
        ++m_stats.duplicates;
        return false;
    }
    const Time delay = Simulator::Now() - record->second.sent;
    if (record->second.hasLooped)
    {
        record->second.hasArrived = true;
        ++m_stats.lateFromLoops;
    }
    else
    {
        m_missing.erase(record);
    }
    ++m_stats.received;
    m_delays.Add(delay);
    m_stats.reordered += number < m_latestReceived ? 1 : 0;
    m_latestReceived = std::max(m_latestReceived, number);
    return true;
}

bool
FlowLedger::Drop(uint64_t number, DeliveryStats::Cause cause, uint32_t node)
{
    const auto record = m_missing.find(number);
    if (record == m_missing.end() || record->second.hasArrived)
    {
        return false;
    }
    // The first specific cause stands; a reassembly that times out later is only its consequence.
    std::optional<PacketLoss>& loss = record->second.loss;
    if (!loss || (loss->cause == DeliveryStats::OTHER && cause != DeliveryStats::OTHER))
    {
        loss = PacketLoss{record->second.sent, Simulator::Now(), cause, node};
        return true;
    }
    return false;
}

void
FlowLedger::NoteLoop(uint64_t number)
{
    if (const auto record = m_missing.find(number); record != m_missing.end())
    {
        record->second.hasLooped = true;
    }
}

void
FlowLedger::NoteHop(uint64_t number, uint32_t node)
{
    if (const auto record = m_missing.find(number); record != m_missing.end())
    {
        record->second.passed.push_back(node);
    }
}

void
FlowLedger::NoteTtlExpiry(uint64_t number, uint32_t node)
{
    const auto record = m_missing.find(number);
    if (record == m_missing.end())
    {
        return;
    }
    const auto passed = std::exchange(record->second.passed, {});
    if (std::optional<PacketLoss>& loss = record->second.loss;
        loss && loss->cause == DeliveryStats::OTHER)
    {
        loss->inLoop = loss->inLoop || std::count(passed.begin(), passed.end(), node) > 0;
    }
}

std::optional<PacketLoss>
FlowLedger::LossOf(const Record& record, const Time& patience) const
{
    if (record.hasArrived)
    {
        return std::nullopt;
    }
    if (!record.loss && Simulator::Now() - record.sent > patience)
    {
        return PacketLoss{record.sent, record.sent, DeliveryStats::OTHER, m_source};
    }
    return record.loss;
}

DeliveryStats
FlowLedger::GetStats(const Time& patience) const
{
    DeliveryStats stats = m_stats;
    m_delays.Describe(stats);
    // An outage is a run of packets with consecutive numbers that were lost or held in a loop.
    uint64_t runContinuesAt = UINT64_MAX;
    Time runStart;
    for (const auto& [number, record] : m_missing)
    {
        const std::optional<PacketLoss> loss = LossOf(record, patience);
        if (loss)
        {
            ++stats.lost[loss->cause];
            stats.lostInLoops += loss->inLoop ? 1 : 0;
        }
        else if (!record.hasArrived)
        {
            ++stats.inFlight;
            continue;
        }
        if (number != runContinuesAt)
        {
            runStart = record.sent;
        }
        runContinuesAt = number + 1;
        stats.longestOutage = std::max(stats.longestOutage, record.nextSent - runStart);
    }
    NS_ASSERT_MSG(stats.sent == stats.received + stats.GetLost() + stats.inFlight,
                  "each packet is received, lost or in flight");
    NS_ASSERT_MSG(stats.lostInLoops <= stats.lost[DeliveryStats::OTHER],
                  "a loss in a loop counts as OTHER");
    return stats;
}

uint64_t
FlowLedger::CountVanished(const Time& patience) const
{
    return std::count_if(m_missing.begin(), m_missing.end(), [&](const auto& entry) {
        return !entry.second.loss && LossOf(entry.second, patience);
    });
}

std::vector<PacketLoss>
FlowLedger::GetLosses(const Time& patience) const
{
    std::vector<PacketLoss> losses;
    for (const auto& [number, record] : m_missing)
    {
        if (const std::optional<PacketLoss> loss = LossOf(record, patience))
        {
            losses.push_back(*loss);
        }
    }
    return losses;
}
} // namespace ns3::supply
