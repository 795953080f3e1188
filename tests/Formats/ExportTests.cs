using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;

namespace Cityloom.Tests;

public class ExportTests
{
    private static readonly CitySettings Settings = new() { Diameter = 2500, Terrain = "delta", Name = "\"A\\B\"\n</script>" };

    [Fact]
    public void Geojson_has_the_documented_layers_and_properties()
    {
        var file = new Exported(Cities.Make(Settings));
        Assert.Equal(
            [
                "limits: layer id",
                "water: layer id kind",
                "district: layer id use category core order site",
                "road: layer id class from to street width bridge",
                "block: layer id",
                "lot: layer id block use category kind population",
                "building: layer id lot use height floors",
            ],
            file.Layers.SelectMany(
                layer => layer.Select(
                    feature => $"{layer.Key}: {string.Join(' ', feature.Properties.EnumerateObject().Select(one => one.Name))}"))
                .Distinct());
        Assert.Equal(["sea", "river"], file["water"].Select(water => water["kind"].GetString()).Distinct());
        Assert.Equal(Enumerable.Range(0, file["district"].Count), file["district"].Select(district => district["order"].GetInt32()));

        // RFC 7946: shells run anticlockwise, holes clockwise.
        var polygons = file.Layers.SelectMany(layer => layer)
            .SelectMany(feature => new GeometryCollectionEnumerator(Nts.Factory.CreateGeometryCollection([feature.Shape])));
        Assert.All(
            polygons.OfType<NetTopologySuite.Geometries.Polygon>(),
            polygon => Assert.True(polygon.Shell.IsCCW && polygon.Holes.All(hole => !hole.IsCCW)));
    }

    [Fact]
    public void The_settings_in_a_geojson_make_the_same_city_again()
    {
        var city = Cities.Make(Settings with { Seed = -7, Highways = 5, Origin = new GeoPoint(4.9, 52.4) });
        var recipe = new Exported(city).Root.GetProperty("cityloom").GetProperty("settings");
        Assert.Equal(Settings.Name, recipe.GetProperty("name").GetString());
        Assert.Equal(
            city.Bytes(GeoJsonFile.Write),
            Cities.Make(SettingsJson.Read(JsonInput.Parse(recipe.GetRawText(), ""))).Bytes(GeoJsonFile.Write));
    }

    [Theory]
    [InlineData(0, 0, 1113.1949, -1105.7428, "[0.01000000,-0.01000000]")]
    [InlineData(-122, 60, -558.0000, 1114.1229, "[-122.01000000,60.01000000]")]
    public void Metres_become_degrees_to_eight_decimals(double longitude, double latitude, double x, double y, string expected)
    {
        var city = new Simulation(new CitySettings { Origin = new GeoPoint(longitude, latitude) }).City;
        city.World.Create(new Road(), new Centreline([default, new Vec2(x, y)]));
        Assert.EndsWith(expected + "]}}\n]}\n", Encoding.UTF8.GetString(city.Bytes(GeoJsonFile.Write)));
    }

    [Fact]
    public void Before_tessellation_districts_are_points()
    {
        var file = new Exported(Cities.Make(Settings with { Terrain = "flat", Steps = 5 + 9 }));
        Assert.Equal((9, 0), (file["site"].Count, file["district"].Count));
    }

    [Fact]
    public void The_trace_has_a_row_for_each_district_whose_terms_add_up()
    {
        var city = Cities.Make(Settings with { MinDistance = 170 });
        string text = Encoding.UTF8.GetString(city.Bytes(TraceFile.Write));
        string[][] lines = [.. text.TrimEnd('\n').Split('\n').Select(line => line.Split(','))];
        var rows = lines[1..].Select(cells => lines[0].Zip(cells).ToDictionary()).ToList();
        Assert.All(lines, cells => Assert.Equal(23, cells.Length));
        Assert.Equal(city.World.Count<District>(), rows.Count);
        Assert.Equal(city.World.Count<LeftOut>(), rows.Count(row => row["status"] == "left-out" && row["suitability"] == ""));
        Assert.DoesNotMatch(new Regex(",-0[,\n]"), text);

        foreach (var (row, site) in rows.Where(row => row["status"] == "placed").Zip(city.Sites()))
        {
            double Cell(string name) => double.Parse(row[name], CultureInfo.InvariantCulture);
            Assert.Equal((site.Use.Name, site.Point), (row["use"], new Vec2(Cell("x"), Cell("y"))));
            Assert.Equal(
                Cell("suitability"),
                Cell("neighbours") + Cell("terrain") + Cell("area") + Cell("river") + Cell("highway"),
                tolerance: 1e-9);
            Assert.True(row["runner_up_candidate"] == "" || Cell("runner_up_suitability") <= Cell("suitability"));
        }
    }
}
