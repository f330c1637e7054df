// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FALLIBLE_LIST_H
#define SUPPLY_ROUTING_FALLIBLE_LIST_H

#include "supply-node.h"
#include "supply-risk.h"

#include <map>
#include <unordered_map>

namespace ns3::supply
{
/// One simulation's supplies, links and risks, as NodeList has its nodes. It is the root of the
/// Config paths /SupplyList/N and /RiskList/N. Simulator::Destroy() discards it, and disposes of
/// the supplies and risks.
class FallibleList : public Object
{
  public:
    static TypeId GetTypeId();
    static FallibleList& Get();

    SupplyContainer byId;
    std::unordered_map<std::string, uint32_t> idByName;
    std::map<uint32_t, Ptr<FallibleLink>> links; ///< By channel.
    std::vector<Ptr<SharedRisk>> risks;          ///< By id.
    uint64_t stateSamples{0};                    ///< See Network::Description.

  private:
    static void Delete();
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FALLIBLE_LIST_H
