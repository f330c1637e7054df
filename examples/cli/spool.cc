// SPDX-License-Identifier: GPL-2.0-only

#include "spool.h"

#include "model/support/message.h"
#include "model/support/scratch.h"

namespace ns3::supply
{
Spool::Spool()
    : m_latest(1 << 20, '\0')
{
    setp(m_latest.data(), m_latest.data() + m_latest.size());
    stream.exceptions(std::ios::badbit);
}

bool
Spool::AddToFile()
{
    try
    {
        if (!m_earlier.is_open())
        {
            m_earlier.rdbuf()->pubsetbuf(nullptr, 0); // A failed write must leave nothing pending.
            m_earlier.open(Scratch().PathOf("spool"),
                           std::ios::binary | std::ios::in | std::ios::out | std::ios::trunc);
        }
    }
    catch (const Error&)
    {
        return false;
    }
    const bool isWritten = m_earlier.write(pbase(), pptr() - pbase()).good();
    m_blocksInFile += isWritten ? 1 : 0;
    return isWritten;
}

Spool::int_type
Spool::overflow(int_type next)
{
    if (!m_overflow.empty() || !AddToFile())
    {
        m_overflow.emplace_back(pbase(), pptr());
    }
    setp(m_latest.data(), m_latest.data() + m_latest.size());
    return sputc(traits_type::to_char_type(next));
}

void
Spool::CopyTo(std::ostream& out)
{
    std::string block(m_latest.size(), '\0');
    m_earlier.clear();
    m_earlier.seekg(0);
    for (size_t i = 0; i < m_blocksInFile; ++i)
    {
        Require(m_earlier.read(block.data(), block.size()).good(),
                "cannot read the results back from their temporary file");
        out << block;
    }
    for (const std::string& kept : m_overflow)
    {
        out << kept;
    }
    out.write(pbase(), pptr() - pbase());
}
} // namespace ns3::supply
