// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DOCUMENT_H
#define SUPPLY_ROUTING_DOCUMENT_H

#include "text-file.h"

// XML, GML and JSON as one kind of tree. Boost.PropertyTree reads two of them, but keeps no line
// numbers for messages, has no limit on nesting, and rejects the NaN that Python writes.
namespace ns3::supply
{
/// An XML element or attribute (named "@name"), a GML pair, or a JSON member or item (unnamed).
struct Item
{
    /// \return the first child of that name, or null
    const Item* Find(std::string_view child) const
    {
        for (const Item& item : children)
        {
            if (item.name == child)
            {
                return &item;
            }
        }
        return nullptr;
    }

    /// \return its text, or nothing
    std::string Get(std::string_view child) const
    {
        const Item* item = Find(child);
        return item ? item->text : "";
    }

    std::string name;
    std::string text;
    size_t line;
    std::vector<Item> children;
};

/// \return the root element, without namespace prefixes. Only predefined entities are expanded.
Item ParseXml(const TextFile& file);

/// \return an unnamed item that holds the top-level pairs
Item ParseGml(const TextFile& file);

/// \return the top-level value. Null and NaN are empty text.
Item ParseJson(const TextFile& file);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DOCUMENT_H
