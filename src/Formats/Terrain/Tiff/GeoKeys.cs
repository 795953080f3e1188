namespace Cityloom.Formats;

/// <summary>What the keys and tags of OGC GeoTIFF 1.1 say of where a TIFF lies.</summary>
internal sealed class GeoKeys
{
    private const int Projected = 1;
    private const int Geographic = 2;
    private const int PixelIsPoint = 2;
    private const int UserDefined = 32767;

    private readonly Dictionary<Key, double> keys = [];
    private readonly TiffDirectory tiff;

    public GeoKeys(TiffDirectory tiff)
    {
        this.tiff = tiff;
        double[] doubles = tiff.Numbers(TiffTag.GeoDoubles);
        foreach (var entry in tiff.Numbers(TiffTag.GeoKeys).Chunk(4).Skip(1))
        {
            if (entry is [var key, 0, _, var value])
                keys[(Key)key] = value;
            else if (entry is [var name, (int)TiffTag.GeoDoubles, _, >= 0 and var place] && place < doubles.Length)
                keys[(Key)name] = doubles[(int)place];
        }
    }

    private enum Key
    {
        ModelType = 1024,
        RasterType = 1025,
        PrimeMeridian = 2051,
        AngularUnits = 2054,
        SemiMajorAxis = 2057,
        InverseFlattening = 2059,
        PrimeMeridianLongitude = 2061,
        ProjectedCrs = 3072,
        Projection = 3074,
        Method = 3075,
        LinearUnits = 3076,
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
        VerticalUnits = 4099,
    }

    public double? MetresPerHeightUnit => MetresPer(Key.VerticalUnits);

    public double? MetresPerUnit => MetresPer(Key.LinearUnits);

    public PixelTransform? Pixels
    {
        get
        {
            PixelTransform? pixels = tiff.Numbers(TiffTag.Transformation) is { Length: 16 } matrix
                ? new(new Vec2(matrix[3], matrix[7]), new Vec2(matrix[0], matrix[4]), new Vec2(matrix[1], matrix[5]))
                : (tiff.Numbers(TiffTag.PixelScale), tiff.Numbers(TiffTag.TiePoint)) is ([var width, var height, ..],
                    [var column, var row, _, var x, var y, ..])
                    ? PixelTransform.NorthUp(new Vec2(x - column * width, y + row * height), width, height)
                    : null;
            return this[Key.RasterType] == PixelIsPoint ? pixels?.FromFirstMiddle() : pixels;
        }
    }

    /// <summary>Null if the file names none.</summary>
    public CoordinateSystem? System
    {
        get
        {
            int code = (int)(this[Key.ProjectedCrs] ?? UserDefined);
            string name = code == UserDefined ? "that it defines" : FormattableString.Invariant($"EPSG:{code}");
            bool isPlain = this[Key.AngularUnits] is null or 9102 or 9122 && this[Key.PrimeMeridian] is null or 8901 or UserDefined
                && this[Key.PrimeMeridianLongitude] is null or 0;
            return this[Key.ModelType] switch
            {
                Geographic => isPlain ? CoordinateSystem.InDegrees : CoordinateSystem.Unknown(name, null),
                Projected => (!isPlain ? null : code == UserDefined ? FromParameters() : NationalGrids.Of(code)) is { } projection
                    ? CoordinateSystem.Of(projection)
                    : CoordinateSystem.Unknown(name, MetresPerUnit ?? 1),
                _ => MetresPerUnit is { } unit ? CoordinateSystem.Unknown(name, unit) : null,
            };
        }
    }

    private double? this[params ReadOnlySpan<Key> alternatives]
    {
        get
        {
            foreach (var key in alternatives)
            {
                if (keys.TryGetValue(key, out double value))
                    return value;
            }
            return null;
        }
    }

    private double? MetresPer(Key unit) => this[unit] switch { 9001 => 1, 9002 => 0.3048, 9003 => 1200.0 / 3937, _ => null };

    private Projection? FromParameters()
    {
        double unit = MetresPerUnit ?? 1;
        if (this[Key.Projection] is { } code and not UserDefined && unit == 1)
            return NationalGrids.Of((int)code);
        GridMethod? method = this[Key.Method] switch
        {
            1 => GridMethod.TransverseMercator,
            7 => GridMethod.Mercator,
            8 or 9 => GridMethod.LambertConic,
            10 => GridMethod.LambertAzimuthal,
            11 => GridMethod.Albers,
            16 => GridMethod.ObliqueStereographic,
            _ => null,
        };
        double latitude = this[Key.OriginLatitude, Key.FalseOriginLatitude, Key.CentreLatitude] ?? 0,
            first = this[Key.FirstParallel] ?? latitude;
        return method is null ? null : new MapGrid(
            method.Value,
            this[Key.OriginLongitude, Key.FalseOriginLongitude, Key.CentreLongitude] ?? 0,
            latitude,
            unit * this[Key.FalseEasting, Key.FalseOriginEasting] ?? 0,
            unit * this[Key.FalseNorthing, Key.FalseOriginNorthing] ?? 0,
            this[Key.ScaleAtOrigin] ?? 1)
        {
            Parallels = (first, this[Key.SecondParallel] ?? first),
            MetresPerUnit = unit,
            Datum = new Datum(this[Key.SemiMajorAxis] ?? Datum.World.Radius, this[Key.InverseFlattening] ?? Datum.World.InverseFlattening),
        }.ToProjection();
    }
}
