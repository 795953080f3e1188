namespace Cityloom.Formats;

/// <summary>Reads a TIFF's first band or its colours, with what GeoTIFF and GDAL add of its place, its values and its mask.</summary>
internal static class GeoTiffReader
{
    private const int WhiteIsZero = 0;
    private const int BlackIsZero = 1;
    private const int Rgb = 2;
    private const int Palette = 3;

    /// <summary>The types of the images after the first: a smaller copy, and a mask.</summary>
    private const int Overview = 1;
    private const int Mask = 4;
    private const int MostImages = 64;

    public static RasterContent Read(RasterFile file)
    {
        using var stream = file.Open();
        var tiff = new TiffDirectory(file, stream);
        var keys = new GeoKeys(file, tiff);
        var content = ReadPixels(file, tiff, keys);
        return content with
        {
            Pixels = keys.ReadPixels(),
            System = keys.ReadSystem(),
            Mask = OwnMaskOf(file, tiff) ?? content.Mask,
            Orientation = Orientation.Of(tiff),
        };
    }

    private static RasterContent ReadPixels(RasterFile file, TiffDirectory tiff, GeoKeys keys)
    {
        var first = new TiffRaster(file, tiff);
        int colours = tiff.Whole(TiffTag.Photometric) ?? BlackIsZero, bands = tiff.Whole(TiffTag.SamplesPerPixel) ?? 1;
        double[] extras = tiff.Numbers(TiffTag.ExtraSamples);
        var alpha = Array.FindIndex(extras, kind => kind is 1 or 2) is >= 0 and var extra && extras.Length < bands
            ? new TiffRaster(file, tiff, bands - extras.Length + extra)
            : null;
        var values = ValuesOf(file, tiff, keys, first.Values) with { IsNegative = colours == WhiteIsZero };

        if (colours == Rgb && values.White is { } white)
        {
            Raster[] parts = [first, new TiffRaster(file, tiff, 1), new TiffRaster(file, tiff, 2), .. alpha is null ? [] : new[] { alpha }];
            return RasterContent.Of(Bitmap.OfBands(file, parts, white)).Stating(values);
        }

        if (colours == Palette && file.Role != RasterRole.Mask)
            return RasterContent.Of(Bitmap.OfPalette(file, first, PaletteOf(tiff), values.NoData)) with { Mask = alpha };
        if (colours > Palette)
            throw new ForeignFormatException("a TIFF with this kind of colour");
        if (bands > (alpha is null ? 1 : 2))
            file.Assume($"the first of its {bands} bands is read.");
        return new RasterContent(first, values) { Mask = alpha };
    }

    private static Pixel[] PaletteOf(TiffDirectory tiff)
    {
        double[] parts = tiff.Numbers(TiffTag.ColourMap);
        int count = parts.Length / 3;
        Pixel ColourOf(int number) => new((int)parts[number], (int)parts[count + number], (int)parts[2 * count + number], Pixel.Full);
        return [.. Enumerable.Range(0, count).Select(ColourOf)];
    }

    private static StoredValues ValuesOf(RasterFile file, TiffDirectory tiff, GeoKeys keys, StoredValues ofKind)
    {
        var items = XmlInput.Parse(tiff.Text(TiffTag.GdalMetadata) is { Length: > 0 } text ? text : "<none/>")?.Elements("Item")
            ?? throw file.Damaged("TIFF");
        string? Item(string role) =>
            items.FirstOrDefault(item => (string?)item.Attribute("role") == role && (string?)item.Attribute("sample") == "0")?.Value;
        var values = ofKind.Stating(file.Path, tiff.Text(TiffTag.GdalNoData), Item("scale"), Item("offset"), Item("unittype"));
        return values is { Scale: null, Offset: null } && keys.ReadHeightScale() is var (scale, offset)
            ? values with { Scale = scale, Offset = offset }
            : values;
    }

    /// <summary>GDAL keeps a mask as a further image of the same size.</summary>
    private static TiffRaster? OwnMaskOf(RasterFile file, TiffDirectory first)
    {
        var others = new List<TiffDirectory>();
        try
        {
            for (var image = first.Next(); image is not null && others.Count < MostImages; image = image.Next())
                others.Add(image);
        }
        catch (InputException)
        {
            file.Assume($"what follows its first image is damaged, and is left out. That may have been a mask.");
        }

        if (others.Exists(image => ((image.Whole(TiffTag.SubfileType) ?? 0) & (Overview | Mask)) == 0))
            file.Assume($"the first of its images is read.");
        var mask = others.Find(image => image.Whole(TiffTag.SubfileType) == Mask
            && image.Whole(TiffTag.Width) == first.Whole(TiffTag.Width) && image.Whole(TiffTag.Height) == first.Whole(TiffTag.Height));
        return mask is null ? null : new TiffRaster(file, mask);
    }
}
