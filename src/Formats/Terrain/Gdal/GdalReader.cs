namespace Cityloom.Formats;

/// <summary>Hands a raster that we cannot read to GDAL, and describes it as our own readers would.</summary>
internal static class GdalReader
{
    /// <param name="file">The raster.</param>
    /// <param name="gdal">The commands.</param>
    /// <param name="what">What we cannot read, such as "a .img file".</param>
    public static RasterContent Read(RasterFile file, GdalCommands gdal, string what)
    {
        VirtualFile.CheckLocal(file.Path);
        try
        {
            var (info, first) = file.Extension switch
            {
                ".zip" => ZippedRasters.Open(file, gdal),
                ".gz" => Alone(new GdalInfo(gdal, $"/vsigzip/{GdalCommands.NameOf(file.Path)}")),
                _ => Alone(new GdalInfo(gdal, GdalCommands.NameOf(file.Path))),
            };
            Raster.CheckSize(info.Width, info.Height, file, isReadWhole: false);
            var content = ReadPixels(file, gdal, info, first.ValuesOf(file.Path)) with { Pixels = info.Pixels, Dataset = info.Dataset };
            content = info.HasControlPoints ? content.PlacedByGdal("that of its control points")
                : info.SystemText is { } text ? content.In(text, info.SwapsAxes)
                : content;
            file.Assume($"{what} is handed to GDAL, which reads {(content.Picture is null ? "the part under the city" : "it")}.");

            // Some of GDAL's drivers pass over a .prj file, or over the heights' unit in it.
            return Sidecars.WithProjectionFile(file, content, wasHandedOver: true);
        }
        catch (GdalException failure)
        {
            throw new InputException($"{file.Path}: {what} cannot be read, and GDAL cannot read it either: {failure.Message}", failure);
        }
    }

    /// <summary>Asks GDAL for the definition and the units of a system that a raster of ours gives in a way that we do not know.</summary>
    public static RasterContent WithWholeSystem(RasterFile file, GdalCommands gdal, RasterContent content)
    {
        if (content is not { System: { Definition: null } own, Pixels: not null }
            || (own.Grasp is not (Grasp.Foreign or Grasp.ForeignDatum) && own.Vertical is not { Caveat: not null, MetresPerUnit: null }))
        {
            return content;
        }

        try
        {
            if (new GdalInfo(gdal, GdalCommands.NameOf(file.Path)).SystemText is not { } text || WellKnownText.Read(text) is not { } whole)
                return content;
            var vertical = own.Vertical.MetresPerUnit is null && whole.Vertical.MetresPerUnit is not null ? whole.Vertical : own.Vertical;
            return content with { System = own with { Definition = text, MetresPerUnit = whole.MetresPerUnit, Vertical = vertical } };
        }
        catch (GdalException)
        {
            // Placing it will fail as well, and say why.
            return content;
        }
    }

    private static (GdalInfo, GdalInfo) Alone(GdalInfo info) => (info, info);

    private static RasterContent ReadPixels(RasterFile file, GdalCommands gdal, GdalInfo info, StoredValues values)
    {
        GdalRaster Band(int number) => new(gdal, file.Path, info, number);
        if (info.Colours is ["Red", "Green", "Blue", ..] && values.White is { } white)
            return RasterContent.Of(Bitmap.OfBands(file, [Band(1), Band(2), Band(3)], white)).Stating(values);
        if (info.Colours is ["Palette", ..] && file.Role != RasterRole.Mask)
            return RasterContent.Of(Bitmap.OfPalette(file, Band(1), info.Palette, values.NoData));
        if (info.Colours.Count(colour => colour != "Alpha") > 1)
            file.Assume($"the first of its {info.Colours.Length} bands is read.");
        return new RasterContent(Band(1), values);
    }
}
