// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_STRUCT_TAG_H
#define SUPPLY_ROUTING_STRUCT_TAG_H

#include "ns3/tag.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <type_traits>

namespace ns3::supply
{
/**
 * A tag that carries the members of a plain struct. A tag is never on a wire, so the struct's own
 * bytes will do for its serialised form.
 * @tparam Self the tag's class, which has Print(), and its TypeId's name in TYPE_NAME
 */
template <typename Self, typename Fields>
class StructTag : public Tag, public Fields
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId(Self::TYPE_NAME)
                                .SetParent<Tag>()
                                .SetGroupName("SupplyRouting")
                                .template AddConstructor<Self>();
        return tid;
    }

    TypeId GetInstanceTypeId() const override
    {
        return GetTypeId();
    }

    uint32_t GetSerializedSize() const override
    {
        return sizeof(Fields);
    }

    void Serialize(TagBuffer buffer) const override
    {
        Words words{};
        std::memcpy(words.data(), static_cast<const Fields*>(this), sizeof(Fields));
        for (uint32_t word : words)
        {
            buffer.WriteU32(word);
        }
    }

    void Deserialize(TagBuffer buffer) override
    {
        Words words{};
        std::generate(words.begin(), words.end(), [&] { return buffer.ReadU32(); });
        Fields fields;
        std::memcpy(static_cast<void*>(&fields), words.data(), sizeof(Fields));
        Fields::operator=(fields);
    }

  private:
    friend Self;
    StructTag() = default;

    /// TagBuffer copies words inline, which is quicker than its Write() and Read() of bytes.
    using Words = std::array<uint32_t, sizeof(Fields) / sizeof(uint32_t)>;

    static_assert(std::is_trivially_copyable_v<Fields> && sizeof(Words) == sizeof(Fields));
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_STRUCT_TAG_H
