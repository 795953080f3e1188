using BitMiracle.LibTiff.Classic;
using TiffTag = BitMiracle.LibTiff.Classic.TiffTag;

namespace Cityloom.Tests;

/// <summary>What files say of their place, their units and their way up, read with no outside tool.</summary>
public sealed class ReadingTests : IDisposable
{
    private const string Wgs84 =
        """GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],UNIT["degree",0.0174532925199433]]""";

    private const string Figures =
        """PARAMETER["Central_Meridian",15],PARAMETER["Scale_Factor",0.9996],PARAMETER["False_Easting",500000]""";

    private const string Utm = $"""PROJCS["U",{Wgs84},PROJECTION["Transverse_Mercator"],{Figures},UNIT["Meter",1]]""";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>On its own meridian, UTM has 45 degrees at a northing of 0.9996 times the meridian's 4,984,944.378 m.</summary>
    [Theory]
    [InlineData(Utm, 1)]
    [InlineData($"""{Utm},VERTCS["NAVD",VDATUM["N"],PARAMETER["Direction",1],UNIT["Foot",0.3048]]""", 0.3048)]
    [InlineData($"""COMPD_CS["C",{Utm},VERT_CS["D",VERT_DATUM["M",2005],UNIT["metre",1],AXIS["Depth",DOWN]]]""", -1)]
    [InlineData("Projection UTM\r\nZone 33\r\nDatum WGS84\r\nUnits METERS\r\nZunits 100\r\nParameters\r\n", 0.01)]
    [InlineData("EPSG:32633\n", 1)]
    [InlineData("""
        PROJCRS["U",BASEGEOGCRS["W",ENSEMBLE["World Geodetic System 1984 ensemble",ELLIPSOID["W",6378137,298.257223563]]],
          CONVERSION["C",METHOD["Transverse Mercator"],
            PARAMETER["Longitude of natural origin",16.66666666666667,ANGLEUNIT["grad",0.015707963267949]],
            PARAMETER["Scale factor at natural origin",0.9996],PARAMETER["False easting",500,LENGTHUNIT["kilometre",1000]]],
          CS[Cartesian,2],AXIS["(N)",north],AXIS["(E)",east],LENGTHUNIT["metre",1]]
        """, 1)]
    public void A_prj_file_in_any_dialect_gives_the_place_and_the_unit(string prj, double metresPerUnit)
    {
        var map = Open(Grid(prj));

        Assert.InRange(new LocalFrame(new GeoPoint(15, 45)).ToMetres(map.Origin.Value).Length, 0, 0.01);
        Assert.Equal(100 * metresPerUnit, map.HeightAt(map.Origin.Value), 1e-3);
        Assert.Empty(map.Assumptions);
    }

    [Theory]
    [InlineData("Transverse_Mercator", "Transverse_Mercator_Zoned_Grid_System", "no place on Earth")]
    [InlineData("Scale_Factor", "Scale_Factor_2", "no place on Earth")]
    [InlineData("UNIT[\"Meter\",1]", "UNIT[\"Meter\",1],AXIS[\"X\",WEST],AXIS[\"Y\",NORTH]", "no place on Earth")]
    [InlineData("UNIT[\"degree\"", "PRIMEM[\"Paris\",2.337],UNIT[\"degree\"", "no place on Earth")]
    [InlineData("6378137", "3396190", "no place on Earth")]
    [InlineData("WGS_1984", "WGS_1984_Island", "the datum of U is not known")]
    [InlineData("WGS_1984", "Unknown based on WGS 84", "names no datum")]
    public void A_system_that_only_resembles_a_known_one_is_not_taken_for_it(string part, string other, string note) =>
        Assert.Contains(note, Open(Grid(Utm.Replace(part, other))).Assumptions.Single());

