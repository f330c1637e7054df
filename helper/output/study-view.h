// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_STUDY_VIEW_H
#define SUPPLY_ROUTING_STUDY_VIEW_H

#include "flow-tally.h"
#include "model/scenario/cause-names.h"

namespace ns3::supply
{
/// What CSV says of the whole study.
struct StudyTexts
{
    std::string settings;
    std::string inputs;
    std::optional<std::string> advice;
    std::optional<std::string> upgrades{};
};

/// What a line of a table or of CSV, or an object of JSON, is about. The other parts are null.
struct Subject
{
    /// The same record with one more part.
    template <typename Part>
    Subject With(const Part* Subject::*member, const Part& part) const
    {
        Subject record = *this;
        record.*member = &part;
        return record;
    }

    /// The same record with a row and its run.
    Subject With(const Results::Row& added) const
    {
        return With(&Subject::row, added).With(&Subject::run, results.runs[added.run]);
    }

    const CauseNames& names;
    const Results& results;
    const Results::Run* run{nullptr};
    const Results::Row* row{nullptr};
    const FlowTally::OfRun* tally{nullptr};
    const LinkLoad* link{nullptr};
    const SweepTotal* sweep{nullptr};
    const Results::Feed* feed{nullptr};
    const StudyTexts* texts{nullptr};
};

/// Results with all that is needed to describe them to people. Of the rows they need only have
/// those that are to be listed, since the tally stands for the rest.
struct StudyView
{
    /// The arguments must outlive it.
    StudyView(const Scenario& of, const Results& found, const FlowTally& counted)
        : given(of),
          results(found),
          tally(counted),
          scenario(GetStudied(of, found)),
          names(scenario, CauseNames::DISTINCT_LABELS)
    {
        for (size_t run = 0; run < tally.runs.size(); ++run)
        {
            runs.push_back(whole.With(&Subject::run, results.runs[run])
                               .With(&Subject::tally, tally.runs[run]));
        }
    }

    StudyView(const StudyView&) = delete;

    const Scenario& given; ///< It tells of the files that were read.
    const Results& results;
    const FlowTally& tally;
    const Scenario& scenario; ///< The one that the results' indices are into.
    const CauseNames names;
    const Subject whole{names, results};
    std::vector<Subject> runs; ///< Each with its tally.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_STUDY_VIEW_H
