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
    [InlineData("a.tif", "", 0.001)]
    [InlineData("a.png", "height-range=0,655.35", 0.01)]
    [InlineData("eight.png", "height-range=0,255", 0.5)]
    [InlineData("palette.png", "height-range=0,255", 0.5)]
    [InlineData("interlaced.png", "height-range=0,255", 0.5)]
    [InlineData("a.JPEG", "height-range=0,255", 2)]
    [InlineData("terrain-rgb.png", "", 0.05)]
    [InlineData("terrarium.png", "", 0.002)]
    [InlineData("a.asc", "", 0.001)]
    [InlineData("a.r16", "height-range=0,655.35", 0.01)]
    [InlineData("mac.raw", "height-range=0,655.35", 0.01)]
    [InlineData("eight.raw", "height-range=0,255", 0.5)]
    [InlineData("floats.raw", "", 0.001)]
    [InlineData("unit.r32", "height-range=100,300", 0.001)]
    [InlineData("wide.r16", "height-range=0,655.35 raw-width=60", 0.01)]
    public void The_same_ground_gives_the_same_heights_in_every_format(string name, string options, double tolerance)
    {
        static double Height(int column, int row) => 150 + 40 * Math.Sin(column / 9.0) + 0.7 * row;
        static int Steps(int column, int row, double each, double from = 0) => (int)Math.Round((Height(column, row) - from) / each);
        static uint Grey(int column, int row) => 0xff000000 + 0x010101 * (uint)Steps(column, row, 1);
        static byte[] Word(int column, int row) => BitConverter.GetBytes((ushort)Steps(column, row, 0.01));
        TerrainFiles.WriteTiff(scratch["a.tif"], 40, (column, row) => (float)Height(column, row));
        TerrainFiles.WritePng(scratch["a.png"], 40, (column, row) => Steps(column, row, 0.01));
        TerrainFiles.WritePng(scratch["eight.png"], 40, (column, row) => Steps(column, row, 1), bits: 8);
        TerrainFiles.WriteColourPng(scratch["palette.png"], 40, Grey, palette: true);
        TerrainFiles.WriteColourPng(scratch["interlaced.png"], 40, Grey, interlaced: true);
        TerrainFiles.WriteJpeg(scratch["a.JPEG"], scratch["interlaced.png"]);
        TerrainFiles.WriteColourPng(scratch["terrain-rgb.png"], 40, (column, row) => 0xff000000 + (uint)Steps(column, row, 0.1, -10_000));
        TerrainFiles.WriteColourPng(
            scratch["terrarium.png"], 40, (column, row) => 0xff000000 + (uint)Steps(column, row, 1 / 256.0, -32_768));
        scratch.Write("a.asc", "ncols 40\nnrows 40\nxllcorner 0\nyllcorner 0\ncellsize 10\n" + TerrainFiles.AsciiRows(40, Height));
        TerrainFiles.WriteRaw(scratch["a.r16"], 40, 40, Word);
        TerrainFiles.WriteRaw(scratch["mac.raw"], 40, 40, (column, row) => Word(column, row).Reverse());
        TerrainFiles.WriteRaw(scratch["eight.raw"], 40, 40, (column, row) => [(byte)Steps(column, row, 1)]);
        TerrainFiles.WriteRaw(scratch["floats.raw"], 40, 40, (column, row) => BitConverter.GetBytes((float)Height(column, row)));
        TerrainFiles.WriteRaw(
            scratch["unit.r32"], 40, 40, (column, row) => BitConverter.GetBytes((float)(Height(column, row) / 200 - 0.5)));
        TerrainFiles.WriteRaw(scratch["wide.r16"], 60, 40, (column, row) => Word(column - 10, row));
        var settings = options.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(option => option.Split('='))
            .Aggregate(new CitySettings { Terrain = scratch[name], CellSize = 10 }, (sofar, option) => sofar.With(option[0], option[1]));

        float[] heights = TerrainFile.Open(settings).Sample(new GridLayout(new Vec2(-195, -195), 10, 40, 40));

        Assert.All(heights.Index(), cell => Assert.Equal(Height(cell.Index % 40, 39 - cell.Index / 40), cell.Item, tolerance * 1.01));
    }

    [Theory]
    [InlineData("ncols 3\nnrows 2\nxllcorner 8\nyllcorner 50\ncellsize 0.001\nNODATA_value -1\n1.5 2 3\n4 5 -1\n", "utf-8")]
    [InlineData("NROWS\t2\r\nNCOLS\t3\r\nCellSize 1e-3\r\nXLLCENTER 8.0005\r\nYLLCENTER 50.0005\r\n\r\n1.5 2 3 4\r\n5 -9999", "utf-16")]
    [InlineData(
        "ncols 3\nnrows 2\nxllcorner 8,0\nyllcorner 50,0\ndx 0,001\ndy 0,001\nnodata_value NaN\n1,5 2,0 3\n4 5 nan\n\n", "utf-16BE")]
    public void An_ascii_grid_is_the_same_however_it_is_written(string text, string encoding)
    {
        File.WriteAllText(scratch["grid.ASC"], text, System.Text.Encoding.GetEncoding(encoding));

        var map = TerrainFile.Open(new CitySettings { Terrain = scratch["grid.ASC"] });

        Assert.Equal((8.0015, 50.001), (Math.Round(map.Origin.Value.Longitude, 7), Math.Round(map.Origin.Value.Latitude, 7)));
        Assert.Equal([1.5f, 3, 4, float.NaN], new[] { (-71.7, 55.7), (71.7, 55.7), (-71.7, -55.7), (71.7, -55.7) }
            .Select(place => MathF.Round(map.Sample(new GridLayout(new Vec2(place.Item1, place.Item2), 1, 2, 2))[0], 1)));
        Assert.Contains("taken as degrees", map.Assumptions.Single());
    }

    [Theory]
    [InlineData("ncols 2\nnrow 2\n", "line 2: 'nrow' is not known. Did you mean 'nrows'?")]
    [InlineData("ncols 2\nnrows 2\ncellsize 9\n1 2\n3 1.200,5", "line 5: '1.200,5' is not a number")]
    [InlineData("ncols 2\nnrows 2\ncellsize 9\n1 2\n3", "promises 4 values, and the file ends after 3")]
    [InlineData("ncols 2\nnrows 2\ncellsize 9\n1 2\n3 4 5", "promises 4 values, and the file has more")]
    [InlineData("ncols 2\nnrows 2\ncellsize 9\n1 2\n3 4", "has no xllcorner")]
    [InlineData("500000 4000000 12.5\n", "text with no header")]
    public void A_bad_ascii_grid_is_refused_with_its_line(string text, string cause) => Assert.Contains(
        cause, Assert.Throws<InputException>(() => TerrainFile.Open(new CitySettings { Terrain = scratch.Write("a.asc", text) })).Message);

    [Fact]
    public void An_srtm_tile_is_placed_by_its_name_and_its_voids_leave_no_pit()
    {
        TerrainFiles.WriteRaw(scratch["s34w071.HGT"], 1201, 1201, (column, row) =>
            BitConverter.GetBytes((short)(Math.Abs(column - 300) + Math.Abs(row - 240) < 4 ? -32768 : 100 + column + row)).Reverse());

        var settings = new CitySettings { Terrain = scratch["s34w071.HGT"], Center = (-70.75, -33.2), Diameter = 2000, Until = "terrain" };
        var terrain = Cities.Make(settings).Terrain;

        Assert.Equal(100 + 300 + 240, terrain.HeightAt(default), 0.5);
        Assert.InRange(terrain.Heights.ToArray().Min(), 590, 640);
    }

    [Fact]
    public void A_web_tile_is_placed_by_its_path_and_the_command_says_so_aloud()
    {
        Directory.CreateDirectory(scratch["12/2048"]);
        TerrainFiles.WriteColourPng(scratch["12/2048/1023.png"], 64, (column, _) => 0xff803200 + 40 * (uint)column);

        var outcome = scratch.Cityloom("generate --terrain ~/12/2048/1023.png --diameter 1km --until terrain -o ~/a.city");

        // The tile's south-western corner is on the prime meridian, a quarter of the way down the map: at 66.513 degrees.
        var origin = CityFile.Load(scratch["a.city"]).Origin;
        Assert.Equal(360.0 / 4096 / 2, origin.Longitude, 0.001);
        Assert.Equal(66.5133 + 0.0175, origin.Latitude, 0.001);
        Assert.Matches("(?s)note: .*read as terrarium.*note: .*tile 12/2048/1023", outcome.Error);
    }

    [Fact]
    public void Of_a_large_file_only_the_part_under_the_city_is_read()
    {
        // Every tile more than 4.5 km from the middle is damaged, and the whole would take 1.6 GB.
        Benchmarks.TiledTiff.Write(scratch["large.tif"], side: 20_000, tile: 256, pixelMetres: 1, soundReach: 4500);
        var settings = new CitySettings { Terrain = scratch["large.tif"], Until = "limits" };
        long before = GC.GetAllocatedBytesForCurrentThread();

        var city = Cities.Make(settings);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100e6);
        Assert.Equal(50, city.Terrain.HeightAt(default), 1.0);
        Assert.Contains("damaged", Assert.Throws<InputException>(() => Cities.Make(settings with { Diameter = 9000 })).Message);
    }

    [Theory]
    [InlineData("a.img", "a .img file cannot be read without GDAL")]
    [InlineData("N43E007.hgt.zip", "Unpack it first")]
    [InlineData("a.r16", "--raw-width")]
    [InlineData("N43E007.hgt", "no SRTM tile")]
    public void What_cannot_be_decoded_is_refused_by_name(string name, string cause) => Assert.Contains(
        cause,
        Assert.Throws<InputException>(
            () => TerrainFile.Open(new CitySettings { Terrain = scratch.Write(name, "fourteen bytes") }, gdal: null)).Message);

    [Fact]
    public void What_a_file_cannot_tell_is_asked_for()
    {
        TerrainFiles.WritePng(scratch["grey.png"], 8, (_, _) => 9);
        TerrainFiles.WriteColourPng(scratch["colour.png"], 8, (column, _) => 0xffe02010 + (uint)column);
        TerrainFiles.WriteTiff(scratch["plain.tif"], 8, (_, _) => 9);
        string Refusal(string name) =>
            Assert.Throws<InputException>(() => TerrainFile.Open(new CitySettings { Terrain = scratch[name] })).Message;

        Assert.Contains("--height-range", Refusal("grey.png"));
        Assert.Contains("give no heights", Refusal("colour.png"));
        Assert.Contains("--cell-size", Refusal("plain.tif"));
    }

    [Fact]
    public void Utm_gives_the_known_lengths_of_the_meridian_and_inverts()
    {
        // The meridian arc from the equator to 45 degrees on WGS 84 is 4,984,944.378 m.
        var zone = MapGrid.Utm(32, south: false).ToProjection();
        Assert.InRange(zone.Project(new GeoPoint(9, 45)).DistanceTo(new Vec2(500_000, 0.9996 * 4_984_944.378)), 0, 0.002);

        var (longitude, latitude) = zone.Unproject(zone.Project(new GeoPoint(11.9, 69.5)));
        Assert.Equal((11.9, 69.5), (Math.Round(longitude, 9), Math.Round(latitude, 9)));
    }
}