    [Theory]
    [InlineData("<Scale>0.5</Scale><Offset>7</Offset>", null, 57, null)]
    [InlineData("<UnitType>ftUS</UnitType><Offset>100</Offset>", null, 60.96012, null)]
    [InlineData("<UnitType>fathoms</UnitType>", null, 100, "'fathoms' is no known unit")]
    [InlineData("<UnitType>metresque</UnitType>", "cm", 1, null)]
    [InlineData("<UnitType>Meters</UnitType>", "ft", 30.48, "as --height-unit says")]
    [InlineData("<NoDataValue>100</NoDataValue>", null, double.NaN, null)]
    [InlineData("<Scale>100</Scale>", null, double.NaN, "add --height-unit")]
    public void An_aux_xml_file_and_then_the_user_say_what_the_numbers_are(string band, string? unit, double expected, string? note)
    {
        scratch.Write("a.asc.aux.xml", $"""<PAMDataset><PAMRasterBand band="1">{band}</PAMRasterBand></PAMDataset>""");

        var map = Open(Grid(Utm) with { HeightUnit = unit });

        Assert.Equal(expected, map.HeightAt(map.Origin.Value), 1e-4);
        Assert.Equal(note is null ? 0 : 1, map.Assumptions.Count);
        Assert.All(map.Assumptions, said => Assert.Contains(note, said));
    }

    [Fact]
    public void A_file_beside_a_raster_may_be_in_a_code_page_and_one_that_is_empty_is_noted()
    {
        var settings = Grid(Utm);
        File.WriteAllText(scratch["a.prj"], Utm.Replace("\"U\"", "\"Österreich\""), System.Text.Encoding.Latin1);
        scratch.Write("a.asc.aux.xml", "");

        var map = Open(settings);

        Assert.Equal(15, map.Origin.Value.Longitude, 1e-7);
        Assert.Contains("a.asc.aux.xml beside it is not read", map.Assumptions.Single());
    }

    /// <summary>The stored picture is 1 2 over 3 4. What is shown is given in the same order.</summary>
    [Theory]
    [InlineData(1, "1234")]
    [InlineData(2, "2143")]
    [InlineData(3, "4321")]
    [InlineData(4, "3412")]
    [InlineData(5, "1324")]
    [InlineData(6, "3142")]
    [InlineData(7, "4231")]
    [InlineData(8, "2413")]
    public void A_jpeg_and_a_tiff_are_read_the_way_up_that_they_are_shown(byte orientation, string shown)
    {
        static int Quarter(int column, int row) => 1 + column / 16 + row / 16 * 2;
        TerrainFiles.WritePng(scratch["a.png"], 32, (column, row) => 50 * Quarter(column, row), bits: 8);
        TerrainFiles.WriteJpeg(scratch["a.jpg"], scratch["a.png"]);
        byte[] entry = [1, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0];
        byte[] exif = [0xff, 0xe1, 0, 34, .. "Exif\0\0MM\0*"u8, 0, 0, 0, 8, 0, 1, .. entry, 0, 0, 0, 0];
        File.WriteAllBytes(scratch["a.jpg"], [0xff, 0xd8, .. exif, .. File.ReadAllBytes(scratch["a.jpg"])[2..]]);
        WriteTiff(8, 1, (column, row) => [(byte)(50 * Quarter(column, row))], tiff => tiff.SetField(TiffTag.ORIENTATION, orientation));

        foreach (string name in new[] { "a.jpg", "a.tif" })
        {
            float[] heights = Open(new CitySettings { Terrain = scratch[name], CellSize = 10, HeightRange = (0, 5.1) })
                .Sample(new GridLayout(new Vec2(-80, -80), 160, 2, 2));
            Assert.Equal(shown, string.Concat(new[] { 2, 3, 0, 1 }.Select(cell => Math.Round(heights[cell]))));
        }
    }

