// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_COLUMN_BUILDER_H
#define SUPPLY_ROUTING_COLUMN_BUILDER_H

#include "columns.h"

#include "ns3/assert.h"

#include <boost/algorithm/string/join.hpp>
#include <type_traits>

namespace ns3::supply
{
// The means by which result-columns.cc describes a column in one statement.

/// The value if it is known.
template <typename Value>
std::optional<Value>
KnownIf(bool isKnown, const Value& value)
{
    return isKnown ? std::optional(value) : std::nullopt;
}

/// Calls a function, or a pointer to a member, on an argument, on the record, or on both.
template <typename Function, typename Argument>
decltype(auto)
InvokeOn(const Function& function, const Argument& argument, const Subject& record)
{
    if constexpr (std::is_invocable_v<Function, const Argument&, const Subject&>)
    {
        return function(argument, record);
    }
    else if constexpr (std::is_invocable_v<Function, const Argument&>)
    {
        return std::invoke(function, argument);
    }
    else
    {
        return function(record);
    }
}

/// What an optional holds, or else the type itself.
template <typename Value>
using Unwrapped = typename decltype(std::optional(std::declval<Value>()))::value_type;

/// What a pointer or an optional has, if anything; or else the argument itself.
template <typename Holder>
auto
PointTo(const Holder& holder)
{
    if constexpr (std::is_pointer_v<Holder> || !std::is_same_v<Holder, Unwrapped<Holder>>)
    {
        return holder ? &*holder : nullptr;
    }
    else
    {
        return &holder;
    }
}

/// A value in full, as CSV writes it and as tables write counts and names.
template <typename Value>
std::string
FormatPlain(const Value& value)
{
    if constexpr (std::is_same_v<Value, bool>)
    {
        return value ? "true" : "false";
    }
    else if constexpr (std::is_arithmetic_v<Value>)
    {
        return FromNumber(static_cast<double>(value));
    }
    else if constexpr (std::is_same_v<Value, Cells>)
    {
        return boost::join(value, " ");
    }
    else
    {
        return value;
    }
}

/// Says where a column appears. An unknown value is null in JSON, empty in CSV, and "-" in tables.
template <typename Value>
struct ColumnEntry
{
    using Plain = std::string (*)(const Value&);

    /// Puts it in CSV.
    /// @param place released columns keep their order, so a new one takes a higher number than all
    /// @param name if empty, its key in JSON
    template <typename Format = Plain>
    ColumnEntry Csv(int place,
                    const std::string& name = "",
                    Format format = FormatPlain<Value>) const
    {
        column.csvPlace = place;
        column.csvName = name.empty() ? column.key : name;
        column.toCsv = Show(format, "");
        return *this;
    }

    /// Puts it in some tables, as a number.
    template <typename Format = Plain>
    ColumnEntry Table(uint32_t tables,
                      const char* heading,
                      Format format = FormatPlain<Value>) const
    {
        column.tables = tables;
        column.heading = heading;
        column.toCell = Show(format, column.isNote ? "" : "-");
        return *this;
    }

    /// Puts it in some tables, among the names that begin each row.
    template <typename Format = Plain>
    ColumnEntry Label(uint32_t tables,
                      const char* heading,
                      Format format = FormatPlain<Value>) const
    {
        column.isText = true;
        return Table(tables, heading, format);
    }

    /// Makes it the note that ends each row of a table.
    ColumnEntry Note(uint32_t tables) const
    {
        column.isNote = true;
        return Table(tables, "note");
    }

    /// Moves it in its tables, which order the columns by rank, and those of one rank as JSON does.
    ColumnEntry Rank(int rank) const
    {
        column.rank = rank;
        return *this;
    }

    /// Leaves the key out of JSON where the value is unknown.
    ColumnEntry Optional() const
    {
        return When(&Column::isInJson,
                    [of = get](const Subject& record) { return of(record).has_value(); });
    }

