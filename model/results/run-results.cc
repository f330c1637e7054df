// SPDX-License-Identifier: GPL-2.0-only

#include "run-results.h"

#include <algorithm>

namespace ns3::supply
{
void
Notes::Add(const std::string& sentence)
{
    if (std::count(m_sentences.begin(), m_sentences.end(), sentence) == 0)
    {
        m_sentences.push_back(sentence);
    }
}

void
Notes::Add(const Notes& more)
{
    for (const std::string& sentence : more.m_sentences)
    {
        Add(sentence);
    }
}

void
SetRuns(Results& results, std::vector<RunResults> runs)
{
    const size_t flows = runs.empty() ? 0 : runs[0].rows.size();
    results.runs.clear();
    results.rows.clear();
    results.rows.resize(flows * runs.size());
    for (size_t run = 0; run < runs.size(); ++run)
    {
        results.runs.push_back(std::move(runs[run].run));
        for (size_t flow = 0; flow < flows; ++flow)
        {
            Results::Row& row = results.rows[flow * runs.size() + run];
            row = std::move(runs[run].rows[flow]);
            row.run = run;
        }
    }
}
} // namespace ns3::supply
