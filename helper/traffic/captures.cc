// SPDX-License-Identifier: GPL-2.0-only

#include "captures.h"

#include "helper/live-attributes.h"
#include "model/support/output-file.h"

#include "ns3/boolean.h"
#include "ns3/node-list.h"
#include "ns3/point-to-point-net-device.h"
#include "ns3/simulator.h"
#include "ns3/trace-helper.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <boost/endian/arithmetic.hpp>
#include <cctype>

namespace ns3::supply
{
namespace
{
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

std::string
NameXmlFile(std::filesystem::path path, const std::string& run)
{
    const std::string name = path.stem().string() + AsPartOfFileName(run);
    return path.replace_filename(name + path.extension().string()).string();
}

std::string
NamePcapFile(const std::string& prefix, uint32_t node, uint32_t device)
{
    return Text(prefix, '-', node, '-', device, ".pcap");
}

/// The devices are not known before the network is built. So this claims each name of their form
/// that could collide: those of the study's other files, and those in the folder, which may be
/// links.
void
ClaimPcapFiles(StudyFiles& files, const std::string& prefix)
{
    const std::filesystem::path first = NamePcapFile(prefix, 0, 1);
    std::set<std::string> names = files.ListNames();
    names.insert(first.filename().string());
    std::error_code unknown;
    for (const auto& entry :
         std::filesystem::directory_iterator(first.parent_path() / ".", unknown))
    {
        names.insert(entry.path().filename().string());
        if (entry.is_symlink(unknown))
        {
            names.insert(ResolvePath(entry.path().string()).filename().string());
        }
    }
    const std::string stem = std::filesystem::path(prefix).filename().string();
    for (const std::string& name : names)
    {
        std::istringstream numbers(name.substr(std::min(stem.size(), name.size())));
        char dash = 0;
        uint32_t node = 0;
        uint32_t device = 0;
        if (numbers >> dash >> node >> dash >> device && name == NamePcapFile(stem, node, device))
        {
            files.Claim(NamePcapFile(prefix, node, device), "pcap");
        }
    }
}
} // namespace

/// Writes the same bytes as ns-3's PcapFileWrapper, and heeds its attributes. That class cannot be
/// used, since it ignores a failed write, or aborts on one if asserts are on.
class Captures::Pcap
{
  public:
    explicit Pcap(const std::string& path)
        : file(path)
    {
        const Ptr<Object> settings = CreateObject<PcapFileWrapper>();
        m_captureSize = AttributeOf<UintegerValue>(settings, "CaptureSize");
        m_inNanoseconds = AttributeOf<BooleanValue>(settings, "NanosecMode");
        const uint32_t magic = m_inNanoseconds ? 0xa1b23c4d : 0xa1b2c3d4;
        constexpr uint32_t VERSION = 2 | 4 << 16; // 2.4, in two halves.
        constexpr uint32_t LINK_TYPE = 9;         // PPP.
        WriteWords({magic, VERSION, 0, 0, m_captureSize, LINK_TYPE});
    }

    // NOLINTNEXTLINE(performance-unnecessary-value-param): the trace fixes these types.
    static void Write(std::shared_ptr<Pcap> self, Ptr<const Packet> packet)
    {
        const Time now = Simulator::Now();
        const int64_t ticks = self->m_inNanoseconds ? now.GetNanoSeconds() : now.GetMicroSeconds();
        const int64_t perSecond = self->m_inNanoseconds ? 1'000'000'000 : 1'000'000;
        const uint32_t kept = std::min(packet->GetSize(), self->m_captureSize);
        self->WriteWords({ticks / perSecond, ticks % perSecond, kept, packet->GetSize()});
        packet->CopyData(&self->file.stream, kept);
    }

    OutputFile file;

  private:
    void WriteWords(std::initializer_list<int64_t> words)
    {
        for (int64_t word : words)
        {
            const boost::endian::little_uint32_t bytes = static_cast<uint32_t>(word);
            file.stream.write(reinterpret_cast<const char*>(bytes.data()), sizeof bytes);
        }
    }

    uint32_t m_captureSize;
    bool m_inNanoseconds;
};

void
Captures::Claim(StudyFiles& files, const SimulationOptions& options, const std::string& run)
{
    if (!options.flowMonitor.empty())
    {
        files.Claim(NameXmlFile(options.flowMonitor, run), "flowMonitor");
    }
    if (!options.pcap.empty())
    {
        ClaimPcapFiles(files, options.pcap + AsPartOfFileName(run));
    }
}

Captures::Captures(const SimulationOptions& options, const std::string& run)
{
    if (!options.flowMonitor.empty())
    {
        m_xmlFile = NameXmlFile(options.flowMonitor, run);
        m_flowMonitor.emplace().InstallAll();
    }
    if (options.pcap.empty())
    {
        return;
    }
    const std::string prefix = options.pcap + AsPartOfFileName(run);
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        for (uint32_t i = 0; i < (*node)->GetNDevices(); ++i)
        {
            if (const auto device = DynamicCast<PointToPointNetDevice>((*node)->GetDevice(i)))
            {
                const auto pcap = std::make_shared<Pcap>(NamePcapFile(prefix, (*node)->GetId(), i));
                device->TraceConnectWithoutContext("PromiscSniffer",
                                                   MakeBoundCallback(&Pcap::Write, pcap));
                m_pcaps.push_back(pcap);
            }
        }
    }
    Require(!m_pcaps.empty(),
            Option{"pcap"},
            " needs point-to-point links; for others, enable their helper's pcap in the builder");
}

void
Captures::Finish()
{
    std::vector<std::string> failures;
    failures.reserve(m_pcaps.size() + 1);
    for (const std::shared_ptr<Pcap>& pcap : m_pcaps)
    {
        failures.push_back(pcap->file.Commit());
    }
    if (m_flowMonitor)
    {
        // The traffic has drained, so what is still missing is lost.
        m_flowMonitor->GetMonitor()->CheckForLostPackets(Time());
        OutputFile xml(m_xmlFile);
        xml.stream << "<?xml version=\"1.0\" ?>\n";
        m_flowMonitor->SerializeToXmlStream(xml.stream, 0, true, true);
        failures.push_back(xml.Commit());
    }
    StudyFiles::ReportFailures(failures);
}
} // namespace ns3::supply
