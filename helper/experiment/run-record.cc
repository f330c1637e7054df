// SPDX-License-Identifier: GPL-2.0-only

#include "run-record.h"

#include "helper/io/document.h"
#include "helper/output/descriptions.h"
#include "helper/output/json.h"
#include "helper/output/run-scores.h"
#include "model/support/text.h"

#include <algorithm>
#include <boost/crc.hpp>
#include <charconv>
#include <iomanip>

namespace ns3::supply
{
namespace
{
std::string
DigestPlacement(const Scenario& scenario)
{
    std::ostringstream text;
    for (const Scenario::Supply& supply : scenario.supplies)
    {
        const Position place = supply.position.value_or(Position());
        text << place.x << ',' << place.y << ' ';
    }
    for (const SupplySet& supplies : scenario.dependencies)
    {
        text << Json(supplies).GetText();
    }
    return Digest(text.str());
}

std::string
DigestFailures(const Results::Run& run)
{
    std::string text;
    for (const auto& [kind, index] : ListFailed(run))
    {
        text += Text(kind, ',', index, ' ');
    }
    return Digest(text);
}

/// What a reader of a figure must know. A single study says the same beside each flow.
Cells
ListCautions(const Subject& of)
{
    const Results& results = of.results;
    std::set<std::string> cautions;
    const auto addIf = [&](bool condition, const std::string& caution) {
        if (condition)
        {
            cautions.insert(caution);
        }
    };
    for (const Results::Row& row : results.rows)
    {
        if (&results.runs[row.run] != of.run)
        {
            continue;
        }
        const Disconnection* limit = FindLimit(results, row);
        addIf(IsUnrouted(row), "a flow without a route counts as always down");
        addIf(!IsUnrouted(row) && row.route && row.route->optimal == false, "not proved best");
        addIf(limit && !limit->exact, "disconnection only bounded");
        for (const std::string& guess : ListGuesses(row))
        {
            cautions.insert("guessed " + guess);
        }
        for (const std::string& doubt : ListDoubts(row))
        {
            cautions.insert(DOUBT_MARK + doubt);
        }
    }
    const std::optional<Results::UnderLoad>& load = of.run->underLoad;
    const Results::Purchases* purchases = FindOwnPurchases(of);
    addIf(of.tally->hasBound, PREDICTION_BOUNDED);
    addIf(of.tally->hasSample, "the prediction is sampled");
    addIf(SweepTotal(of.run->sweep).sum.unrecovered > 0, OUTAGE_UNENDED);
    addIf(load && (load->unsteady > 0 || load->isUntrusted), LOAD_UNSETTLED);
    addIf(of.run->fit && !of.run->fit->fits, "the routes do not fit");
    addIf(purchases && !purchases->optimal, "upgrades not proved best");
    if (purchases && !purchases->budget)
    {
        for (const Results::Purchases::Flow& flow : purchases->flows)
        {
            addIf(flow.sla && flow.keptAfter != true, PROMISE_UNBOUGHT);
        }
    }
    return {cautions.begin(), cautions.end()};
}

RunRecord::Part
SumUpPart(const Subject& of)
{
    RunRecord::Part part{of.run->routing,
                         of.run->algorithm,
                         of.run->news ? DescribeNews(*of.run->news) : "",
                         DigestFailures(*of.run),
                         ListCautions(of)};
    for (const FigureKind& kind : GetFigureKinds())
    {
        if (const auto figure = kind.read(of); figure && std::isfinite(figure->value))
        {
            part.figures[kind.name] = *figure;
        }
    }
    return part;
}

Json
PartToJson(const RunRecord::Part& part)
{
    Json figures = Json::Object({});
    for (const auto& [name, figure] : part.figures)
    {
        std::vector<double> numbers{figure.value};
        if (figure.interval && std::isfinite(figure.interval->high))
        {
            numbers.insert(numbers.end(), {figure.interval->low, figure.interval->high});
        }
        figures.AddMember(name, numbers);
    }
    return Json::Object({{"routing", part.routing},
                         {"algorithm", part.algorithm},
                         {"news", part.news},
                         {"failures", part.failures},
                         {"cautions", part.cautions},
                         {"figures", figures}});
}

const Item&
GetMember(const Item& object, const char* name)
{
    const Item* member = object.Find(name);
    Require(member != nullptr, name, " is missing");
    return *member;
}

Cells
ReadTexts(const Item& array)
{
    Cells texts;
    for (const Item& item : array)
    {
        texts.emplace_back(item.text);
    }
    return texts;
}

FigureValue
ReadFigureValue(const Item& array)
{
    const std::vector<double> numbers = ConvertEach(ReadTexts(array), [](const std::string& text) {
        const std::optional<double> number = ToNumber(text);
        Require(number.has_value(), "a figure is no number");
        return *number;
    });
    Require(numbers.size() == 1 || numbers.size() == 3, "a figure is not whole");
    return {numbers[0],
            numbers.size() == 3 ? std::optional(Interval{numbers[1], numbers[2]}) : std::nullopt};
}

RunRecord::Part
ReadPart(const Item& object)
{
    RunRecord::Part part{std::string(GetMember(object, "routing").text),
                         std::string(GetMember(object, "algorithm").text),
                         std::string(GetMember(object, "news").text),
                         std::string(GetMember(object, "failures").text),
                         ReadTexts(GetMember(object, "cautions"))};
    for (const Item& figure : GetMember(object, "figures"))
    {
        part.figures[std::string(figure.name)] = ReadFigureValue(figure);
    }
    return part;
}

RunRecord
ReadRunRecord(const Item& object)
{
    RunRecord record;
    record.combination = GetMember(object, "combination").text;
    const std::string number(GetMember(object, "run_number").text);
    const char* end = number.data() + number.size();
    const auto [last, error] = std::from_chars(number.data(), end, record.runNumber);
    Require(last == end && error == std::errc(), "the run number is no whole number");
    record.placement = GetMember(object, "placement").text;
    for (const Item& part : GetMember(object, "parts"))
    {
        record.parts.push_back(ReadPart(part));
    }
    for (const Item& setting : GetMember(object, "settings"))
    {
        record.settings[std::string(setting.name)] = setting.text;
    }
    record.inputs = ReadTexts(GetMember(object, "inputs"));
    record.notes = ReadTexts(GetMember(object, "notes"));
    record.warnings = ReadTexts(GetMember(object, "warnings"));
    return record;
}
} // namespace

RunRecord
RunRecord::Of(const Scenario& scenario, const Results& results)
{
    const FlowTally tally = TallyWhole(scenario, results);
    const StudyView study(scenario, results, tally);
    RunRecord record;
    record.placement = DigestPlacement(study.scenario);
    record.parts = ConvertEach(study.runs, SumUpPart);
    record.settings = results.settings;
    record.inputs = {DescribeNetwork(study.scenario)};
    Append(record.inputs, DescribeInputs(scenario));
    record.notes = Remarks(study);
    if (results.upgrades)
    {
        record.notes.emplace_back(
            "A figure that does not name the upgrades is for the network without them.");
    }
    record.warnings = ListWarnings(scenario, results);
    return record;
}

std::optional<RunRecord>
RunRecord::Parse(const std::string& line)
{
    try
    {
        const TextFile file{"", line};
        return ReadRunRecord(ParseJson(file).GetRoot());
    }
    catch (const Error&)
    {
        return std::nullopt;
    }
}

std::string
RunRecord::ToLine() const
{
    // The run number is text, because a number of JSON cannot hold every one.
    return Json::Object({{"combination", combination},
                         {"run_number", std::to_string(runNumber)},
                         {"placement", placement},
                         {"parts", Json::Array(parts, PartToJson)},
                         {"settings", Json::OfTexts(settings)},
                         {"inputs", inputs},
                         {"notes", notes},
                         {"warnings", warnings}})
        .GetText();
}

std::string
Digest(std::string_view text)
{
    constexpr uint64_t ECMA_182 = 0x42F0E1EBA9EA3693;
    boost::crc_optimal<64, ECMA_182, UINT64_MAX, UINT64_MAX, true, true> crc;
    crc.process_bytes(text.data(), text.size());
    return Text(std::hex, std::setfill('0'), std::setw(16), crc.checksum());
}
} // namespace ns3::supply
