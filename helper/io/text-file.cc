// SPDX-License-Identifier: GPL-2.0-only

#include "text-file.h"

#include <algorithm>
#include <array>
#include <boost/algorithm/string/predicate.hpp>
#include <boost/locale/utf.hpp>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <optional>

namespace ns3::supply
{
namespace
{
size_t
LineAt(const std::string& text, size_t offset)
{
    return 1 + std::count(text.data(), text.data() + offset, '\n');
}

/// Decodes UTF-16 or UTF-32, by the size of Unit.
template <typename Unit>
std::string
FromWide(const TextFile& file, bool bigEndian)
{
    const std::string& bytes = file.text;
    std::basic_string<Unit> units(bytes.size() / sizeof(Unit), Unit{});
    for (size_t i = 0; i < units.size() * sizeof(Unit); ++i)
    {
        const size_t place = i % sizeof(Unit);
        const size_t shift = 8 * (bigEndian ? sizeof(Unit) - 1 - place : place);
        units[i / sizeof(Unit)] |= Unit{static_cast<uint8_t>(bytes[i])} << shift;
    }
    std::string text;
    auto next = units.cbegin();
    // With bytes left over, it goes on to decode at the end, which fails on the right line.
    while (next != units.cend() || bytes.size() % sizeof(Unit) != 0)
    {
        const auto code = boost::locale::utf::utf_traits<Unit>::decode(next, units.cend());
        if (!boost::locale::utf::is_valid_codepoint(code))
        {
            file.Refuse(LineAt(text, text.size()),
                        "the UTF-{} text is damaged or truncated",
                        8 * sizeof(Unit));
        }
        boost::locale::utf::utf_traits<char>::encode(code, std::back_inserter(text));
    }
    return text;
}

std::string
FromWindows1252(const std::string& bytes)
{
    constexpr std::u16string_view FROM_0X80 =
        u"€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";
    std::string text;
    for (uint8_t byte : bytes)
    {
        AppendUtf8(text, byte >= 0x80 && byte < 0xa0 ? FROM_0X80[byte - 0x80] : byte);
    }
    return text;
}

/// Refuses archives and workbooks, which are known by their first bytes, with advice.
void
RefusePackedFile(const TextFile& file)
{
    const std::string& bytes = file.text;
    const auto refuse = [&](const char* what) { file.Refuse(1, "this is ", what); };
    if (boost::starts_with(bytes, "PK\3\4"))
    {
        // A zip file has its members' names as plain text.
        if (bytes.find("xl/") != std::string::npos)
        {
            refuse("an xlsx workbook; save the sheet as CSV");
        }
        if (bytes.find("opendocument.spreadsheet") != std::string::npos)
        {
            refuse("an ods workbook; save the sheet as CSV");
        }
        refuse("a workbook such as xlsx, or a zip file; save the sheet as CSV, or unpack it");
    }
    if (boost::starts_with(bytes, "\x1f\x8b"))
    {
        refuse("a gzip file; unpack it");
    }
    if (boost::starts_with(bytes, "\xd0\xcf\x11\xe0"))
    {
        refuse("an xls workbook; save the sheet as CSV");
    }
}

/// Turns UTF-16 and UTF-32 into UTF-8, and drops byte-order marks. Other bytes stay as they are.
void
ToNarrow(TextFile& file)
{
    using namespace std::string_view_literals;
    std::string& bytes = file.text;
    const auto begins = [&](std::string_view mark) { return bytes.rfind(mark, 0) == 0; };
    if (begins("\xff\xfe\0\0"sv) || begins("\0\0\xfe\xff"sv))
    {
        bytes = FromWide<char32_t>(file, bytes[0] == 0);
    }
    else if (begins("\xff\xfe") || begins("\xfe\xff") ||
             (bytes.size() > 1 && (bytes[0] == 0) != (bytes[1] == 0)))
    {
        bytes = FromWide<char16_t>(file, bytes[0] == 0 || bytes[0] == '\xfe');
    }
    size_t marks = 0;
    while (bytes.compare(marks, 3, "\xef\xbb\xbf") == 0)
    {
        marks += 3;
    }
    bytes.erase(0, marks);
}

/// @param file in UTF-8 or in Windows-1252
void
ToUtf8(TextFile& file)
{
    const std::string& bytes = file.text;
    if (const size_t zero = bytes.find('\0'); zero != std::string::npos)
    {
        file.Refuse(LineAt(bytes, zero), "a zero byte; this is not a text file");
    }

    std::optional<size_t> firstInvalid;
    size_t invalid = 0;
    size_t multibyte = 0;
    for (auto next = bytes.cbegin(); next != bytes.cend();)
    {
        const size_t offset = next - bytes.cbegin();
        const auto code = boost::locale::utf::utf_traits<char>::decode(next, bytes.cend());
        if (!boost::locale::utf::is_valid_codepoint(code))
        {
            firstInvalid = firstInvalid.value_or(offset);
            ++invalid;
        }
        else if (code >= 0x80)
        {
            ++multibyte;
        }
    }
    if (!firstInvalid)
    {
        return;
    }
    if (multibyte >= invalid)
    {
        file.Refuse(LineAt(bytes, *firstInvalid),
                    "the file is UTF-8 but for a damaged character here; save it again as UTF-8");
    }
    file.Warn(LineAt(bytes, *firstInvalid),
              "not UTF-8, so read as Windows-1252; if names look wrong, save the file as UTF-8");
    file.text = FromWindows1252(bytes);
}
} // namespace

TextFile
TextFile::Decode(const std::string& name, std::string bytes)
{
    TextFile file{name, std::move(bytes)};
    RefusePackedFile(file);
    ToNarrow(file);
    ToUtf8(file);
    std::string& text = file.text;
    size_t kept = 0;
    for (size_t i = 0; i < text.size(); ++i)
    {
        const bool isReturn = text[i] == '\r';
        // Windows turns a written \r\n into \r\r\n.
        if (!isReturn || (text.compare(i + 1, 1, "\n") != 0 && text.compare(i + 1, 2, "\r\n") != 0))
        {
            text[kept++] = isReturn ? '\n' : text[i];
        }
    }
    text.resize(kept > 0 && text[kept - 1] == '\x1a' ? kept - 1 : kept); // DOS's end of file.
    if (text.find_first_not_of(" \t\n") == std::string::npos)
    {
        file.Refuse(1, "the file is empty");
    }
    return file;
}

TextFile
TextFile::Read(const std::string& path)
{
    std::ifstream stream(path, std::ios::binary);
    std::error_code unknown;
    // The size of a pipe shows only as it is read.
    const std::uintmax_t size = std::filesystem::is_regular_file(path, unknown)
                                    ? std::filesystem::file_size(path, unknown)
                                    : 0;
    const bool tooLarge = size > MOST_BYTES;
    std::string bytes;
    bytes.reserve(tooLarge ? 0 : size);
    std::array<char, 65536> buffer{};
    while (!tooLarge && bytes.size() <= MOST_BYTES &&
           stream.read(buffer.data(), buffer.size()).gcount() > 0)
    {
        bytes.append(buffer.data(), stream.gcount());
    }
    if (tooLarge || bytes.size() > MOST_BYTES)
    {
        supply::Refuse(path, ": the file is larger than the limit of ", MOST_BYTES >> 20, " MiB");
    }
    if (!stream.eof())
    {
        // A stream keeps no cause, so opening it again sets errno. A folder opens, but cannot be
        // read.
        supply::Refuse(path,
                       ": cannot read the file: ",
                       std::strerror(std::ifstream(path).is_open() ? EISDIR : errno));
    }
    return Decode(path, std::move(bytes));
}
} // namespace ns3::supply
