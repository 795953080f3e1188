using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Cityloom.Tests;

/// <summary>GeoPackage, glTF and OSM XML, as other people's tools read them.</summary>
public sealed class ToolExportTests : IDisposable
{
    private const string Name = "O'Hare\"); DROP TABLE lot; <&>\u0001";

    private static readonly CitySettings Settings =
        new() { Diameter = 2000, Terrain = "delta", Name = Name, Origin = new GeoPoint(-70.6, -33.4) };

    private readonly Scratch scratch = new();
    private readonly CityLayout city = Cities.Make(Settings);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Ogr_turns_the_geojson_into_a_geopackage_with_every_feature_and_its_id_in_its_layer()
    {
        Scratch.Require("ogr2ogr");
        File.WriteAllBytes(scratch["city.geojson"], city.Bytes(GeoJsonFile.Write));
        scratch.Output("ogr2ogr", "x.gpkg", "city.geojson");
        string rows = scratch.Output(
            "ogr2ogr", "-f", "CSV", "-lco", "STRING_QUOTING=IF_NEEDED", "/vsistdout/", "x.gpkg", "-select", "layer,id");

        var features = new Exported(city).Root.GetProperty("features").EnumerateArray().ToList();
        Assert.Equal(Enumerable.Range(1, features.Count), features.Select(feature => feature.GetProperty("id").GetInt32()));
        Assert.Equal(
            features.Select(feature => feature.GetProperty("properties"))
                .Select(one => $"{one.GetProperty("layer")},{one.GetProperty("id")}"),
            rows.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Skip(1));
    }

    [Fact]
    public void Ogr_finds_each_layer_of_the_geopackage_in_metres_with_its_index()
    {
        Scratch.Require("ogrinfo");
        File.WriteAllBytes(scratch["city.gpkg"], city.Bytes(GeoPackageFile.Write));
        File.WriteAllBytes(scratch["city.geojson"], city.Bytes(GeoJsonFile.Write));
        string Ask(string sql, string file = "city.gpkg") =>
            Regex.Match(scratch.Output("ogrinfo", "-q", file, "-dialect", "sqlite", "-sql", sql), @"\) = (.*)").Groups[1].Value;
        double Number(string sql, string file = "city.gpkg") => double.Parse(Ask(sql, file), CultureInfo.InvariantCulture);

        var summary = scratch.Run("ogrinfo", ["-so", "-al", "city.gpkg"]);
        Assert.Equal("", summary.Error);
        Assert.Equal(7, Regex.Count(summary.Out, "ID\\[\"EPSG\",32719\\]"));
        foreach (var layer in new Exported(city).Layers)
        {
            Assert.Equal(
                layer.Count(),
                Number($"SELECT COUNT(*) FROM {layer.Key} WHERE ST_IsValid(geom) AND HasSpatialIndex('{layer.Key}', 'geom')"));
            Assert.Equal(layer.Count(), Number(
                $"SELECT COUNT(*) FROM {layer.Key} f JOIN rtree_{layer.Key}_geom r ON r.id = f.fid "
                + "WHERE ST_MinX(geom) - minx BETWEEN 0 AND 1 AND maxy - ST_MaxY(geom) BETWEEN 0 AND 1"));
        }

        var figures = new CityStatistics(city);
        Assert.Equal(1, Number("SELECT SUM(ST_Area(geom)) FROM building") / figures.BuiltArea, tolerance: 1e-3);
        Assert.Equal(figures.Population, Number("SELECT SUM(population) FROM lot"));
        Assert.Equal(Name, Ask("SELECT description FROM gpkg_contents"));
        Assert.Equal(
            Number("SELECT ST_Y(ST_Transform(ST_StartPoint(geometry), 32719)) FROM city WHERE layer = 'road'", "city.geojson"),
            Number("SELECT ST_Y(ST_StartPoint(geom)) FROM road"),
            tolerance: 0.005);

        // The triggers keep the index in step with an edit.
        scratch.Output("ogrinfo", "city.gpkg", "-sql", "DELETE FROM lot WHERE fid <= 10");
        Assert.Equal(figures.Lots - 10, Number("SELECT COUNT(*) FROM rtree_lot_geom"));
    }

