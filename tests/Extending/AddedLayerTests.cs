using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;

namespace Cityloom.Tests;

public sealed class AddedLayerTests : IDisposable
{
    private static readonly Position Here = new(new(10, 20));

    private readonly Scratch scratch = new();
    private readonly CityLayout city = new Simulation(new CitySettings()).City;

    private enum Gauge : byte
    {
        Narrow,
        ExtraBroad = 200,
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Entities_become_layers_and_components_become_properties()
    {
        var tramway = Tramway.Make();
        var exported = new Exported(tramway);
        var line = Assert.Single(exported["tramway.line"]);
        Assert.Equal("""{"layer":"tramway.line","id":0,"number":7,"riders_a_day":1234.5}""", line.Properties.GetRawText());
        Assert.Equal(800, line.Shape.Length, 0.01);
        Assert.Equal(["0 West", "1 East"], exported["tramway.stop"].Select(stop => $"{stop["id"]} {stop["name"]}"));
        Assert.Equal([120_000, 120_000], exported["tramway.zone"].Select(zone => 10 * Math.Round(zone.Shape.Area / 10)));

        var walks = tramway.World.All<Lot, TramwayAccess>().ToDictionary(lot => lot.Item1.Id.Value, lot => (float?)lot.Item2.WalkMinutes);
        Assert.All(exported["lot"], lot => Assert.Equal(
            walks.GetValueOrDefault(lot["id"].GetInt32()),
            lot.Properties.TryGetProperty("tramway.access.walk_minutes", out var walk) ? walk.GetSingle() : null));
        AssertSameWithoutPlugin(tramway);
    }

    [Fact]
    public void Each_of_our_kinds_takes_added_properties()
    {
        var town = Cities.Make(new CitySettings { Diameter = 1000, Terrain = "coast" });
        var world = town.World;
        Entity[] marked =
        [
            world.Having<Limits>()[0], world.Having<WaterBody>()[0], town.PlacedDistricts()[1], world.Having<Road>()[0],
            world.Having<Block>()[0], world.Having<Lot>()[0], world.Having<Building>()[0], world.Having<Junction>()[3],
        ];
        int junction = world.Get<Junction>(marked[^1]).Id.Value;
        Array.ForEach(marked, entity => world.Add(entity, new Tag()));

        var tagged = Properties(town).FindAll(feature => feature["t.tag"] is not null);
        Assert.Equal("limits water district road block lot building junction", string.Join(' ', tagged.Select(one => one["layer"])));
        Assert.Equal($$"""{"layer":"junction","id":{{junction}},"t.tag":true}""", tagged[^1].ToJsonString());
        Assert.Equal($"{junction}", Query(town, "SELECT group_concat(id) FROM junction"));
    }

    [Fact]
    public void Every_kind_of_field_keeps_its_value()
    {
        city.World.Create(Here, new Everything(
            long.MinValue, ulong.MaxValue, uint.MaxValue, 0.1 + 0.2, 0.1f, 3, double.NaN, double.NegativeInfinity, -12.345m,
            Gauge.ExtraBroad, (Gauge)9, null, 4, new(1, 2), null, new LotId(5), city.Model["market"].Id, [1.5, double.NaN],
            [(Gauge.Narrow, null)], "'\"\0é\ud800", 'x', true, Secret: 1));
        var expected = JsonNode.Parse("""
            {"layer":"t.all","id":0,"least":-9223372036854775808,"most":"18446744073709551615","count":4294967295,"sum":0.30000000000000004,
            "tenth":0.1,"three":3.0,"unknown":null,"endless":null,"cost":-12.345,"gauge":"extra-broad","odd":"9","some":4,
            "at.x":1.0,"at.y":2.0,"lot":5,"use":"market","list":[1.5,null],"pairs":[{"item1":"narrow","item2":null}],
            "words":"'\"\u0000é\ufffd","letter":"x","is_on":true}
            """);
        Assert.Equal(expected.ToJsonString(), Properties(city).Single().ToJsonString());
        Assert.Equal(long.MinValue, Query(city, "SELECT least FROM \"t.all\""));
        Assert.Equal(0.1 + 0.2, Query(city, "SELECT sum FROM \"t.all\""));
        Assert.Equal(double.NegativeInfinity, Query(city, "SELECT endless FROM \"t.all\""));
        Assert.Equal("[1.5,null]", Query(city, "SELECT list FROM \"t.all\" WHERE unknown IS NULL AND \"nowhere.x\" IS NULL"));
        AssertSameWithoutPlugin(city);
    }

