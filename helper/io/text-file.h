// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TEXT_FILE_H
#define SUPPLY_ROUTING_TEXT_FILE_H

#include "model/support/text.h"

namespace ns3::supply
{
/// A user's file as UTF-8 with \n line ends, however it was saved.
struct TextFile
{
    static constexpr size_t MOST_BYTES = size_t{256} << 20;

    /// Reads and decodes a file, which may be a pipe.
    /// @throws Error if it cannot be read, or is too large
    static TextFile Read(const std::string& path);

    /**
     * Works out the encoding and the line ends, in a fixed number of passes over the bytes.
     *
     * A byte-order mark decides, and without one a zero in just one of the first two bytes means
     * UTF-16. Anything else is UTF-8 if it is valid as that. If not, it is read as Windows-1252,
     * with a warning, unless it has as many valid characters of several bytes as invalid ones:
     * those seldom arise by chance, so the file is damaged UTF-8.
     *
     * @throws Error if it is damaged, empty, an archive, a workbook, or otherwise not text
     */
    static TextFile Decode(const std::string& name, std::string bytes);

    /// Throws an Error that begins with the name and the line.
    template <typename... Parts>
    [[noreturn]] void Refuse(size_t line, const Parts&... parts) const
    {
        supply::Refuse(name, ':', line, ": ", parts...);
    }

    /// Gives a warning that begins with the name and the line.
    template <typename... Parts>
    void Warn(size_t line, const Parts&... parts) const
    {
        supply::Warn(name, ':', line, ": ", parts...);
    }

    std::string name;
    std::string text;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TEXT_FILE_H
