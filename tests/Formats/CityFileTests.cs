using Cityloom.Render;

namespace Cityloom.Tests;

public class CityFileTests
{
    private static readonly CitySettings Small = new()
    {
        Diameter = 1200,
        Terrain = "delta",
        Name = "Åby 東京",
        Origin = new GeoPoint(-3.5, 40.25),
    };

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(12)]
    [InlineData(null, "voronoi")]
    [InlineData(null)]
    public void Save_load_save_gives_the_same_bytes_and_the_same_exports_at_any_step(int? steps, string until = null)
    {
        var city = Cities.Make(Small with { Steps = steps, Until = until });
        var loaded = CityFile.Read(new MemoryStream(city.Bytes()));
        Assert.Equal(
            (city.Settings, city.Origin, city.Steps, city.World.Size), (loaded.Settings, loaded.Origin, loaded.Steps, loaded.World.Size));
        Assert.All(
            new Action<CityLayout, Stream>[]
            {
                CityFile.Write,
                GeoJsonFile.Write,
                GeoPackageFile.Write,
                GltfFile.Write,
                OsmFile.Write,
                TraceFile.Write,
                (c, stream) => MapFile.WriteSvg(c, stream),
            },
            write => Assert.Equal(city.Bytes(write), loaded.Bytes(write)));
        Assert.Equal(city.World.All<Candidate, Suitability>(), loaded.World.All<Candidate, Suitability>());
        Assert.Equal(city.Terrain.ShoreDistances, loaded.Terrain.ShoreDistances);
    }

    [Fact]
    public void A_city_opens_without_its_terrain_and_model_files()
    {
        byte[] saved, geoJson;
        using (var scratch = new Scratch())
        {
            TerrainFiles.WriteTiff(scratch["ground.tif"], 60, (column, _) => column - 10);
            string model = scratch.Write("mine.json", """{ "extends": "north-america", "name": "mine" }""");
            var city = Cities.Make(new CitySettings { Terrain = scratch["ground.tif"], CellSize = 40, Model = model, Diameter = 1200 });
            (saved, geoJson) = (city.Bytes(), city.Bytes(GeoJsonFile.Write));
        }
        var loaded = CityFile.Read(new MemoryStream(saved));
        Assert.Equal(geoJson, loaded.Bytes(GeoJsonFile.Write));
        Assert.Equal("mine", new Exported(loaded).Root.GetProperty("cityloom").GetProperty("model").GetProperty("name").GetString());
    }

    [Fact]
    public void A_file_cut_short_or_changed_anywhere_is_refused_or_reads_as_before()
    {
        byte[] whole = Cities.Make(Small with { Diameter = 300 }).Bytes();
        var random = new Random(1);
        foreach (int place in Enumerable.Range(0, 48).SelectMany(i => new[] { i, whole.Length - 1 - i, random.Next(whole.Length) }))
        {
            Assert.Throws<InputException>(() => CityFile.Read(new MemoryStream(whole[..place])));

            // A few bytes of gzip's header mean nothing.
            byte[] changed = [.. whole];
            changed[place] ^= (byte)random.Next(1, 256);
            Assert.True(
                Record.Exception(() => Assert.Equal(whole, CityFile.Read(new MemoryStream(changed)).Bytes())) is null or InputException);
        }
    }

    [Fact]
    public void A_file_from_a_newer_version_says_so()
    {
        byte[] bytes = Cities.Make(Small with { Steps = 1 }).Bytes();
        bytes[8]++;
        Assert.Contains("Use a newer Cityloom", Assert.Throws<InputException>(() => CityFile.Read(new MemoryStream(bytes))).Message);
    }

    [Fact]
    public void A_component_that_cannot_be_saved_is_named_and_never_dropped()
    {
        var city = Cities.Make(Small with { Steps = 1 });
        city.World.Create(new Version(1, 0));
        Assert.Contains("Version", Assert.Throws<NotSupportedException>(() => city.Bytes()).Message);
    }
}
