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
        var command = new Command("stats", "Print a saved city's size, land use and roads.") { saved, asJson };
        command.SetAction(parsed =>
        {
            var city = CityFile.Load(parsed.GetRequiredValue(saved));
            var figures = new CityStatistics(city);
            if (parsed.GetValue(asJson))
                terminal.Out.WriteLine(ToJson(city, figures).ToJsonString(new() { WriteIndented = true }));
            else
                Print(city, figures, terminal.Out);
        });
        return command;
    }

    private static double Share(UseTotal total, CityStatistics figures) => figures.Area > 0 ? total.Area / figures.Area : 0;

    private static void Print(CityLayout city, CityStatistics figures, TextWriter text)
    {
        text.WriteLine(
            Invariant($"{city.Name}: {city.Model.Name}, {city.Settings.Core} core, {city.Settings.Terrain}, seed {city.Settings.Seed}"));
        text.WriteLine(Invariant($"Area       {figures.Area / 1e6:0.00} km²"));
        text.WriteLine(
            Invariant($"Districts  {figures.Districts}, {figures.CoreDistricts} in the core; {figures.DistrictsLeftOut} left out"));
        text.WriteLine(Invariant($"Roads      {figures.Roads}, of which {figures.Bridges} bridges; {figures.Junctions} junctions"));
        text.WriteLine(Invariant($"Length     {figures.RoadLength / 1000:0.0} km, of which {figures.HighwayLength / 1000:0.0} km highway"));
        text.WriteLine();
        text.WriteLine($"{"Use",-22}{"Category",-13}{"Districts",9}{"km²",9}{"Share",8}");
        foreach (var total in figures.Uses)
        {
            text.Write($"{total.Use.Name,-22}{total.Use.Category,-13}");
            text.WriteLine(Invariant($"{total.Districts,9}{total.Area / 1e6,9:0.00}{100 * Share(total, figures),7:0.0}%"));
        }
    }

    private static JsonObject ToJson(CityLayout city, CityStatistics figures) => new()
    {
        ["name"] = city.Name,
        ["settings"] = SettingsJson.Write(city.Settings),
        ["origin"] = new JsonArray(city.Origin.Longitude, city.Origin.Latitude),
        ["steps"] = city.Steps,
        ["area_m2"] = Math.Round(figures.Area),
        ["districts"] = figures.Districts,
        ["core_districts"] = figures.CoreDistricts,
        ["districts_left_out"] = figures.DistrictsLeftOut,
        ["roads"] = figures.Roads,
        ["junctions"] = figures.Junctions,
        ["bridges"] = figures.Bridges,
        ["road_length_m"] = Math.Round(figures.RoadLength),
        ["highway_length_m"] = Math.Round(figures.HighwayLength),
        ["uses"] = new JsonArray([.. figures.Uses.Select(total => new JsonObject
        {
            ["use"] = total.Use.Name,
            ["category"] = total.Use.Category,
            ["districts"] = total.Districts,
            ["area_m2"] = Math.Round(total.Area),
            ["share"] = Math.Round(Share(total, figures), 5),
        })]),
    };
}
