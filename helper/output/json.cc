// SPDX-License-Identifier: GPL-2.0-only

#include "json.h"

#include <iomanip>

namespace ns3::supply
{
Json::Json(const std::string& value)
    : m_text("\"")
{
    for (char c : value)
    {
        if (static_cast<unsigned char>(c) < ' ')
        {
            m_text += Text("\\u", std::hex, std::setw(4), std::setfill('0'), static_cast<int>(c));
        }
        else
        {
            m_text.append(c == '"' || c == '\\' ? "\\" : "").push_back(c);
        }
    }
    m_text += '"';
}

Json
Json::Object(const std::vector<Member>& members, const char* separator)
{
    Json object;
    object.m_text = "{}";
    for (const auto& [name, value] : members)
    {
        object.AddMember(name, value, separator);
    }
    return object;
}

void
Json::AddMember(const std::string& name, const Json& value, const char* separator)
{
    m_text.pop_back();
    m_text.append(m_text.size() == 1 ? "" : separator).append(Json(name).m_text);
    m_text.append(": ").append(value.m_text).push_back('}');
}
} // namespace ns3::supply
