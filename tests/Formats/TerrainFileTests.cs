namespace Cityloom.Tests;

public sealed class TerrainFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_png_keeps_all_sixteen_bits_with_north_at_the_top()
    {
        TerrainFiles.WritePng(scratch["ground.PNG"], 100, (column, row) => 30_000 + column + 200 * row);
        var map = TerrainFile.Open(new CitySettings { Terrain = scratch["ground.PNG"], CellSize = 10, HeightRange = (-100, 65_435) });

        Assert.Equal(new Bounds(-500, -500, 500, 500), map.Bounds);
        Assert.Null(map.Origin);
        Assert.Equal([30_100, 30_101, 29_900, 29_901], map.Sample(new GridLayout(new Vec2(-495, 485), 10, 2, 2)));
    }

    [Fact]
    public void On_terrain_with_no_place_the_centre_is_in_metres_and_the_origin_places_the_city()
    {
        TerrainFiles.WriteTiff(scratch["ground.tif"], 100, (column, row) => 100 + 0.1f * column + 0.3f * row);
        var city = Cities.Make(new CitySettings
        {
            Terrain = scratch["ground.tif"],
            CellSize = 30,
            Center = (315, -615),
            Origin = new GeoPoint(8, 50),
            Diameter = 3000,
        });

        Assert.Equal(100 + 0.1 * 60 + 0.3 * 70, city.Terrain.HeightAt(default), tolerance: 0.01);
        Assert.Equal(new GeoPoint(8, 50), city.Origin);
        Assert.InRange(city.Ground.Value.Rings.SelectMany(ring => ring).Min(point => point.Y), -900, -800);
        Assert.Empty(Soundness.Faults(city));
    }

    [Theory]
    [InlineData("ground.png")]
    [InlineData("ground.tif")]
    public void A_file_cut_short_anywhere_in_its_data_is_refused_and_a_corrupt_one_never_crashes(string name)
    {
        TerrainFiles.WritePng(scratch["ground.png"], 24, (column, row) => column * row * 97 % 65_536);
        TerrainFiles.WriteTiff(scratch["ground.tif"], 24, (column, row) => column * row);
        var settings = new CitySettings { Terrain = scratch[name], CellSize = 10, HeightRange = name == "ground.png" ? (0, 1) : null };
        byte[] whole = File.ReadAllBytes(scratch[name]);
        Assert.NotNull(TerrainFile.Open(settings));

        for (int length = 0; length < whole.Length - 40; length += 13)
        {
            File.WriteAllBytes(scratch[name], whole[..length]);
            Assert.StartsWith(scratch[name], Assert.Throws<InputException>(() => TerrainFile.Open(settings)).Message);
        }

        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            byte[] corrupt = [.. whole];
            corrupt[(random.Next(-200, 40) + whole.Length) % whole.Length] ^= (byte)random.Next(1, 256);
            File.WriteAllBytes(scratch[name], corrupt);
            Assert.True(Record.Exception(() => TerrainFile.Open(settings)) is null or InputException);
        }
    }

    [Fact]
    public void What_a_file_cannot_tell_is_asked_for()
    {
        TerrainFiles.WritePng(scratch["grey.png"], 8, (_, _) => 9);
        TerrainFiles.WritePng(scratch["colour.png"], 8, (_, _) => 9, bits: 8, grey: false);
        TerrainFiles.WriteTiff(scratch["plain.tif"], 8, (_, _) => 9);
        string Refusal(string name) =>
            Assert.Throws<InputException>(() => TerrainFile.Open(new CitySettings { Terrain = scratch[name] })).Message;

        Assert.Contains("--height-range", Refusal("grey.png"));
        Assert.Contains("must be grey", Refusal("colour.png"));
        Assert.Contains("--cell-size", Refusal("plain.tif"));
    }

    [Fact]
    public void Utm_gives_the_known_lengths_of_the_meridian_and_inverts()
    {
        // The meridian arc from the equator to 45 degrees on WGS 84 is 4,984,944.378 m.
        var zone = TransverseMercator.Utm(32, south: false);
        Assert.InRange(zone.Project(new GeoPoint(9, 45)).DistanceTo(new Vec2(500_000, 0.9996 * 4_984_944.378)), 0, 0.002);

        var (longitude, latitude) = zone.Unproject(zone.Project(new GeoPoint(11.9, 69.5)));
        Assert.Equal((11.9, 69.5), (Math.Round(longitude, 9), Math.Round(latitude, 9)));
    }
}