    /// Replaces one of its tests, which at first all ask whether a record has its group's part.
    ColumnEntry When(Column::Test Column::*which, Column::Test test) const
    {
        column.*which = std::move(test);
        return *this;
    }

    template <typename Format>
    Column::Show Show(Format format, const char* unknown) const
    {
        return [of = get, format, unknown](const Subject& record) -> std::string {
            const std::optional<Value> value = of(record);
            return value ? std::string(InvokeOn(format, *value, record)) : unknown;
        };
    }

    Column& column;
    std::function<std::optional<Value>(const Subject&)> get;
};

/// The columns that have been described so far.
struct ColumnList
{
    std::deque<Column> columns;
    uint64_t lastObject{LAST_NAMED_OBJECT};
};

/// Adds the columns about one part of a record, such as its route. A record that lacks the part has
/// none of their keys in JSON. If all records lack it, CSV and the tables lack the columns.
template <typename Part>
struct ColumnGroup
{
    /// Adds a column that JSON does not have.
    /// @param get gives the value, or an optional that is empty if that is unknown
    template <typename Get>
    auto Add(Get get) const
    {
        using Value =
            Unwrapped<decltype(InvokeOn(get, std::declval<Part>(), std::declval<Subject>()))>;
        const Column::Test has = [of = find](const Subject& record) {
            return of(record) != nullptr;
        };
        const Column::Test isShown = isAlwaysShown ? [](const Subject&) { return true; } : has;
        list.columns.push_back({has, isShown, isShown});
        const auto getValue = [of = find, get](const Subject& record) {
            const Part* part = of(record);
            return part ? std::optional<Value>(InvokeOn(get, *part, record)) : std::nullopt;
        };
        return ColumnEntry<Value>{list.columns.back(), getValue};
    }

    /// Adds a column that JSON has under a key.
    template <typename Get>
    auto Add(const char* key, Get get) const
    {
        auto entry = Add(get);
        entry.column.objects = objects;
        entry.column.key = key;
        entry.column.toJson = [of = entry.get](const Subject& record) { return Json(of(record)); };
        return entry;
    }

    /// The group of a part within this one.
    /// @param follow gives a reference to that or to its optional, or a pointer that may be null
    template <typename Follow>
    auto Of(const Follow& follow) const
    {
        using Found = decltype(InvokeOn(follow, std::declval<Part>(), std::declval<Subject>()));
        static_assert(std::is_reference_v<Found> || std::is_pointer_v<Found>,
                      "a copy would dangle");
        const auto findInner = [of = find, follow](const Subject& record) {
            const Part* part = of(record);
            return part ? PointTo(InvokeOn(follow, *part, record)) : nullptr;
        };
        using Inner = std::decay_t<decltype(*findInner(std::declval<Subject>()))>;
        return ColumnGroup<Inner>{list, findInner, objects, isAlwaysShown};
    }

    /// The same part, in only those records for which a test holds.
    ColumnGroup If(const Column::Test& test) const
    {
        return Of([test](const Part& part, const Subject& record) {
            return test(record) ? &part : nullptr;
        });
    }

    /// The same part, with its keys in other objects of JSON.
    ColumnGroup In(uint64_t others) const
    {
        return {list, find, others, isAlwaysShown};
    }

    /// Adds a key whose value is an object, and gives the group that fills that.
    ColumnGroup Nest(const char* key) const
    {
        const uint64_t object = list.lastObject <<= 1;
        NS_ASSERT_MSG(object != 0, "each object has a bit of its own");
        Add(key, [object](const Subject& record) { return MakeObject(object, record); });
        return In(object);
    }

    /// The same part, whose columns CSV and the tables have even if all records lack it.
    ColumnGroup AlwaysShown() const
    {
        return {list, find, objects, true};
    }

    ColumnList& list;
    std::function<const Part*(const Subject&)> find;
    uint64_t objects{0};
    bool isAlwaysShown{false};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_COLUMN_BUILDER_H
