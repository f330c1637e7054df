// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TEXT_FILE_H
#define SUPPLY_ROUTING_TEXT_FILE_H

#include "text.h"

namespace ns3::supply
{
/// A user's file as UTF-8 with \n line ends, however it was saved.
struct TextFile
{
    static constexpr size_t MOST_BYTES = size_t{256} << 20;

    static TextFile Read(const std::string& path);

    /// Follows a byte-order mark, recognises UTF-16 without one, and reads what is not valid
    /// UTF-8 as Windows-1252, with a warning.
    static TextFile Decode(const std::string& name, std::string bytes);

    template <typename... Parts>
    [[noreturn]] void Refuse(size_t line, const Parts&... parts) const
    {
        supply::Refuse(name, ':', line, ": ", parts...);
    }

    std::string name;
    std::string text;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TEXT_FILE_H
