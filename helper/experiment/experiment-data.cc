// SPDX-License-Identifier: GPL-2.0-only

#include "experiment-data.h"

#include "design.h"
#include "experiment-text.h"
#include "helper/output/json.h"
#include "model/support/text.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>

namespace ns3::supply
{
namespace
{
Json
AlgorithmToJson(const Experiment::Entry& entry)
{
    return entry.algorithm.empty() ? std::nullopt : std::optional(entry.algorithm);
}

void
AddInterval(Json& object, const std::optional<Interval>& interval)
{
    object.AddMember("ci_low", interval ? std::optional(interval->low) : std::nullopt);
    object.AddMember("ci_high", interval ? std::optional(interval->high) : std::nullopt);
}

Json
EntryToJson(const Experiment::Entry& entry)
{
    Json object = Json::Object({{"values", Json::OfTexts(entry.values)},
                                {"routing", entry.routing},
                                {"algorithm", AlgorithmToJson(entry)}});
    for (const Experiment::Figure& figure : entry.figures)
    {
        Json summary = Json::Object({{"mean", figure.mean}});
        AddInterval(summary, figure.interval);
        summary.AddMember("skewed", figure.isSkewed);
        summary.AddMember("replications", figure.replications);
        object.AddMember(figure.name, summary, ",\n   ");
    }
    object.AddMember(
        "cautions",
        Json::Array(entry.cautions, [](const auto& caution) {
            return Json::Object({{"caution", caution.first}, {"run_numbers", caution.second}});
        }));
    return object;
}

Json
ComparisonToJson(const Experiment& experiment, const Experiment::Comparison& comparison)
{
    const auto name = [&](size_t index) {
        const Experiment::Entry& entry = experiment.entries[index];
        return Json::Object({{"routing", entry.routing}, {"algorithm", AlgorithmToJson(entry)}});
    };
    const std::optional<size_t>& winner = comparison.winner;
    const std::string& caution = comparison.caution;
    Json object = Json::Object({{"values", Json::OfTexts(comparison.values)},
                                {"figure", comparison.figure},
                                {"first", name(comparison.first)},
                                {"second", name(comparison.second)},
                                {"difference", comparison.difference}});
    AddInterval(object, comparison.interval);
    object.AddMember("first_better", comparison.firstBetter);
    object.AddMember("tied", comparison.tied);
    object.AddMember("second_better", comparison.secondBetter);
    object.AddMember("winner",
                     winner ? std::optional(winner == comparison.first ? "first" : "second")
                            : std::nullopt);
    object.AddMember("caution", caution.empty() ? std::nullopt : std::optional(caution));
    return object;
}

Json
FailureToJson(const Experiment::Failure& failure)
{
    return Json::Object({{"values", Json::OfTexts(failure.values)},
                         {"run_number", failure.runNumber},
                         {"error", failure.error}});
}

/// Writes the lines of CSV.
class RunLines
{
  public:
    RunLines(std::ostream& out, const Experiment& experiment)
        : m_out(out),
          m_experiment(experiment),
          m_settings(DescribeExperimentSettings(experiment))
    {
        for (const FigureKind* kind : ListFigures(experiment, false))
        {
            m_figures.emplace_back(kind->name);
        }
        Cells own{"run_number", "routing", "algorithm", "status"};
        Append(own, m_figures);
        Append(own, {"cautions", "error", "settings"});
        Cells header = ConvertEach(experiment.vary, [&](const ExperimentOptions::Factor& factor) {
            const bool isTaken = std::count(own.begin(), own.end(), factor.name) > 0;
            return (isTaken ? "varied_" : "") + factor.name;
        });
        Append(header, own);
        WriteCells(header);
    }

    /// @param error null unless the run failed
    void Write(const Experiment::Entry& entry, size_t replication, const std::string* error)
    {
        const uint64_t runNumber = m_experiment.runNumbers[replication];
        bool isFinished = false;
        const Cells figures = ConvertEach(m_figures, [&](const std::string& name) {
            const Experiment::Figure* figure = entry.Find(name);
            const bool hasValue = figure && figure->replications[replication];
            isFinished = isFinished || hasValue;
            return hasValue ? FromNumber(*figure->replications[replication]) : "";
        });
        Cells cautions;
        for (const auto& [caution, numbers] : entry.cautions)
        {
            if (std::binary_search(numbers.begin(), numbers.end(), runNumber))
            {
                cautions.push_back(caution);
            }
        }
        const char* status = error                                 ? "failed"
                             : isFinished || !m_experiment.partial ? "ok"
                                                                   : "unfinished";
        Cells cells = ConvertEach(m_experiment.vary, [&](const ExperimentOptions::Factor& factor) {
            return entry.values.at(factor.name);
        });
        Append(cells, {Text(runNumber), entry.routing, entry.algorithm, status});
        Append(cells, figures);
        Append(cells, {boost::join(cautions, "; "), error ? *error : "", m_settings});
        WriteCells(cells);
    }

  private:
    void WriteCells(const Cells& cells)
    {
        m_out << boost::join(ConvertEach(cells, EscapeCsv), ",") << '\n';
    }

    std::ostream& m_out;
    const Experiment& m_experiment;
    std::string m_settings;
    Cells m_figures;
};
} // namespace

void
WriteExperimentJson(std::ostream& out, const Experiment& experiment)
{
    Json vary = Json::Object({});
    for (const auto& [name, values] : experiment.vary)
    {
        vary.AddMember(name, values);
    }
    const auto comparisonToJson = [&](const Experiment::Comparison& comparison) {
        return ComparisonToJson(experiment, comparison);
    };
    out << Json::Object(
               {{"schema", 1},
                {"settings", Json::OfTexts(experiment.settings)},
                {"vary", vary},
                {"run_numbers", experiment.runNumbers},
                {"partial", experiment.partial},
                {"finished_runs", experiment.finished},
                {"failed_runs", Json::Array(experiment.failures, FailureToJson, ",\n  ")},
                {"notes", experiment.notes},
                {"warnings", experiment.warnings},
                {"experiment", Json::Array(experiment.entries, EntryToJson, ",\n  ")},
                {"comparisons", Json::Array(experiment.comparisons, comparisonToJson, ",\n  ")}},
               ",\n ")
               .GetText()
        << '\n';
}

void
WriteExperimentCsv(std::ostream& out, const Experiment& experiment)
{
    std::map<Experiment::Values, std::vector<const Experiment::Entry*>> entries;
    for (const Experiment::Entry& entry : experiment.entries)
    {
        entries[entry.values].push_back(&entry);
    }
    std::map<std::pair<Experiment::Values, uint64_t>, const std::string*> errors;
    for (const Experiment::Failure& failure : experiment.failures)
    {
        errors[{failure.values, failure.runNumber}] = &failure.error;
    }
    RunLines lines(out, experiment);
    for (size_t combination = 0; combination < CountCombinations(experiment.vary); ++combination)
    {
        // If none of a combination's runs finished, not even its protocols are known.
        const Experiment::Entry unknown{GetValues(experiment.vary, combination), "", "", {}};
        const auto& own = entries.try_emplace(unknown.values, 1, &unknown).first->second;
        for (size_t replication = 0; replication < experiment.runNumbers.size(); ++replication)
        {
            const auto error = errors.find({unknown.values, experiment.runNumbers[replication]});
            for (const Experiment::Entry* entry : own)
            {
                lines.Write(*entry, replication, error == errors.end() ? nullptr : error->second);
            }
        }
        entries.erase(unknown.values);
    }
}
} // namespace ns3::supply