    [Fact]
    public void A_tiff_in_colour_is_read_as_a_picture_is()
    {
        var settings = new CitySettings { Terrain = scratch["a.tif"], CellSize = 10 };
        float Middle(CitySettings of) => Open(of).Sample(new GridLayout(default, 10, 2, 2))[0];

        WriteTiff(16, 3, (_, _) => [0x34, 0x12, 0x34, 0x12, 0x34, 0x12]);
        Assert.Equal(0x1234, Middle(settings with { HeightRange = (0, 65_535) }));
        WriteTiff(8, 3, (_, _) => [0x01, 0x8e, 0x70]);
        Assert.Equal(200, Middle(settings), 0.01);
        WriteTiff(8, 1, (_, _) => [55], tiff => tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISWHITE));
        Assert.Equal(200, Middle(settings with { HeightRange = (0, 255) }), 0.01);
    }

    [Fact]
    public void A_mask_of_one_bit_a_pixel_gives_water()
    {
        WriteTiff(1, 1, (column, _) => column % 8 > 0 ? [] : [column == 8 ? (byte)0b0111_1110 : default]);

        var shares = Open(Grid(Utm, cells: 32) with { Water = scratch["a.tif"] }).SampleWater(new GridLayout(new Vec2(-465, 0), 30, 32, 2));

        Assert.Equal([9, 10, 11, 12, 13, 14], Enumerable.Range(0, 32).Where(shares.IsWet));
    }

    [Fact]
    public void Floats_from_nought_to_one_are_asked_about()
    {
        TerrainFiles.WriteTiff(scratch["a.tif"], 9, (column, _) => column / 8f);
        var settings = new CitySettings { Terrain = scratch["a.tif"], CellSize = 10 };
        var middle = new GridLayout(default, 10, 2, 2);

        Assert.Contains("--height-range", Assert.Throws<InputException>(() => Open(settings)).Message);
        Assert.Equal(300, Open(settings with { HeightRange = (200, 400) }).Sample(middle)[0], 0.01);
        Assert.Equal(0.5, Open(settings with { HeightUnit = "m" }).Sample(middle)[0], 0.01);
    }

    [Fact]
    public void Options_for_ground_with_no_place_still_serve_when_the_file_gives_one()
    {
        var settings = Grid(Utm, cells: 60) with { Diameter = 400, Until = "terrain", Center = (0, 400) };

        var moved = Cities.Make(settings with { Origin = new GeoPoint(8, 50) });
        var placed = Cities.Make(settings);

        Assert.Equal((new GeoPoint(8, 50), new Vec2(0, 400)), (moved.Origin, moved.World.First<TerrainSite>().Value.FromMiddle));
        Assert.Contains("set aside for --origin", moved.Notes.Single());
        Assert.Equal(45 + 400 / 111_132.0, placed.Origin.Latitude, 1e-6);
        Assert.Contains("taken as metres from its middle", placed.Notes.Single());
    }

    private static HeightMap Open(CitySettings settings) => TerrainFile.Open(settings, gdal: null);

    private CitySettings Grid(string prj, int cells = 4)
    {
        scratch.Write("a.prj", prj);
        string header =
            $"ncols {cells}\nnrows {cells}\nxllcorner {500_000 - 15 * cells}\nyllcorner {4_982_950 - 15 * cells}.4\ncellsize 30\n";
        return new CitySettings { Terrain = scratch.Write("a.asc", header + TerrainFiles.AsciiRows(cells, (_, _) => 100)) };
    }

    private void WriteTiff(int bits, int bands, Func<int, int, byte[]> pixel, Action<Tiff> more = null)
    {
        const int Size = 32;
        using var tiff = Tiff.Open(scratch["a.tif"], "w");
        tiff.SetField(TiffTag.IMAGEWIDTH, Size);
        tiff.SetField(TiffTag.IMAGELENGTH, Size);
        tiff.SetField(TiffTag.BITSPERSAMPLE, bits);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, bands);
        tiff.SetField(TiffTag.PHOTOMETRIC, bands == 3 ? Photometric.RGB : Photometric.MINISBLACK);
        tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
        more?.Invoke(tiff);
        for (int row = 0; row < Size; row++)
            tiff.WriteScanline([.. Enumerable.Range(0, Size).SelectMany(column => pixel(column, row))], row);
    }
}
