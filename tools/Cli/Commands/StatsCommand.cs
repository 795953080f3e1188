using System.CommandLine;
using System.Text.Json.Nodes;
using Cityloom.Formats;
using static System.FormattableString;

namespace Cityloom.Cli;

internal static class StatsCommand
{
    public static Command Create(Terminal terminal)
    {
        var saved = ExportCommand.SavedCityArgument();
        var asJson = new Option<bool>("--json") { Description = "Print JSON, for scripts." };
        var command = new Command("stats", "Print a saved city's size, population, land use, and measures of its form.") { saved, asJson };
        command.SetAction(parsed =>
        {
            var city = CityFile.Load(parsed.GetRequiredValue(saved));
            var figures = new CityStatistics(city);
            var measures = new CityMeasures(city);
            if (parsed.GetValue(asJson))
                terminal.Out.WriteLine(ToJson(city, figures, measures).ToJsonString(new() { WriteIndented = true }));
            else
                Print(city, figures, measures, terminal.Out);
        });
        return command;
    }

    private static double Share(double part, double whole) => whole > 0 ? part / whole : 0;

    private static void Print(CityLayout city, CityStatistics figures, CityMeasures measures, TextWriter text)
    {
        string year = city.Year > 0 ? Invariant($", year {city.Year}") : "";
        text.WriteLine(
            Invariant($"{city.Name}: {city.Model.Name}, {city.Manner}, {city.Settings.Terrain}, seed {city.Settings.Seed}{year}"));
        text.WriteLine(Invariant($"Area       {figures.Area / 1e6:0.00} km²"));
        text.WriteLine(
            Invariant($"Districts  {figures.Districts}, {figures.CoreDistricts} in the core; {figures.DistrictsLeftOut} left out"));
        text.WriteLine(Invariant($"Roads      {figures.Roads}, of which {figures.Bridges} bridges; {figures.Junctions} junctions"));
        text.WriteLine(Invariant($"Length     {figures.RoadLength / 1000:0.0} km, of which {figures.HighwayLength / 1000:0.0} km highway"));
        text.WriteLine(Invariant($"Lots       {figures.Lots} in {figures.Blocks} blocks, on {figures.LotArea / 1e6:0.00} km²"));
        text.WriteLine(Invariant($"Buildings  {figures.Buildings}, on {100 * Share(figures.BuiltArea, figures.Area):0.0}% of the area"));
        text.WriteLine(Invariant($"People     {figures.Population}"));
        foreach (var (when, name, value) in YearlyFigure.LatestIn(city))
            text.WriteLine(Invariant($"Figure     {name} {value:0.###}{(when == city.Year ? "" : Invariant($", in year {when}"))}"));
        foreach (string note in city.Notes)
            text.WriteLine($"Note       {note}");
        text.WriteLine();
        text.WriteLine($"{"Use",-22}{"Category",-13}{"Districts",9}{"km²",9}{"Share",8}{"Lots",10}{"km²",9}{"Share",8}{"People",10}");
        foreach (var total in figures.Uses)
        {
            text.Write($"{total.Use.Name,-22}{total.Use.Category,-13}");
            text.Write(Invariant($"{total.Districts,9}{total.Area / 1e6,9:0.00}{100 * Share(total.Area, figures.Area),7:0.0}%"));
            text.Write(Invariant($"{total.Lots,10}{total.LotArea / 1e6,9:0.00}{100 * Share(total.LotArea, figures.LotArea),7:0.0}%"));
            text.WriteLine(Invariant($"{total.Population,10}"));
        }
        text.WriteLine();
        foreach (var measure in measures.Streets.Concat(measures.Form).Where(measure => measure.Value is not null))
            text.WriteLine($"{measure.Label,-35}{measure.Text,9}");
        LandMixReport.Print(city, text);
    }

    private static JsonObject ToJson(CityLayout city, CityStatistics figures, CityMeasures measures) => new()
    {
        ["name"] = city.Name,
        ["settings"] = SettingsJson.Write(city.Settings),
        ["origin"] = new JsonArray(city.Origin.Longitude, city.Origin.Latitude),
        ["steps"] = city.Steps,
        ["year"] = city.Year,
        ["notes"] = JsonOutput.List(city.Notes),
        ["figures"] = new JsonObject(YearlyFigure.LatestIn(city).Select(one => KeyValuePair.Create(one.Name, (JsonNode?)one.Value))),
        ["area_m2"] = Math.Round(figures.Area),
        ["districts"] = figures.Districts,
        ["core_districts"] = figures.CoreDistricts,
        ["districts_left_out"] = figures.DistrictsLeftOut,
        ["roads"] = figures.Roads,
        ["junctions"] = figures.Junctions,
        ["bridges"] = figures.Bridges,
        ["road_length_m"] = Math.Round(figures.RoadLength),
        ["highway_length_m"] = Math.Round(figures.HighwayLength),
        ["blocks"] = figures.Blocks,
        ["lots"] = figures.Lots,
        ["lot_area_m2"] = Math.Round(figures.LotArea),
        ["buildings"] = figures.Buildings,
        ["built_area_m2"] = Math.Round(figures.BuiltArea),
        ["population"] = figures.Population,
        ["streets"] = MeasureJson.Of(measures.Streets.Where(measure => measure.Value is not null)),
        ["form"] = MeasureJson.Of(measures.Form),
        ["uses"] = new JsonArray([.. figures.Uses.Select(total => new JsonObject
        {
            ["use"] = total.Use.Name,
            ["category"] = total.Use.Category,
            ["districts"] = total.Districts,
            ["area_m2"] = Math.Round(total.Area),
            ["share"] = Math.Round(Share(total.Area, figures.Area), 5),
            ["lots"] = total.Lots,
            ["lot_area_m2"] = Math.Round(total.LotArea),
            ["lot_share"] = Math.Round(Share(total.LotArea, figures.LotArea), 5),
            ["population"] = total.Population,
        })]),
        ["conditional_proportions"] = LandMixReport.ToJson(city),
    };
}
