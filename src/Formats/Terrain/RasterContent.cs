namespace Cityloom.Formats;

/// <summary>What a reader finds in a file. A file may not say where its pixels are, or in which coordinates.</summary>
/// <param name="Raster">The numbers as they are stored.</param>
/// <param name="Values">What they stand for.</param>
internal sealed record RasterContent(Raster Raster, StoredValues Values)
{
    public PixelTransform? Pixels { get; init; }

    public CoordinateSystem? System { get; init; }

    /// <summary>The .prj file that the system came from, as gdalwarp takes it.</summary>
    public string? SystemFile { get; init; }

    /// <summary>Zero or NaN where the file has no data.</summary>
    public Raster? Mask { get; init; }

    /// <summary>The colours, if it is a picture. The raster then holds their grey.</summary>
    public Bitmap? Picture { get; init; }

    /// <summary>Whether the picture is a sketch of the ground.</summary>
    public bool IsSketch { get; init; }

    public Orientation Orientation { get; init; } = Orientation.Upright;

    /// <summary>The name by which GDAL opens it, if that is not its path.</summary>
    public string? Dataset { get; init; }

    public static RasterContent Of(Bitmap picture) =>
        new(picture.Values(pixel => (float)(pixel.Grey * picture.White / Pixel.Full)), new() { White = picture.White, IsGrey = true })
        {
            Picture = picture,
        };

    /// <summary>With a system as GDAL keeps it: as text, and whether x is the second axis that the text lists.</summary>
    public RasterContent In(string text, bool? swapsAxes) => swapsAxes is { } swaps && WellKnownText.IsTransposed(text, swaps)
        ? PlacedByGdal("one with its axes swapped")
        : this with { System = WellKnownText.Read(text) ?? CoordinateSystem.Foreign("the one that it defines"), SystemFile = null };

    /// <summary>With a place that only GDAL can work out, for each pixel.</summary>
    public RasterContent PlacedByGdal(string system) =>
        this with { Pixels = null, System = CoordinateSystem.Foreign(system), SystemFile = null };

    /// <summary>A picture of several bands, with what its file says of the first, which holds for its grey.</summary>
    public RasterContent Stating(StoredValues band) => this with { Values = band with { White = Values.White, IsGrey = true } };
}

/// <summary>What a file says of the numbers in it. A height is a number times the scale, plus the offset, in the unit.</summary>
internal sealed record StoredValues
{
    public double? NoData { get; init; }

    public double? Scale { get; init; }

    public double? Offset { get; init; }

    public string? Unit { get; init; }

    /// <summary>The number that stands for white, if the numbers could be greys.</summary>
    public double? White { get; init; }

    /// <summary>Whether the format is one for greys, so that only a scale or a unit makes heights of its numbers.</summary>
    public bool IsGrey { get; init; }

    /// <summary>Whether zero is white, and not black.</summary>
    public bool IsNegative { get; init; }

    public bool AreFloats { get; init; }

    public static StoredValues Of(SampleKind kind) => kind.Kind switch
    {
        NumberKind.Unsigned => new() { White = kind.Largest },
        NumberKind.Float => new() { AreFloats = true },
        _ => new(),
    };

    /// <summary>These values, overruled by those that a file gives as text.</summary>
    public StoredValues Stating(string path, string? noData, string? scale, string? offset, string? unit)
    {
        double? Number(string? text, string what) => text?.Trim().ToLowerInvariant() switch
        {
            null or "" => null,
            "nan" or "-nan" or "inf" or "-inf" or "1.#qnan" or "-1.#ind" or "-1.#inf" => double.NaN,
            var digits => TextInput.Number(digits.Replace(',', '.'))
                ?? throw new InputException($"{path}: its {what}, '{Names.Shortened(digits)}', is not a number. Check it with gdalinfo."),
        };
        return this with
        {
            NoData = Number(noData, "mark for no data") ?? NoData,
            Scale = Number(scale, "scale") ?? Scale,
            Offset = Number(offset, "offset") ?? Offset,
            Unit = string.IsNullOrWhiteSpace(unit) ? Unit : unit.Trim(),
        };
    }
}
