// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SCANNER_H
#define SUPPLY_ROUTING_SCANNER_H

#include "document.h"

#include <algorithm>

namespace ns3::supply
{
/// The end of a list of siblings, so that adding one takes constant time.
class ItemList
{
  public:
    /// @param first will point to the first item
    explicit ItemList(Item*& first)
        : m_end(&first)
    {
    }

    void Append(Item& item)
    {
        *m_end = &item;
        m_end = &item.next;
    }

  private:
    Item** m_end;
};

/// A place in a file, for the parsers. It counts lines, builds the document and enforces the
/// limits. It only moves forwards, and a call looks no further than the token after what it passes.
class Scanner
{
  public:
    static constexpr size_t MOST_DEPTH = 100;
    static constexpr size_t MOST_ITEMS = 20'000'000;

    explicit Scanner(const TextFile& file)
        : m_file(file),
          m_rest(file.text)
    {
    }

    bool AtEnd() const
    {
        return m_rest.empty();
    }

    size_t GetLine() const
    {
        return m_line;
    }

    /// Passes the token if it comes next.
    bool Accept(std::string_view token)
    {
        const bool found = m_rest.substr(0, token.size()) == token;
        Take(found ? token.size() : 0);
        return found;
    }

    void Expect(std::string_view token)
    {
        if (!Accept(token))
        {
            Unexpected(Quote(token));
        }
    }

    void SkipSpace()
    {
        Take(m_rest.find_first_not_of(" \t\n"));
    }

    /// Comments reach from # to the end of the line.
    void SkipSpaceAndComments()
    {
        for (SkipSpace(); Accept("#"); SkipSpace())
        {
            TakeUntilAny("\n");
        }
    }

    /// Up to any of these characters, or to the end.
    std::string_view TakeUntilAny(std::string_view stops)
    {
        // find_first_of() would call memchr() for each character.
        return Take(std::find_first_of(m_rest.begin(), m_rest.end(), stops.begin(), stops.end()) -
                    m_rest.begin());
    }

    /// Up to a token, which must come, and which is passed too.
    std::string_view TakeThrough(std::string_view token)
    {
        const std::string_view taken = Take(m_rest.find(token));
        Expect(token);
        return taken;
    }

    /// That many characters, or all that are left.
    std::string_view Take(size_t count)
    {
        const std::string_view taken = m_rest.substr(0, count);
        m_line += std::count(taken.begin(), taken.end(), '\n');
        m_rest.remove_prefix(taken.size());
        return taken;
    }

    /// Adds an item on the current line to the document, after its siblings.
    Item& NewItem(ItemList& siblings, std::string_view name, size_t depth)
    {
        if (depth > MOST_DEPTH)
        {
            Refuse("nested more deeply than the limit of ", MOST_DEPTH);
        }
        if (document.items.size() == MOST_ITEMS)
        {
            Refuse("more elements than the limit of ", MOST_ITEMS);
        }
        Item& item = document.items.emplace_back(Item{name, "", static_cast<uint32_t>(m_line)});
        siblings.Append(item);
        return item;
    }

    /// Text that lasts as long as the document.
    std::string_view Keep(std::string text)
    {
        return document.decoded.emplace_back(std::move(text));
    }

    /// Replaces entities. Only text that may have one is copied.
    std::string_view Decode(std::string_view text)
    {
        return text.find('&') == std::string_view::npos ? text : Keep(DecodeEntities(text));
    }

    [[noreturn]] void Unexpected(const std::string& wanted) const
    {
        if (AtEnd())
        {
            Refuse("expected ", wanted, " but the file ends; is it truncated?");
        }
        Refuse("expected {} but found {}",
               wanted,
               Quote(Shorten(m_rest.substr(0, m_rest.find('\n')), 30)));
    }

    template <typename... Parts>
    [[noreturn]] void Refuse(const Parts&... parts) const
    {
        m_file.Refuse(m_line, parts...);
    }

    Document document;

  private:
    const TextFile& m_file;
    std::string_view m_rest;
    size_t m_line{1};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SCANNER_H
