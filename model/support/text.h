// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TEXT_H
#define SUPPLY_ROUTING_TEXT_H

#include "message.h"

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

// Small operations on users' text.
namespace ns3::supply
{
/// Without white space or no-break spaces at either end.
std::string Trim(std::string_view text);

/// The same without a copy.
std::string_view Trimmed(std::string_view text);

/// Lower-case letters and digits only, so that "Failure Probability" is "failureprobability".
std::string Normalise(std::string_view name);

/// One form for text that looks the same: plain spaces, and Latin letters apart from their accents.
std::string Canonical(const std::string& name);

/// One form for names that differ only in case or spacing.
std::string Folded(const std::string& name);

/// In quotes, shortened and on one line, for a message.
std::string Quote(std::string_view text);

/// "1 link" or "2 links".
inline std::string
Count(size_t count, const char* noun)
{
    return Text(count, ' ', noun, count == 1 ? "" : "s");
}

/// A finite decimal number, with nothing after it. The locale plays no part.
std::optional<double> ToNumber(std::string_view text);

/// The shortest text that reads back as the same number.
std::string FromNumber(double value);

/// The fewest insertions, deletions and replacements of bytes that turn one into the other.
/// The time is the product of their lengths.
size_t EditDistance(const std::string& a, const std::string& b);

/// "; did you mean 'x'?" for the close candidate that is the fewest edits away, or nothing if none
/// is close. Case does not count, and only the first 80 bytes of each do.
std::string Suggest(const std::string& name, const std::vector<std::string>& candidates);

/// Appends a character, or the replacement character for 0 and for what is none.
void AppendUtf8(std::string& text, uint32_t codePoint);

/// Replaces numeric references, and the named entities of XML and of Latin-1, which GML uses.
/// Others stay as they are.
std::string DecodeEntities(std::string_view text);

/// The number of characters in UTF-8 text.
size_t Width(std::string_view text);

/// At most that many characters, with control characters as spaces, and "..." where it is cut.
std::string Shorten(std::string_view text, size_t width);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TEXT_H
