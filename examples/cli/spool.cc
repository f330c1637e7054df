// SPDX-License-Identifier: GPL-2.0-only

#include "spool.h"

#include "model/support/message.h"
#include "model/support/scratch.h"

#include <cerrno>
#include <cstring>

namespace ns3::supply
{
Spool::Spool()
    : m_latest(1 << 20, '\0')
{
    setp(m_latest.data(), m_latest.data() + m_latest.size());
    stream.exceptions(std::ios::badbit);
}

Spool::int_type
Spool::overflow(int_type next)
{
    if (!m_earlier.is_open())
    {
        m_earlier.open(Scratch().PathOf("spool"),
                       std::ios::binary | std::ios::in | std::ios::out | std::ios::trunc);
    }
    if (!m_earlier.write(pbase(), pptr() - pbase()).flush())
    {
        Refuse("cannot keep the results in a temporary file: {}; check TMPDIR",
               std::strerror(errno));
    }
    setp(m_latest.data(), m_latest.data() + m_latest.size());
    return sputc(traits_type::to_char_type(next));
}

void
Spool::CopyTo(std::ostream& out)
{
    std::string block(1 << 16, '\0');
    m_earlier.clear();
    for (m_earlier.seekg(0); m_earlier;)
    {
        m_earlier.read(block.data(), block.size());
        out.write(block.data(), m_earlier.gcount());
    }
    Require(!m_earlier.bad(), "cannot read the results back from their temporary file");
    out.write(pbase(), pptr() - pbase());
}
} // namespace ns3::supply
