// SPDX-License-Identifier: GPL-2.0-only

#include "driven-failures.h"

#include "model/reliability/events.h"
#include "model/supply/fragility.h"
#include "model/supply/power-clock.h"
#include "model/supply/propagation.h"

#include "ns3/node-list.h"

#include <algorithm>
#include <map>
#include <set>

namespace ns3::supply
{
DrivenFailures::DrivenFailures(const NetworkSnapshot& snapshot)
    : m_snapshot(snapshot),
      m_graph(snapshot.graph)
{
    for (const Cause& cause : snapshot.causes)
    {
        m_causes.push_back(cause.Find());
    }
}

void
DrivenFailures::HoldOnly(const std::vector<bool>& down, const std::vector<uint32_t>& spared)
{
    std::vector<Ptr<Fallible>> failed;
    for (size_t cause = 0; cause < std::min(down.size(), m_causes.size()); ++cause)
    {
        if (down[cause])
        {
            failed.push_back(m_causes[cause]);
        }
    }
    // In one step, so that no node crashes or restarts for a state between two trials.
    Propagation::Get().Together([&] {
        SpareOnly(spared);
        m_model->HoldOnly(failed);
        DecideFalls(down);
    });
}

void
DrivenFailures::DecideFalls(const std::vector<bool>& down) const
{
    if (down.empty() || m_graph.HasOnlySupplies())
    {
        return;
    }
    for (const auto& [cause, firstFall] : Events::Of(m_graph)->firstFalls)
    {
        const auto& fragile = m_graph.Describe().risks[m_graph.GetEvent(cause).index].fragile;
        for (size_t place = 0; down[cause] && place < fragile.size(); ++place)
        {
            // Several vertices or links are one node or channel.
            Cause member{fragile[place].kind, fragile[place].members[0]};
            if (member.kind != Network::Event::SUPPLY)
            {
                member.id = (member.kind == Network::Event::NODE ? m_snapshot.nodeOf
                                                                 : m_snapshot.channelOf)[member.id];
            }
            Fragility::Decide(m_snapshot.causes[cause].id, member, down[firstFall + place]);
        }
    }
}

void
DrivenFailures::SpareOnly(const std::vector<uint32_t>& nodes)
{
    for (const Ptr<SupplyDependency>& node : m_spared)
    {
        node->SetExempt(false);
    }
    m_spared.clear();
    for (uint32_t id : nodes)
    {
        const auto node = NodeList::GetNode(id)->GetObject<SupplyDependency>();
        // A node that the script itself made exempt must stay so afterwards.
        if (node && !node->IsExempt())
        {
            m_spared.push_back(node);
            node->SetExempt(true);
        }
    }
}

void
DrivenFailures::Restart(const std::vector<uint32_t>& spared, double time)
{
    PowerClock::Get().Detach();
    HoldOnly({}, spared);
    PowerClock::Get().Reset(time);
}

void
DrivenFailures::PlayAges(const Sampler::Draw& draw, const std::vector<uint32_t>& spared)
{
    std::multimap<double, uint32_t> byStart;
    for (uint32_t cause = 0; cause < draw.ages.size(); ++cause)
    {
        if (draw.down[cause])
        {
            byStart.emplace(std::max(-draw.ages[cause], Sampler::LONG_AGO), cause);
        }
    }
    std::set<uint32_t> withoutGenerator;
    for (const auto& [node, event] : Events::Of(m_graph)->generators)
    {
        if (draw.down[event])
        {
            withoutGenerator.insert(node);
        }
    }
    Restart(spared, Sampler::LONG_AGO);
    DecideFalls(draw.down);
    PowerClock& clock = PowerClock::Get();
    clock.decideGenerator = [withoutGenerator](uint32_t node, double /* failure */) {
        return withoutGenerator.count(node) == 0;
    };
    for (const auto& [start, cause] : byStart)
    {
        clock.AdvanceTo(start);
        Hold(cause, true);
    }
    clock.AdvanceTo(0);
}
} // namespace ns3::supply
