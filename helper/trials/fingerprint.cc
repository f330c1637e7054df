// SPDX-License-Identifier: GPL-2.0-only

#include "fingerprint.h"

#include "model/support/user-defaults.h"

#include <functional>
#include <sstream>

namespace ns3::supply
{
namespace
{
void
WriteChangedDefaults(std::ostream& text)
{
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId type = TypeId::GetRegistered(i);
        for (size_t k = 0; k < type.GetAttributeN(); ++k)
        {
            const TypeId::AttributeInformation attribute = type.GetAttribute(k);
            if (!IsDefaultSetByUser(attribute))
            {
                continue;
            }
            // A pointer or a callback is written as its address, which differs between processes.
            const std::string value = attribute.initialValue->SerializeToString(attribute.checker);
            text << type.GetName() << attribute.name << '='
                 << (value.rfind("0x", 0) == 0 ? "" : value) << '\n';
        }
    }
}
} // namespace

uint64_t
TakeFingerprint(const Study& study, const std::string& more)
{
    std::ostringstream text;
    text << study.snapshot->Summarise() << more;
    for (const auto& [name, value] : study.results.settings)
    {
        text << name << '=' << value << '\n';
    }
    for (const Results::Run& run : study.results.runs)
    {
        text << run.routing << ' ' << run.algorithm << ' ' << run.knowledge << '\n';
    }
    for (const Results::Row& row : study.results.rows)
    {
        for (const LinkPath& links : study.routing[row.run][row.flow].planned.links)
        {
            for (uint32_t link : links)
            {
                text << link << ' ';
            }
        }
        text << '\n';
    }
    WriteChangedDefaults(text);
    return std::hash<std::string>()(text.str());
}
} // namespace ns3::supply
