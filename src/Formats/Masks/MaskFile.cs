using Hjg.Pngcs;

namespace Cityloom.Formats;

/// <summary>The rasters of a city that a program can learn from.</summary>
public enum Mask
{
    /// <summary>
    /// 0 for none, 1 for water, and from 2 the model's uses in order: of the lots, or before there are any of the districts.
    /// </summary>
    Use,

    /// <summary>0 for none, and from 1 the <see cref="RoadClass"/> values in order.</summary>
    Roads,

    /// <summary>The height of buildings, in tenths of a metre.</summary>
    Height,

    /// <summary>The ground, in tenths of a metre from 3,000 m below the city's centre.</summary>
    Terrain,
}

/// <summary>Writes square PNG rasters that line up pixel for pixel: north up, around the centre, 1.25 diameters across.</summary>
public static class MaskFile
{
    /// <summary>The side of a mask in pixels unless another is asked for.</summary>
    public const int DefaultSize = 512;

    internal const double DiametersAcross = 1.25;
    internal const int FirstUse = 2;

    private const double CentreLevel = 3000;

    /// <summary>Writes a mask from 16 to 8,192 pixels wide: classes with 8 bits and a palette, heights with 16 bits of grey.</summary>
    /// <exception cref="InputException">The size is out of range.</exception>
    public static void Write(CityLayout city, Stream stream, Mask mask, int size = DefaultSize) =>
        Write(city, stream, mask, size, listedUses: []);

    /// <summary>The same, with the uses numbered as in a list that many cities share. Any others follow those.</summary>
    internal static void Write(CityLayout city, Stream stream, Mask mask, int size, IEnumerable<string> listedUses)
    {
        string[] uses = [.. listedUses.Union(city.Model.Uses.Select(use => use.Name))];
        int ColourOf(string name) => city.Model.Uses.FirstOrDefault(use => use.Name == name)?.Colour ?? 0x000000;
        var raster = new MaskRaster(DiametersAcross * city.Settings.Diameter, CheckedSize(size));
        Action<CityLayout, MaskRaster> draw = mask switch
        {
            Mask.Use => (_, _) => DrawUses(city, raster, uses),
            Mask.Roads => DrawRoads,
            Mask.Height => DrawBuildings,
            _ => DrawTerrain,
        };
        draw(city, raster);
        Save(raster, stream, mask switch
        {
            Mask.Use => [0x000000, 0x3f86b4, .. uses.Select(ColourOf)],
            Mask.Roads => [0x000000, 0xff5a3c, 0xffc83c, 0x5ab4ff, 0xffffff],
            _ => null,
        });
    }

    internal static int CheckedSize(int size) =>
        size is >= 16 and <= 8192 ? size : throw new InputException($"--mask-size: {size} is outside 16 to 8192 pixels.");

    private static void DrawUses(CityLayout city, MaskRaster raster, string[] uses)
    {
        int[] values = [.. city.Model.Uses.Select(use => FirstUse + Array.IndexOf(uses, use.Name))];
        foreach (var (_, water) in city.World.All<WaterBody, Shape>())
            raster.Fill([.. water.Rings], 1);
        foreach (var (district, shape) in city.World.Count<Lot>() == 0 ? city.World.All<District, Shape>() : [])
            raster.Fill([.. shape.Rings], values[district.Use.Index]);
        city.World.Query(
            new QueryDescription().WithAll<Lot, Outline>(),
            (ref Lot lot, ref Outline outline) => raster.Fill([outline.Points], values[lot.Use.Index]));
    }

    private static void DrawRoads(CityLayout city, MaskRaster raster)
    {
        foreach (var (road, line) in city.World.All<Road, Centreline>().OrderByDescending(found => found.Item1.Class))
            raster.Stroke(line.Points, road.Width, 1 + (int)road.Class);
    }

    private static void DrawBuildings(CityLayout city, MaskRaster raster) => city.World.Query(
        new QueryDescription().WithAll<Building, Outline>(),
        (ref Building building, ref Outline outline) => raster.Fill([outline.Points], Tenths(building.Height)));

    private static void DrawTerrain(CityLayout city, MaskRaster raster)
    {
        if (city.Terrain is not { } terrain)
            return;
        double lowest = terrain.HeightAt(default) - CentreLevel;
        for (int cell = 0; cell < raster.Values.Length; cell++)
            raster.Values[cell] = Tenths(terrain.SurfaceAt(raster.Grid.CentreOf(cell)) - lowest);
    }

    private static ushort Tenths(double metres) => (ushort)Math.Clamp(Math.Round(10 * metres), 0, ushort.MaxValue);

    private static void Save(MaskRaster raster, Stream stream, int[]? palette)
    {
        // Encoded in memory first, since the library would wrap a full disk's exception in one of its own.
        int size = raster.Grid.Columns;
        using var encoded = new MemoryStream();
        var format = new ImageInfo(
            size, size, palette is null ? 16 : 8, alpha: false, grayscale: palette is null, palette: palette is not null);
        var png = new PngWriter(encoded, format) { ShouldCloseStream = false, CompLevel = 3 };
        png.SetFilterType(palette is null ? FilterType.FILTER_UP : FilterType.FILTER_NONE);
        if (palette is not null)
        {
            var colours = png.GetMetadata().CreatePLTEChunk();
            colours.SetNentries(palette.Length);
            foreach (var (index, colour) in palette.Index())
                colours.SetEntry(index, (byte)(colour >> 16), (byte)(colour >> 8), (byte)colour);
        }

        var line = new int[size];
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < size; column++)
                line[column] = raster.Values[(size - 1 - row) * size + column];
            png.WriteRow(line, row);
        }
        png.End();
        encoded.WriteTo(stream);
    }
}
