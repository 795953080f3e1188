using System.Runtime.CompilerServices;
using System.Security.Cryptography;

namespace Cityloom.Tests;

/// <summary>Holds cities to those on record, so that no change alters them unnoticed. Another platform's sines may differ.</summary>
[Trait("Category", "Checksum")]
public class ChecksumTests
{
    private const string Renewal = "dotnet test -c Release --filter Category=Checksum -e CITYLOOM_RENEW_CHECKSUMS=1";

    private static readonly (string Name, Func<CityLayout> Make)[] Cases =
    [
        .. from method in Cities.Methods
           from model in Cities.Models
           from terrain in new[] { "river", "mountains", "bay" }
           select Case($"{method} {model} {terrain}", new() { Method = method, Model = model, Terrain = terrain, Diameter = 2500 }),
        Case("districts default", new()),
        Case("districts absolutistic", new() { Core = "absolutistic", Terrain = "delta", Diameter = 4000, Seed = 2 }),
        Case("districts feudal", new() { Core = "feudal", Terrain = "hills", Diameter = 4000, Highways = 0, Seed = 3 }),
        Case("districts voronoi", new() { Streets = "voronoi", Diameter = 3000, Seed = 4 }),
        Case("districts hamlet", new() { Terrain = "island", Diameter = 500, Seed = 5 }),
        Case("planned default", new() { Method = "planned" }),
        Case("history default", new() { Method = "history" }),
        ("districts and then agents", () => Town("districts").Grow("agents", 25)),
        ("planned and then history", () => Town("planned").Grow("history", 25)),
        ("districts edited", () => Edited(Town("districts"))),
    ];

    [Fact]
    public void Cities_are_those_on_record()
    {
        string[] made = [.. Cases.AsParallel().AsOrdered().Select(one => $"{ChecksumOf(one.Make())}  {one.Name}")];
        if (Environment.GetEnvironmentVariable("CITYLOOM_RENEW_CHECKSUMS") == "1")
            File.WriteAllText(RecordPath(), string.Concat(made.Select(line => line + "\n")));

        string[] changed = [.. made.Except(File.ReadAllLines(RecordPath())).Select(line => line.Split("  ")[1])];
        Assert.True(changed.Length == 0, $"These cities have changed: {string.Join(", ", changed)}. If that is meant, run: {Renewal}");
    }

    private static (string, Func<CityLayout>) Case(string name, CitySettings settings) => (name, () => Cities.Make(settings));

    private static CityLayout Town(string method) => Cities.Make(new CitySettings { Method = method, Diameter = 2000, Seed = 6 });

    private static CityLayout Edited(CityLayout city)
    {
        var editor = new CityEditor(city);
        editor.AddRoad(editor.FindRoute(new(-700, -300), new(1150, 400), RoadClass.Arterial), RoadClass.Arterial);
        editor.AddDistrict(new Bounds(800, 200, 1200, 600).Corners(), city.Model["light-industry"]);
        editor.ConvertDistrict(city.PlacedDistricts()[5], city.Model["market"]);
        editor.Commit();
        return city;
    }

    /// <summary>Of the GeoJSON's features, and not of its header, which states the version.</summary>
    private static string ChecksumOf(CityLayout city)
    {
        byte[] file = city.Bytes(GeoJsonFile.Write);
        return Convert.ToHexStringLower(SHA256.HashData(file.AsSpan(file.AsSpan().IndexOf("\"features\""u8))))[..16];
    }

    private static string RecordPath([CallerFilePath] string source = "") => Path.Join(Path.GetDirectoryName(source), "checksums.txt");
}
