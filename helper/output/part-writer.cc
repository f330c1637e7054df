// SPDX-License-Identifier: GPL-2.0-only

#include "csv-writer.h"
#include "supply-output.h"
#include "table-writer.h"

namespace ns3::supply
{
PartWriter::PartWriter(std::ostream& out, const Scenario& scenario, Format format)
    : m_csv(format == CSV ? std::make_unique<CsvWriter>(out, scenario) : nullptr),
      m_table(format == CSV ? nullptr
                            : std::make_unique<TableWriter>(out, scenario, format == BRIEF))
{
}

PartWriter::~PartWriter() = default;

void
PartWriter::Add(const Results& part)
{
    m_csv ? m_csv->Add(part) : m_table->Add(part);
}

void
PartWriter::Finish(const Results& results)
{
    m_csv ? m_csv->Flush() : m_table->Finish(results);
}
} // namespace ns3::supply
