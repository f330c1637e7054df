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
    for (const auto& [name, value] : members)
    {
        object.m_text.append(object.m_text.empty() ? "" : separator)
            .append(Json(name).m_text)
            .append(": ")
            .append(value.m_text);
    }
    object.m_text = '{' + object.m_text + '}';
    return object;
}
} // namespace ns3::supply
