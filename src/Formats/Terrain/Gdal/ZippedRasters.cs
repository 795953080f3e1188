using System.IO.Compression;

namespace Cityloom.Formats;

/// <summary>Finds the raster in a zip file. Tiles that lie side by side are joined.</summary>
internal static class ZippedRasters
{
    private const int MostTiles = 36;

    private static readonly string[] Extensions =
        [".tif", ".tiff", ".hgt", ".img", ".bil", ".flt", ".asc", ".dem", ".xyz", ".dt0", ".dt1", ".dt2"];

    /// <summary>The names of the files in an archive.</summary>
    public static string[] Entries(string path)
    {
        try
        {
            using var zip = new ZipArchive(InputFile.Open(path));
            var names = zip.Entries.Select(entry => entry.FullName);
            return [.. names.Where(name => !name.StartsWith("__MACOSX/", StringComparison.Ordinal)).Order(StringComparer.Ordinal)];
        }
        catch (InvalidDataException error)
        {
            throw new InputException($"{path}: the file is cut short, damaged or no zip file. Get a fresh copy.", error);
        }
    }

    public static string NameOf(string path, string entry) => $"/vsizip/{GdalCommands.NameOf(path)}/{entry}";

    /// <returns>The whole, and its first tile, which says what the values are.</returns>
    public static (GdalInfo Whole, GdalInfo First) Open(RasterFile file, GdalCommands gdal)
    {
        string[] names = Array.FindAll(Entries(file.Path), name =>
            Extensions.Contains(Path.GetExtension(name).ToLowerInvariant())
                || Path.GetFileName(name).Equals("hdr.adf", StringComparison.OrdinalIgnoreCase));
        if (names.Length is 0 or > MostTiles)
        {
            string held = names.Length == 0 ? "no raster of a known kind" : "more than 36 rasters";
            throw new InputException($"{file.Path}: this archive holds {held}. Unpack it first.");
        }

        var tiles = Array.ConvertAll(names, name => new GdalInfo(gdal, NameOf(file.Path, name)));
        if (tiles is [var only])
            return (only, only);
        var values = tiles[0].ValuesOf(file.Path);
        bool IsLikeTheFirst(GdalInfo tile) => tile.ValuesOf(file.Path) == values && tile.SystemText == tiles[0].SystemText;
        if (!Array.TrueForAll(tiles, tile => IsLikeTheFirst(tile) && LiesApart(tile, tiles)))
        {
            throw new InputException(
                $"{file.Path}: its rasters are no tiles of one ground: {Names.Shortened(string.Join(", ", names))}. "
                + "Unpack it first, and name one.");
        }

        // GDAL takes the text of a VRT for its name. The gaps between tiles need a mark, if the tiles have none.
        string[] gaps = values.NoData is null ? ["-vrtnodata", FormattableString.Invariant($"{values.White ?? short.MinValue}")] : [];
        string mosaic = gdal.RunInto(
            "gdalbuildvrt",
            "tiles.vrt",
            vrt => ["-q", "-resolution", "highest", .. gaps, vrt, .. tiles.Select(tile => tile.Dataset)],
            File.ReadAllText);
        file.Assume($"its {tiles.Length} tiles are joined.");
        return (new GdalInfo(gdal, mosaic), tiles[0]);
    }

    private static bool LiesApart(GdalInfo tile, GdalInfo[] tiles)
    {
        if (tile.Pixels is not { Down.Y: < 0, Right.Y: 0 } pixels)
            return false;
        var middle = pixels.FromPixel(new Vec2(tile.Width, tile.Height) / 2);
        bool HoldsMiddle(GdalInfo other) =>
            other.Pixels is { } own && new Bounds(0, 0, other.Width, other.Height).Contains(own.ToPixel(middle));
        return tiles.Count(HoldsMiddle) == 1;
    }
}