    [Fact]
    public void Names_that_collide_or_hold_quotes_stay_apart()
    {
        city.World.Create(Here, new OwnName(1, 2, 3, 4, 5, 6));
        city.World.Create(Here, new OwnNameInCapitals());
        city.World.Create(Here, new Quoted(8));
        city.World.Create(Here, new OwnStoredName(9));
        string[] expected =
        [
            """{"layer":"ROAD_2","id":0}""",
            """{"layer":"_gpkg_\"; DROP 'x' _","id":0,"depth":8}""",
            """{"layer":"note","id":0,"pitch":9}""",
            """{"layer":"road_3","id":0,"road.id":1,"road.fid":2,"road.geom":3,"road.layer":4,"size":5,"road.size":6}""",
        ];
        Assert.Equal(expected.Select(json => JsonNode.Parse(json).ToJsonString()), Properties(city).Select(one => one.ToJsonString()));
        Assert.Equal(8L, Query(city, "SELECT depth FROM \"_gpkg_\"\"; DROP 'x' _\""));
        Assert.Equal(6L, Query(city, "SELECT \"road.size\" FROM road_3"));
        AssertSameWithoutPlugin(city);
        var read = CityFile.Read(new MemoryStream(city.Bytes()), components: [typeof(OwnStoredName)]);
        Assert.Equal((9, 0), (read.World.All<OwnStoredName>().Single().Pitch, read.Notes.Count));
    }

    [Fact]
    public void An_entity_is_in_the_layer_of_each_component_unless_one_has_a_style()
    {
        city.World.Add(city.World.Create(Here, new TramwayStop("A"), new Tag()), new Built(3));
        city.World.Create(Here, new TramwayLine(1, 2), new Tag());
        city.World.Create(Here, new Private(1));
        Assert.Equal(
            [
                """{"layer":"t.tag","id":0,"year":3,"tramway.stop.name":"A"}""",
                """{"layer":"tramway.line","id":0,"number":1,"riders_a_day":2.0,"t.tag":true}""",
                """{"layer":"tramway.stop","id":0,"year":3,"name":"A","t.tag":true}""",
            ],
            Properties(city).Select(one => one.ToJsonString()));
        AssertSameWithoutPlugin(city);
    }

    [Fact]
    public void Geometry_of_several_kinds_shares_a_layer_and_what_is_degenerate_is_left_out_with_a_note()
    {
        var town = Tramway.Town();
        var world = town.World;
        Vec2[] square = Bounds.Around(default, 10).Corners();
        world.Create(new Tag(), Here);
        world.Create(new Tag(), new Position(new(double.NaN, 0)));
        world.Create(new Tag(), new Position(new(1e300, 0)));
        world.Create(new Tag(), new Centreline(square));
        world.Create(new Tag(), new Centreline([square[0]]));
        world.Create(new Tag(), new Centreline([square[0], square[0]]));
        world.Create(new Tag(), default(Centreline));
        world.Create(new Tag(), new Outline([.. Ring.Closed(square).Reverse()]));
        world.Create(new Tag(), new Outline([new(0, 0), new(1, 1), new(2, 2)]));
        world.Create(new Tag(), new Shape([new(square, null), new([], []), new(Bounds.Around(new(50, 0), 5).Corners(), [])]));
        world.Create(new Tag(), default(Shape));

        var file = JsonNode.Parse(town.Bytes(GeoJsonFile.Write));
        var geometries = file["features"].AsArray().Where(one => $"{one["properties"]["layer"]}" == "t.tag")
            .Select(one => one["geometry"]).ToList();
        Assert.Equal("Point,,,LineString,,,,Polygon,,MultiPolygon,", string.Join(',', geometries.Select(geometry => geometry?["type"])));
        Vec2[] ring = [.. geometries[7]["coordinates"][0].AsArray().Select(point => new Vec2((double)point[0], (double)point[1]))];
        Assert.True(ring.Length == 5 && Ring.SignedArea(ring) > 0);
        Assert.StartsWith("In the layer t.tag, geometry is left out of 8 features", $"{file["cityloom"]["notes"].AsArray()[^1]}");
        Assert.Equal("GEOMETRY", Query(town, "SELECT geometry_type_name FROM gpkg_geometry_columns WHERE table_name = 't.tag'"));
        Assert.Equal(4L, Query(town, "SELECT count(*) FROM \"rtree_t.tag_geom\""));
        AssertSameWithoutPlugin(town);

        var scene = Render.CityMap.Of(town).Scene;
        new Render.MeshCache().Prepare(scene);
        Assert.Equal(4, Viewer.Inspection.At(town, new Viewer.Probe(new(5, 5), 1), scene).Count(finding => finding.Title == nameof(Tag)));
    }

