// SPDX-License-Identifier: GPL-2.0-only

#include "wire.h"

#include <algorithm>

namespace ns3::supply::linkstate
{
namespace
{
constexpr uint32_t TOP_BIT = 1U << 31; ///< Of a count or a cost, for a flag.
}

Advert::Advert(uint32_t origin, uint32_t sequence, bool isTransit, std::vector<Entry> links)
    : id{origin, sequence, isTransit ? 1U : 0U},
      forwards(isTransit),
      entries(std::move(links))
{
    for (const Entry& entry : entries)
    {
        for (uint32_t word : {entry.arc, entry.cost | (entry.isStub ? TOP_BIT : 0)})
        {
            id.checksum = (id.checksum + word + 1) * 0x9e3779b1;
            id.checksum ^= id.checksum >> 15;
        }
    }
}

const Advert::Entry*
Advert::Find(uint32_t arc) const
{
    const auto found =
        std::lower_bound(entries.begin(),
                         entries.end(),
                         arc,
                         [](const Entry& entry, uint32_t wanted) { return entry.arc < wanted; });
    return found != entries.end() && found->arc == arc ? &*found : nullptr;
}

NS_OBJECT_ENSURE_REGISTERED(Message);

TypeId
Message::GetTypeId()
{
    static TypeId tid = TypeId("ns3::LinkStateMessage")
                            .SetParent<Header>()
                            .SetGroupName("SupplyRouting")
                            .AddConstructor<Message>();
    return tid;
}

TypeId
Message::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
Message::GetSerializedSize() const
{
    uint32_t size = 10 + 12 * acknowledged.size();
    for (const AdvertPtr& advert : adverts)
    {
        size += advert->CountBytes();
    }
    return size;
}

void
Message::Serialize(Buffer::Iterator out) const
{
    const auto writeId = [&](const Advert::Id& id) {
        out.WriteHtonU32(id.origin);
        out.WriteHtonU32(id.sequence);
        out.WriteHtonU32(id.checksum);
    };
    out.WriteHtonU32(arc);
    out.WriteHtonU16(flags);
    out.WriteHtonU16(acknowledged.size());
    out.WriteHtonU16(adverts.size());
    std::for_each(acknowledged.begin(), acknowledged.end(), writeId);
    for (const AdvertPtr& advert : adverts)
    {
        writeId(advert->id);
        out.WriteHtonU32(advert->entries.size() | (advert->forwards ? TOP_BIT : 0));
        for (const Advert::Entry& entry : advert->entries)
        {
            out.WriteHtonU32(entry.arc);
            out.WriteHtonU32(entry.neighbour);
            out.WriteHtonU32(entry.cost | (entry.isStub ? TOP_BIT : 0));
        }
    }
}

uint32_t
Message::Deserialize(Buffer::Iterator in)
{
    const auto readId = [&] {
        return Advert::Id{in.ReadNtohU32(), in.ReadNtohU32(), in.ReadNtohU32()};
    };
    arc = in.ReadNtohU32();
    flags = in.ReadNtohU16();
    acknowledged.resize(in.ReadNtohU16());
    adverts.resize(in.ReadNtohU16());
    std::generate(acknowledged.begin(), acknowledged.end(), readId);
    for (AdvertPtr& advert : adverts)
    {
        const Advert::Id id = readId();
        const uint32_t count = in.ReadNtohU32();
        std::vector<Advert::Entry> entries(count & ~TOP_BIT);
        for (Advert::Entry& entry : entries)
        {
            entry = {in.ReadNtohU32(), in.ReadNtohU32(), in.ReadNtohU32(), false};
            entry.isStub = (entry.cost & TOP_BIT) != 0;
            entry.cost &= ~TOP_BIT;
        }
        advert = Create<Advert>(id.origin, id.sequence, (count & TOP_BIT) != 0, std::move(entries));
    }
    return GetSerializedSize();
}

void
Message::Print(std::ostream& out) const
{
    out << "arc " << arc << " flags " << flags << " acknowledgements " << acknowledged.size()
        << " advertisements " << adverts.size();
}
} // namespace ns3::supply::linkstate
