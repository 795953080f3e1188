namespace Cityloom.Formats;

/// <summary>The keys of OGC GeoTIFF 1.1 that bear on place and height.</summary>
internal enum GeoKey
{
    ModelType = 1024,
    RasterType = 1025,
    Citation = 1026,
    GeographicCrs = 2048,
    GeographicCitation = 2049,
    Datum = 2050,
    PrimeMeridian = 2051,
    EllipsoidUnits = 2052,
    AngularUnits = 2054,
    Ellipsoid = 2056,
    SemiMajorAxis = 2057,
    SemiMinorAxis = 2058,
    InverseFlattening = 2059,
    PrimeMeridianLongitude = 2061,
    ToWgs84 = 2062,
    ProjectedCrs = 3072,
    ProjectedCitation = 3073,
    Projection = 3074,
    Method = 3075,
    LinearUnits = 3076,
    LinearUnitSize = 3077,
    FirstParallel = 3078,
    SecondParallel = 3079,
    OriginLongitude = 3080,
    OriginLatitude = 3081,
    FalseEasting = 3082,
    FalseNorthing = 3083,
    FalseOriginLongitude = 3084,
    FalseOriginLatitude = 3085,
    FalseOriginEasting = 3086,
    FalseOriginNorthing = 3087,
    CentreLongitude = 3088,
    CentreLatitude = 3089,
    ScaleAtOrigin = 3092,
    VerticalCrs = 4096,
    VerticalUnits = 4099,
}

/// <summary>A TIFF's GeoTIFF keys, and the tags that tie its pixels to its coordinates.</summary>
internal sealed class GeoKeys
{
    public const int UserDefined = 32767;

    private const int PixelIsPoint = 2;

    private readonly Dictionary<GeoKey, double[]> numbers = [];
    private readonly Dictionary<GeoKey, string> texts = [];
    private readonly RasterFile file;
    private readonly double[] scales;
    private readonly double[] ties;
    private readonly double[] matrix;

    public GeoKeys(RasterFile file, TiffDirectory tiff)
    {
        this.file = file;
        scales = tiff.Numbers(TiffTag.PixelScale);
        ties = tiff.Numbers(TiffTag.TiePoint);
        matrix = tiff.Numbers(TiffTag.Transformation);
        double[] doubles = tiff.Numbers(TiffTag.GeoDoubles);
        byte[] letters = System.Text.Encoding.UTF8.GetBytes(tiff.Text(TiffTag.GeoText));
        foreach (var entry in tiff.Numbers(TiffTag.GeoKeys).Chunk(4).Skip(1))
        {
            // An entry is a key, the tag that holds its values, their count, and where they start or else the one value.
            if (entry is not [var key, var tag, var count, var start])
                continue;
            if (tag == 0)
                numbers[(GeoKey)key] = [start];
            else if (tag == (int)TiffTag.GeoDoubles)
                numbers[(GeoKey)key] = [.. doubles.Skip((int)start).Take((int)count)];
            else if (tag == (int)TiffTag.GeoText)
                texts[(GeoKey)key] = System.Text.Encoding.UTF8.GetString([.. letters.Skip((int)start).Take((int)count)]).TrimEnd('|');
        }
    }

    /// <summary>Whether its place is given by several points and no scale, to which GDAL fits one.</summary>
    public bool HasControlPoints => scales.Length < 2 && matrix.Length < 16 && ties.Length >= 3 * 6;

    /// <summary>The value of the first of some keys that it has.</summary>
    public double? this[params ReadOnlySpan<GeoKey> alternatives]
    {
        get
        {
            foreach (var key in alternatives)
            {
                if (All(key) is [var value, ..])
                    return value;
            }
            return null;
        }
    }

    public double[] All(GeoKey key) => numbers.GetValueOrDefault(key, []);

    public string Text(GeoKey key) => texts.GetValueOrDefault(key, "");

    /// <summary>A key's EPSG code; null if it is missing, undefined or defined by other keys.</summary>
    public int? Code(GeoKey key) => this[key] is > 0 and < UserDefined and var code ? (int)code : null;

    public CoordinateSystem? ReadSystem() => new GeoKeySystem(this).Read();

    public PixelTransform? ReadPixels()
    {
        PixelTransform? pixels = null;
        if (scales is [not 0 and var width, not 0 and var height, ..] && ties is [var column, var row, _, var x, var y, ..])
        {
            if (height < 0)
                file.Assume($"its rows are said to run from the south, by a negative scale. GDAL takes that for a mistake, and so do we.");
            pixels = PixelTransform.NorthUp(new Vec2(x - column * width, y + row * Math.Abs(height)), width, Math.Abs(height));
        }
        else if (matrix.Length == 16)
        {
            pixels = new(new Vec2(matrix[3], matrix[7]), new Vec2(matrix[0], matrix[4]), new Vec2(matrix[1], matrix[5]));
        }
        return this[GeoKey.RasterType] == PixelIsPoint ? pixels?.FromFirstMiddle() : pixels;
    }

    /// <summary>
    /// The scale and offset of heights in the third of the pixel's scales. Like GDAL, we heed them only with a vertical system.
    /// </summary>
    public (double Scale, double Offset)? ReadHeightScale()
    {
        if (scales is not [_, _, var scale, ..] || ties is not [_, _, var number, _, _, var height, ..])
            return null;
        if (scale is 0 or 1 && height == number)
            return null;
        if (scale != 0 && this[GeoKey.VerticalCrs, GeoKey.VerticalUnits] is not null)
            return (scale, height - number * scale);
        file.Assume($"it has no system of heights, so its scale of {scale} and offset of {height} for them are not applied.");
        return null;
    }
}