    [Fact]
    public void A_field_that_cannot_be_stored_is_left_out_with_a_note()
    {
        city.World.Create(Here, new Linked(default, 4, []));
        Assert.Equal("""{"layer":"t.linked","id":0,"seats":4}""", Properties(city).Single().ToJsonString());
        const string Said = "Exports leave out a part of t.linked: Linked.Next is an entity's handle";
        Assert.StartsWith(Said, $"{JsonNode.Parse(city.Bytes(GeoJsonFile.Write))["cityloom"]["notes"].AsArray().Single()}");
        Assert.Contains(Said, (string)Query(city, "SELECT description FROM gpkg_contents"));
    }

    [Fact]
    public void The_agents_show_their_appraisals_and_none_of_their_own_records()
    {
        var town = Cities.Make(new CitySettings { Method = "agents", Diameter = 600, Steps = 15, Terrain = "flat" });
        var appraisals = town.World.All<Lot, Appraisal>().ToDictionary(lot => lot.Item1.Id.Value, lot => lot.Item2);
        var lots = new Exported(town)["lot"];
        Assert.NotEmpty(lots);
        Assert.All(lots, lot => Assert.Equal(
            appraisals[lot["id"].GetInt32()], new(lot["appraisal.value"].GetSingle(), lot["appraisal.occupants"].GetInt32())));
        foreach (var one in new[] { town, town.WithoutPlugin() })
            Assert.Empty(AddedComponent.In(one.World.GetChunks()));
    }

    [Fact]
    public void Gdal_reads_added_layers_from_both_formats()
    {
        Scratch.Require("ogrinfo");
        File.WriteAllBytes(scratch["a.city"], Tramway.Make().Bytes());
        Assert.Equal(0, scratch.Cityloom("export ~/a.city -o ~/a.gpkg -o ~/a.geojson").Status);
        Assert.Contains("riders_a_day (Real) = 1234.5", scratch.Output("ogrinfo", "a.gpkg", "tramway.line"));
        Assert.Contains("name (String) = East", scratch.Output("ogrinfo", "-al", "a.geojson", "-where", "layer = 'tramway.stop'"));
    }

    [Theory]
    [InlineData("""{"layer":{"label":"A","width":99}}""")]
    [InlineData("""{"layer":{}}""")]
    [InlineData("""{"themes":[null]}""")]
    [InlineData("""{"themes":[{"name":"a","label":"A","field":"Gone"}]}""")]
    [InlineData("""{"enums":{".A":null}}""")]
    [InlineData("""{"layer":""")]
    public void A_faulty_look_in_a_file_is_damage(string look) =>
        Assert.Throws<InvalidDataException>(() => ComponentDescription.Parse($"a \n{look} {{A:int}}"));

    private static List<JsonNode> Properties(CityLayout of) =>
        [.. JsonNode.Parse(of.Bytes(GeoJsonFile.Write))["features"].AsArray().Select(feature => feature["properties"])];

    private static void AssertSameWithoutPlugin(CityLayout made)
    {
        var kept = made.WithoutPlugin();
        Action<CityLayout, Stream>[] writers =
            [CityFile.Write, GeoJsonFile.Write, GeoPackageFile.Write, (one, stream) => Render.MapFile.WriteSvg(one, stream)];
        Assert.All(writers, write => Assert.Equal(made.Bytes(write), kept.Bytes(write)));
    }

    private object Query(CityLayout of, string sql)
    {
        File.WriteAllBytes(scratch["q.gpkg"], of.Bytes(GeoPackageFile.Write));
        using var database = new SqliteConnection($"Data Source={scratch["q.gpkg"]};Pooling=false");
        database.Open();
        using var command = new SqliteCommand(sql, database);
        return command.ExecuteScalar();
    }

    [Stored("t.all")]
    private record struct Everything(
        long Least, ulong Most, uint Count, double Sum, float Tenth, double Three, double Unknown, double Endless, decimal Cost,
        Gauge Gauge, Gauge Odd, int? None, short? Some, Vec2 At, Vec2? Nowhere, LotId Lot, UseId Use, double[] List,
        (Gauge, string)[] Pairs, string Words, char Letter, bool IsOn, [Hidden] int Secret);

    [Stored("t.tag")]
    private record struct Tag;

    [Hidden]
    private record struct Private(int Count);

    [Stored("t.linked")]
    private record struct Linked(Entity Next, int Seats, [Hidden] List<int> Cache);

    [Stored("road")]
    private record struct OwnName(int Id, int Fid, int Geom, int Layer, int Size, int SIZE);

    [Stored("ROAD")]
    private record struct OwnNameInCapitals;

    [Stored("note")]
    private record struct OwnStoredName(int Pitch);

    [Stored("gpkg_\"; DROP 'x' \n")]
    private record struct Quoted(int Depth);
}