    [Fact]
    public void In_a_grown_citys_geopackage_only_what_grew_has_a_year()
    {
        Scratch.Require("ogrinfo");
        File.WriteAllBytes(scratch["city.gpkg"], city.Grow("agents", 6).Bytes(GeoPackageFile.Write));
        int grown = city.World.All<Lot, Built>().Count;
        Assert.Matches(
            $@"(?s)= {grown}\n.*= {city.World.Count<Lot>() - grown}\n.*= 6\n",
            scratch.Output("ogrinfo", "-q", "city.gpkg", "-sql", "SELECT COUNT(year), SUM(year IS NULL), MAX(year) FROM lot"));
    }

    [Fact]
    public void The_geopackage_meets_the_standard()
    {
        string[] validate = ["-m", "osgeo_utils.samples.validate_gpkg", "--extra", "--warning-as-error", "city.gpkg"];
        Scratch.Require(
            File.Exists("/usr/bin/python3") && scratch.Run("/usr/bin/python3", ["-c", "import osgeo_utils"])
                .Status == 0, "GDAL for Python");
        File.WriteAllBytes(scratch["city.gpkg"], city.Bytes(GeoPackageFile.Write));
        Assert.Equal("", scratch.Output("/usr/bin/python3", validate));
    }

    [Theory]
    [InlineData("districts", "buildings")]
    [InlineData("districts", "terrain")]
    [InlineData("agents", "agents")]
    public void The_gltf_validator_finds_nothing_wrong(string method, string until)
    {
        Scratch.Require("node");
        Scratch.Require(scratch.Run("node", ["-e", "require('gltf-validator')"]).Status == 0, "npm's gltf-validator on NODE_PATH");
        File.WriteAllBytes(scratch["city.glb"], Cities.Make(Settings with { Method = method, Until = until }).Bytes(GltfFile.Write));
        Assert.Equal("[]", scratch.Output("node", "-e", """
            require('gltf-validator').validateBytes(new Uint8Array(require('fs').readFileSync('city.glb')))
                .then(report => console.log(JSON.stringify(report.issues.messages)))
            """).Trim());
    }

    [Fact]
    public void The_gltf_has_four_meshes_in_metres_with_their_faces_outward()
    {
        byte[] file = city.Bytes(GltfFile.Write);
        int jsonLength = BitConverter.ToInt32(file, 12);
        var root = JsonDocument.Parse(file.AsMemory(20, jsonLength)).RootElement;
        T[] Read<T>(JsonElement number) where T : struct
        {
            var accessor = root.GetProperty("accessors")[number.GetInt32()];
            var view = root.GetProperty("bufferViews")[accessor.GetProperty("bufferView").GetInt32()];
            int start = 28 + jsonLength + view.GetProperty("byteOffset").GetInt32();
            return [.. MemoryMarshal.Cast<byte, T>(file.AsSpan(start, view.GetProperty("byteLength").GetInt32()))];
        }
        var faces = (
            from mesh in root.GetProperty("meshes").EnumerateArray()
            from part in mesh.GetProperty("primitives").EnumerateArray()
            let values = Read<Vector3>(part.GetProperty("attributes").GetProperty("POSITION"))
            from corner in Read<int>(part.GetProperty("indices")).Chunk(3)
            let first = values[2 * corner[0]]
            select (
                Mesh: mesh.GetProperty("name").GetString(),
                Material: root.GetProperty("materials")[part.GetProperty("material").GetInt32()].GetProperty("name").GetString(),
                First: first,
                Normal: values[2 * corner[0] + 1],
                Area: Vector3.Cross(values[2 * corner[1]] - first, values[2 * corner[2]] - first) / 2)).ToLookup(face => face.Mesh);

        var figures = new CityStatistics(city);
        double FromAbove(string mesh) => faces[mesh].Sum(face => (double)face.Area.Y);
        var map = city.Terrain.Layout.Bounds;
        Assert.Equal(["terrain", "water", "roads", "buildings"], faces.Select(mesh => mesh.Key));
        Assert.Equal(1, (FromAbove("terrain") + FromAbove("water")) / (map.Width * map.Height), tolerance: 1e-5);
        Assert.Equal(1, FromAbove("water") / city.World.All<WaterBody, Shape>().Sum(water => water.Item2.Area), tolerance: 0.03);
        Assert.Equal(1, FromAbove("buildings") / figures.BuiltArea, tolerance: 1e-4);
        Assert.InRange(FromAbove("roads") / city.World.All<Road, Centreline>().Sum(road => road.Item1.Width * road.Item2.Length), 1, 1.2);
        Assert.All(faces["buildings"], face => Assert.True(Vector3.Dot(face.Area, face.Normal) > -1e-3));

        // North is minus z, and the highest roof is where its building stands.
        var (tallest, outline) = city.World.All<Building, Outline>().MaxBy(found => found.Item1.Height);
        var roof = faces["buildings"].Where(
            face => outline.Points.Any(point => point.DistanceTo(new Vec2(face.First.X, -face.First.Z)) < 0.01))
            .MaxBy(face => face.First.Y);
        Assert.Equal(city.Model[tallest.Use].Name, roof.Material);
        Assert.Equal(
            tallest.Height, roof.First.Y - city.Terrain.HeightAt(outline.Points[0]) + city.Terrain.HeightAt(default), tolerance: 1);
    }

