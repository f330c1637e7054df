// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_JSON_H
#define SUPPLY_ROUTING_JSON_H

#include "model/support/text.h"

#include <cmath>
#include <map>
#include <optional>
#include <type_traits>

namespace ns3::supply
{
/// A JSON value as text. Boost.PropertyTree would write every number as a string.
class Json
{
  public:
    using Member = std::pair<std::string, Json>;

    Json(const std::string& value);

    Json(const char* value)
        : Json(std::string(value))
    {
    }

    template <typename Number, typename = std::enable_if_t<std::is_arithmetic_v<Number>>>
    Json(Number value)
    {
        if constexpr (std::is_same_v<Number, bool>)
        {
            m_text = value ? "true" : "false";
        }
        else
        {
            m_text = std::isfinite(static_cast<double>(value))
                         ? FromNumber(static_cast<double>(value))
                         : "null";
        }
    }

    template <typename Value>
    Json(const std::optional<Value>& value)
        : m_text(value ? Json(*value).m_text : "null")
    {
    }

    template <typename Item>
    Json(const std::vector<Item>& items)
        : Json(Array(items, [](const Item& item) -> const Item& { return item; }))
    {
    }

    /// @param separator what stands between the members
    static Json Object(const std::vector<Member>& members, const char* separator = ", ");

    static Json OfTexts(const std::map<std::string, std::string>& texts)
    {
        return Object({texts.begin(), texts.end()});
    }

    /// Adds a member to the end of an object.
    void AddMember(const std::string& name, const Json& value, const char* separator = ", ");

    /// The array of what a function makes of each item.
    template <typename Items, typename Convert>
    static Json Array(const Items& items, Convert convert, const char* separator = ", ")
    {
        Json array;
        for (const auto& item : items)
        {
            array.m_text.append(array.m_text.empty() ? "" : separator)
                .append(Json(convert(item)).m_text);
        }
        array.m_text = '[' + array.m_text + ']';
        return array;
    }

    const std::string& GetText() const
    {
        return m_text;
    }

  private:
    Json() = default;

    std::string m_text;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_JSON_H
