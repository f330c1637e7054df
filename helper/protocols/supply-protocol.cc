// SPDX-License-Identifier: GPL-2.0-only

#include "supply-protocol.h"

#include "built-in.h"
#include "helper/live-attributes.h"

#include "ns3/supply-routing-helper.h"

namespace ns3::supply
{
namespace
{
/// Counts the nodes on which another helper installs its protocol.
template <typename Base>
class CountingHelper : public Base
{
  public:
    CountingHelper(const Base& helper, uint32_t& count)
        : m_helper(helper),
          m_count(count)
    {
    }

    CountingHelper* Copy() const override
    {
        return new CountingHelper(m_helper, m_count);
    }

    Ptr<typename BasicSupplyRoutingHelper<Base>::Protocol> Create(Ptr<Node> node) const override
    {
        ++m_count;
        return m_helper.Create(node);
    }

  private:
    const Base& m_helper;
    uint32_t& m_count;
};
} // namespace

bool
ProtocolUnderTest::Supports(int /* ipVersion */) const
{
    return true;
}

void
ProtocolUnderTest::Start(const NodeContainer& /* nodes */)
{
}

bool
ProtocolUnderTest::SendsPackets(const NodeContainer& /* nodes */) const
{
    return true;
}

std::string
ProtocolUnderTest::Describe(const NodeContainer& nodes) const
{
    const Timing timing = GetTiming(nodes, Time());
    return Text("Is given {} to start, and {} to settle after a change.",
                InSeconds(timing.warmUp),
                InSeconds(timing.settling));
}

HelperProtocol::HelperProtocol(std::string name,
                               const Ipv4RoutingHelper& helper,
                               Timing timing,
                               std::set<uint16_t> ports)
    : m_name(std::move(name)),
      m_ipv4(helper.Copy()),
      m_timing(std::move(timing)),
      m_ports(std::move(ports))
{
}

HelperProtocol::HelperProtocol(std::string name,
                               const Ipv6RoutingHelper& helper,
                               Timing timing,
                               std::set<uint16_t> ports)
    : m_name(std::move(name)),
      m_ipv6(helper.Copy()),
      m_timing(std::move(timing)),
      m_ports(std::move(ports))
{
}

std::string
HelperProtocol::GetName() const
{
    return m_name;
}

bool
HelperProtocol::Supports(int ipVersion) const
{
    return ipVersion == (m_ipv4 ? 4 : 6);
}

void
HelperProtocol::Install(InternetStackHelper& stack, int64_t /* stream */)
{
    m_installed = 0;
    if (m_ipv4)
    {
        SetAboveStaticRouting(stack, CountingHelper<Ipv4RoutingHelper>(*m_ipv4, m_installed));
    }
    else
    {
        SetAboveStaticRouting(stack, CountingHelper<Ipv6RoutingHelper>(*m_ipv6, m_installed));
    }
}

void
HelperProtocol::Start(const NodeContainer& /* nodes */)
{
    RequireInstalled(m_name, m_installed);
    StaggerLinkDelays();
}

ProtocolUnderTest::Timing
HelperProtocol::GetTiming(const NodeContainer& /* nodes */, const Time& /* transit */) const
{
    return m_timing;
}

bool
HelperProtocol::IsOwn(const PacketKind& packet) const
{
    return m_ports.count(packet.sourcePort) != 0 || m_ports.count(packet.destinationPort) != 0;
}

std::vector<std::string>
GetBuiltInProtocols()
{
    std::vector<std::string> names{OWN_PROTOCOL};
    for (const auto& baseline : MakeBaselines(false))
    {
        names.push_back(baseline->GetName());
    }
    return names;
}
} // namespace ns3::supply
