// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CAPTURES_H
#define SUPPLY_ROUTING_CAPTURES_H

#include "model/support/study-files.h"

#include "ns3/flow-monitor-helper.h"
#include "ns3/supply-options.h"

#include <memory>
#include <optional>

namespace ns3::supply
{
/// The files that are written of one timeline for other tools: pcap, and FlowMonitor's XML.
class Captures
{
  public:
    /// Enters the files of one run, before it starts.
    /// @param run as for the constructor
    /// @throws OptionError if one cannot be written, or would replace another file.
    static void Claim(StudyFiles& files, const SimulationOptions& options, const std::string& run);

    /// Starts those that the options ask for.
    /// @param run its name, which is added to the files' names; empty if it is the only one
    Captures(const SimulationOptions& options, const std::string& run);

    /// Puts the files in place, and tells the StudyFiles of any that failed.
    void Finish();

  private:
    class Pcap;

    std::string m_xmlFile;
    std::optional<FlowMonitorHelper> m_flowMonitor;
    std::vector<std::shared_ptr<Pcap>> m_pcaps; ///< The devices' traces share them.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CAPTURES_H
