// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SCANNER_H
#define SUPPLY_ROUTING_SCANNER_H

#include "document.h"

#include <algorithm>

namespace ns3::supply
{
/// A place in a file, for the parsers. It counts lines and enforces the limits.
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

    /// Up to any of these characters, or to the end.
    std::string_view TakeUntilAny(std::string_view stops)
    {
        return Take(m_rest.find_first_of(stops));
    }

    /// Up to a token, which must come, and which is passed too.
    std::string_view TakeThrough(std::string_view token)
    {
        const std::string_view taken = Take(m_rest.find(token));
        Expect(token);
        return taken;
    }

    std::string_view Take(size_t count)
    {
        const std::string_view taken = m_rest.substr(0, count);
        m_line += std::count(taken.begin(), taken.end(), '\n');
        m_rest.remove_prefix(taken.size());
        return taken;
    }

    Item NewItem(std::string name, size_t depth)
    {
        if (depth > MOST_DEPTH)
        {
            Refuse("nested more deeply than the limit of ", MOST_DEPTH);
        }
        if (++m_items > MOST_ITEMS)
        {
            Refuse("more elements than the limit of ", MOST_ITEMS);
        }
        return {std::move(name), "", m_line, {}};
    }

    [[noreturn]] void Unexpected(const std::string& wanted) const
    {
        if (AtEnd())
        {
            Refuse("expected ", wanted, " but the file ends; is it truncated?");
        }
        Refuse("expected ",
               wanted,
               " but found ",
               Quote(Shorten(m_rest.substr(0, m_rest.find('\n')), 30)));
    }

    template <typename... Parts>
    [[noreturn]] void Refuse(const Parts&... parts) const
    {
        m_file.Refuse(m_line, parts...);
    }

  private:
    const TextFile& m_file;
    std::string_view m_rest;
    size_t m_line{1};
    size_t m_items{0};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SCANNER_H