    [Theory]
    [InlineData("western-europe", "districts")]
    [InlineData("north-america", "districts")]
    [InlineData("western-europe", "agents")]
    public void Netconvert_makes_one_network_in_which_every_junction_reaches_every_other(string model, string method)
    {
        Scratch.Require("netconvert");
        var town = Cities.Make(Settings with { Model = model, Method = method, Diameter = 3000 });
        File.WriteAllBytes(scratch["city.osm"], town.Bytes(OsmFile.Write));
        scratch.Output("netconvert", "--osm-files", "city.osm", "--xml-validation", "never", "--no-internal-links", "-o", "city.net.xml");

        var net = XDocument.Load(scratch["city.net.xml"]).Root;
        Assert.Equal(2 * town.World.Count<Road>(), net.Elements("edge").Count());
        foreach (var (from, to) in new[] { ("from", "to"), ("to", "from") })
        {
            var turns = net.Elements("connection").ToLookup(turn => (string)turn.Attribute(from), turn => (string)turn.Attribute(to));
            var reached = new HashSet<string> { turns.First().Key };
            for (var open = new Stack<string>(reached); open.TryPop(out string edge);)
                turns[edge].Where(reached.Add).ToList().ForEach(open.Push);
            Assert.Equal(net.Elements("edge").Count(), reached.Count);
        }
    }

    [Fact]
    public void Ogr_reads_the_osm_files_roads_buildings_and_water()
    {
        Scratch.Require("ogrinfo");
        File.WriteAllBytes(scratch["city.osm"], city.Bytes(OsmFile.Write));
        string Ask(string sql) => scratch.Output("ogrinfo", "-q", "city.osm", "-dialect", "sqlite", "-sql", sql).Split(" = ")[^1].Trim();
        var figures = new CityStatistics(city);
        Assert.Equal(
            $"{figures.Roads}", Ask("SELECT COUNT(*) FROM lines WHERE highway IN ('trunk', 'secondary', 'tertiary', 'residential')"));
        Assert.Equal(
            $"{figures.Buildings}", Ask("SELECT COUNT(*) FROM multipolygons WHERE building NOT NULL AND other_tags LIKE '%levels%'"));
        Assert.Equal($"{city.World.Count<WaterBody>()}", Ask("SELECT COUNT(*) FROM multipolygons WHERE \"natural\" = 'water'"));
        Assert.Equal(Name[..^1], Ask("SELECT name FROM points WHERE place NOT NULL"));
    }

    [Fact]
    public void An_osm_file_has_its_elements_in_order_and_splits_a_ring_too_long_for_one_way()
    {
        Vec2[] Circle(double radius, int points) =>
            [.. Enumerable.Range(0, points).Select(i => Vec2.FromAngle(Math.Tau * i / points) * radius)];
        city.World.Create(new WaterBody(WaterKind.Sea), new Shape([new Polygon(Circle(900, 4500), [[.. Circle(99, 9).Reverse()]])]));
        var root = XDocument.Load(new MemoryStream(city.Bytes(OsmFile.Write))).Root;
        Assert.Equal(["bounds", "node", "way", "relation"], root.Elements().Select(element => element.Name.LocalName).Distinct());
        Assert.All(root.Elements().Skip(1).GroupBy(element => element.Name), kind =>
            Assert.Equal(Enumerable.Range(1, kind.Count()), kind.Select(element => (int)element.Attribute("id"))));

        var ways = root.Elements("way").Select(way => way.Elements("nd").Select(node => (int)node.Attribute("ref")).ToList()).ToList();
        var outer = root.Elements("relation").Single(relation => relation.Elements("member").Count() == 4).Elements("member")
            .Where(member => (string)member.Attribute("role") == "outer").Select(member => ways[(int)member.Attribute("ref") - 1]).ToList();
        Assert.InRange(ways.Max(way => way.Count), 1000, 2000);
        Assert.Equal(outer.Select(way => way[^1]), outer[1..].Append(outer[0]).Select(way => way[0]));
    }
}
