// SPDX-License-Identifier: GPL-2.0-only

#include "captures.h"

#include "model/support/message.h"

#include "ns3/node-list.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/point-to-point-net-device.h"

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>

namespace ns3::supply
{
namespace
{
/// Tests that a file can be written, without changing what it holds.
std::ofstream
OpenToWrite(const std::string& path, const char* option)
{
    std::ofstream file(path, std::ios::app);
    Require(file.is_open(), Option{option}, ": cannot write ", path, ": ", std::strerror(errno));
    return file;
}

/// A script names its protocols as it likes, so all but letters and digits become dashes.
std::string
AsPartOfFileName(std::string name)
{
    std::replace_if(
        name.begin(),
        name.end(),
        [](unsigned char c) { return std::isalnum(c) == 0; },
        '-');
    return name.empty() ? "" : '-' + name;
}

void
StartPcap(const std::string& prefix)
{
    std::vector<std::pair<std::string, Ptr<NetDevice>>> captured;
    std::vector<std::ofstream> files; // All at once, since the system limits how many can be open.
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        for (uint32_t i = 0; i < (*node)->GetNDevices(); ++i)
        {
            if (DynamicCast<PointToPointNetDevice>((*node)->GetDevice(i)))
            {
                captured.emplace_back(Text(prefix, '-', (*node)->GetId(), '-', i, ".pcap"),
                                      (*node)->GetDevice(i));
                files.push_back(OpenToWrite(captured.back().first, "pcap"));
            }
        }
    }
    files.clear();
    Require(!captured.empty(),
            Option{"pcap"},
            " needs point-to-point links; for others, enable their helper's pcap in the builder");
    for (const auto& [file, device] : captured)
    {
        PointToPointHelper().EnablePcap(file, device, false, true);
    }
}
} // namespace

Captures::Captures(const SimulationOptions& options, const std::string& run)
{
    if (!options.flowMonitor.empty())
    {
        std::filesystem::path path(options.flowMonitor);
        m_xmlFile = path.replace_filename(path.stem().string() + AsPartOfFileName(run) +
                                          path.extension().string())
                        .string();
        OpenToWrite(m_xmlFile, "flowMonitor");
        m_flowMonitor.emplace().InstallAll();
    }
    if (!options.pcap.empty())
    {
        StartPcap(options.pcap + AsPartOfFileName(run));
    }
}

void
Captures::Finish()
{
    if (m_flowMonitor)
    {
        // The traffic has drained, so what is still missing is lost.
        m_flowMonitor->GetMonitor()->CheckForLostPackets(Time());
        std::ofstream file(m_xmlFile);
        file << "<?xml version=\"1.0\" ?>\n";
        m_flowMonitor->SerializeToXmlStream(file, 0, true, true);
        Require(file.flush().good(), Option{"flowMonitor"}, ": cannot write ", m_xmlFile);
    }
}
} // namespace ns3::supply
