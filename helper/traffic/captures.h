// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CAPTURES_H
#define SUPPLY_ROUTING_CAPTURES_H

#include "ns3/flow-monitor-helper.h"
#include "ns3/supply-options.h"

#include <optional>

namespace ns3::supply
{
/// The files that ns-3's own tools write of one timeline: pcap, and FlowMonitor's XML.
class Captures
{
  public:
    /// Starts those that the options ask for.
    /// @param run its name, which is added to the files' names; empty if it is the only one
    /// @throws Error if a file cannot be written, where ns-3 would abort.
    Captures(const SimulationOptions& options, const std::string& run);

    /// Writes the XML. The pcap files are complete once the simulation is destroyed.
    void Finish();

  private:
    std::string m_xmlFile;
    std::optional<FlowMonitorHelper> m_flowMonitor;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CAPTURES_H
