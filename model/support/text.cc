// SPDX-License-Identifier: GPL-2.0-only

#include "text.h"

#include <algorithm>
#include <array>
#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/predicate.hpp>
#include <boost/locale/utf.hpp>
#include <charconv>
#include <cmath>
#include <iterator>
#include <locale>
#include <map>
#include <numeric>
#include <sstream>
#include <utility>

namespace ns3::supply
{
namespace
{
/// @return 0 if the name is unknown
uint32_t
CodeOfEntity(std::string_view name)
{
    static const std::map<std::string_view, uint32_t> CODES = [] {
        std::map<std::string_view, uint32_t> codes{{"amp", '&'},
                                                   {"lt", '<'},
                                                   {"gt", '>'},
                                                   {"quot", '"'},
                                                   {"apos", '\''}};
        std::string_view latin1 =
            "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg "
            "macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 "
            "frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave "
            "Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde "
            "Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute "
            "acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute "
            "icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave "
            "uacute ucirc uuml yacute thorn yuml ";
        for (uint32_t code = 0xa0; !latin1.empty(); ++code)
        {
            codes[latin1.substr(0, latin1.find(' '))] = code;
            latin1.remove_prefix(latin1.find(' ') + 1);
        }
        return codes;
    }();
    const auto found = CODES.find(name);
    return found == CODES.end() ? 0 : found->second;
}

/// @param name what stands between & and the semicolon: "eacute", "#233" or "#xe9"
/// @return 0 if it stands for no character
uint32_t
CodeOfReference(std::string_view name)
{
    if (name.size() < 2 || name[0] != '#')
    {
        return CodeOfEntity(name);
    }
    const bool isHex = name[1] == 'x';
    const char* const end = name.data() + name.size();
    uint32_t code = 0;
    const auto read = std::from_chars(name.data() + (isHex ? 2 : 1), end, code, isHex ? 16 : 10);
    return read.ptr == end ? code : 0;
}

/// Whether a byte of UTF-8 is a later one of its character.
bool
IsContinuation(char byte)
{
    return (byte & 0xc0) == 0x80;
}

/// Whether one name could be a slip for the other: at most a third of it differs, two letters have
/// changed places, or it is a part of the other, as "Frankfurt" is of "Frankfurt am Main".
bool
IsCloseName(const std::string& a, const std::string& b, size_t edits)
{
    constexpr size_t SHORTEST_PART = 4;
    const auto [shorter, longer] = std::minmax({a.size(), b.size()});
    if (edits < longer && edits <= std::max<size_t>(1, longer / 3))
    {
        return true;
    }
    if (edits == 2 && std::is_permutation(a.begin(), a.end(), b.begin(), b.end()))
    {
        return true;
    }
    return shorter >= SHORTEST_PART && (boost::contains(a, b) || boost::contains(b, a));
}
} // namespace

size_t
EditDistance(const std::string& a, const std::string& b)
{
    // row[j] is the distance from the letters of a so far to the first j of b.
    std::vector<size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (char letter : a)
    {
        size_t withoutEither = row[0]++;
        for (size_t j = 1; j < row.size(); ++j)
        {
            const size_t replacing = withoutEither + (letter == b[j - 1] ? 0 : 1);
            withoutEither = row[j];
            row[j] = std::min({row[j] + 1, row[j - 1] + 1, replacing});
        }
    }
    return row.back();
}

std::string_view
Trimmed(std::string_view text)
{
    constexpr std::string_view NO_BREAK_SPACE = "\xc2\xa0";
    const auto isSpace = [](char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; };
    while (!text.empty() && (isSpace(text.front()) || boost::starts_with(text, NO_BREAK_SPACE)))
    {
        text.remove_prefix(isSpace(text.front()) ? 1 : NO_BREAK_SPACE.size());
    }
    while (!text.empty() && (isSpace(text.back()) || boost::ends_with(text, NO_BREAK_SPACE)))
    {
        text.remove_suffix(isSpace(text.back()) ? 1 : NO_BREAK_SPACE.size());
    }
    return text;
}

std::string
Trim(std::string_view text)
{
    return std::string(Trimmed(text));
}

std::string
Normalise(std::string_view name)
{
    std::string normal;
    for (char c : name)
    {
        if (c >= 'A' && c <= 'Z')
        {
            normal += static_cast<char>(c - 'A' + 'a');
        }
        else if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'))
        {
            normal += c;
        }
    }
    return normal;
}

std::string
Canonical(const std::string& name)
{
    struct Accent
    {
        char16_t mark;
        std::u16string_view accented;
        std::string_view plain;
    };

    constexpr std::array<Accent, 12> ACCENTS{
        {{0x300, u"ÀÈÌÒÙàèìòù", "AEIOUaeiou"},
         {0x301, u"ÁĆÉÍŃÓŚÚÝŹáćéíńóśúýź", "ACEINOSUYZaceinosuyz"},
         {0x302, u"ÂÊÎÔÛâêîôû", "AEIOUaeiou"},
         {0x303, u"ÃÑÕãñõ", "ANOano"},
         {0x304, u"ĀĒĪŌŪāēīōū", "AEIOUaeiou"},
         {0x306, u"ĂĞăğ", "AGag"},
         {0x307, u"ĖİŻėż", "EIZez"},
         {0x308, u"ÄËÏÖÜäëïöüÿ", "AEIOUaeiouy"},
         {0x30a, u"ÅŮåů", "AUau"},
         {0x30c, u"ČĎĚŇŘŠŤŽčďěňřšťž", "CDENRSTZcdenrstz"},
         {0x327, u"ÇŞŢçşţ", "CSTcst"},
         {0x328, u"ĄĘąę", "AEae"}}};
    if (std::all_of(name.begin(), name.end(), [](char c) { return (c & 0x80) == 0 && c != 0; }))
    {
        return name;
    }
    std::string canonical;
    for (auto next = name.begin(); next != name.end();)
    {
        const uint32_t code = boost::locale::utf::utf_traits<char>::decode(next, name.end());
        const auto* accent =
            code < 0xc0 || code > 0x17f
                ? ACCENTS.end()
                : std::find_if(ACCENTS.begin(), ACCENTS.end(), [&](const Accent& a) {
                      return a.accented.find(code) != std::string::npos;
                  });
        if (accent != ACCENTS.end())
        {
            canonical += accent->plain[accent->accented.find(code)];
            AppendUtf8(canonical, accent->mark);
        }
        else
        {
            AppendUtf8(canonical, code == 0xa0 ? ' ' : code);
        }
    }
    return canonical;
}

std::string
Folded(const std::string& name)
{
    std::string folded;
    const auto isDigit = [](char c) { return c >= '0' && c <= '9'; };
    bool followsSpace = false;
    for (char c : Canonical(name))
    {
        const bool isSpace = c == ' ' || c == '\t' || c == '_';
        if (std::exchange(followsSpace, isSpace) && isDigit(c) && !folded.empty() &&
            isDigit(folded.back()))
        {
            folded += ' '; // On a grid, "1_10" and "11_0" are different places.
        }
        if (!isSpace)
        {
            folded += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
        }
    }
    return folded;
}

size_t
Width(std::string_view text)
{
    return text.size() - std::count_if(text.begin(), text.end(), IsContinuation);
}

std::string
Shorten(std::string_view text, size_t width)
{
    const bool cut = Width(text) > width;
    std::string result;
    size_t characters = 0;
    for (char c : text)
    {
        if (!IsContinuation(c) && ++characters + 3 > width && cut)
        {
            return result + "...";
        }
        result += static_cast<unsigned char>(c) < ' ' || c == '\x7f' ? ' ' : c;
    }
    return result;
}

std::string
Quote(std::string_view text)
{
    return "'" + Shorten(text, 80) + "'";
}

std::optional<double>
ToNumber(std::string_view text)
{
    if (text.size() > 1 && text[0] == '+' && text[1] != '-')
    {
        text.remove_prefix(1);
    }
    double value = 0;
#ifdef __cpp_lib_to_chars
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    const bool isRead = error == std::errc() && end == text.data() + text.size();
#else
    // libc++ has from_chars for a double only from version 20. A stream takes more forms than that
    // does.
    std::istringstream stream{std::string(text)};
    stream.imbue(std::locale::classic());
    stream >> value;
    // It also fails on a number that is subnormal, though it has read it.
    const bool isRead = text.find_first_not_of("0123456789.eE+-") == std::string_view::npos &&
                        text.substr(0, 1) != "+" && stream.eof() &&
                        (!stream.fail() || std::fpclassify(value) == FP_SUBNORMAL);
#endif
    // Adding 0 turns -0 into 0.
    return isRead && std::isfinite(value) ? std::optional(value + 0.0) : std::nullopt;
}

std::string
FromNumber(double value)
{
    std::array<char, 32> buffer{};
    char* const end = buffer.data() + buffer.size();
    const bool whole = std::abs(value) < 1e15 && value == std::floor(value);
    return {buffer.data(),
            (whole ? std::to_chars(buffer.data(), end, static_cast<int64_t>(value))
                   : std::to_chars(buffer.data(), end, value))
                .ptr};
}

std::string
Suggest(const std::string& name, const std::vector<std::string>& candidates)
{
    const auto fold = [](const std::string& text) {
        return boost::to_lower_copy(text.substr(0, 80));
    };
    const std::string wanted = fold(name);
    const std::string* best = nullptr;
    size_t fewest = SIZE_MAX;
    for (const std::string& candidate : candidates)
    {
        const std::string folded = fold(candidate);
        const size_t edits = EditDistance(wanted, folded);
        if (edits < fewest && IsCloseName(wanted, folded, edits))
        {
            fewest = edits;
            best = &candidate;
        }
    }
    return best ? "; did you mean " + Quote(*best) + "?" : "";
}

void
AppendUtf8(std::string& text, uint32_t codePoint)
{
    namespace utf = boost::locale::utf;
    utf::utf_traits<char>::encode(utf::is_valid_codepoint(codePoint) && codePoint != 0 ? codePoint
                                                                                       : 0xfffd,
                                  std::back_inserter(text));
}

std::string
DecodeEntities(std::string_view text)
{
    constexpr size_t LOOK_AHEAD = 10; // Or a text full of & would take quadratic time.
    std::string result;
    for (size_t i = 0; i < text.size(); ++i)
    {
        const size_t length =
            text[i] == '&' ? text.substr(i + 1, LOOK_AHEAD).find(';') : std::string::npos;
        const uint32_t code =
            length == std::string::npos ? 0 : CodeOfReference(text.substr(i + 1, length));
        if (code == 0)
        {
            result += text[i];
        }
        else
        {
            AppendUtf8(result, code);
            i += length + 1;
        }
    }
    return result;
}
} // namespace ns3::supply
