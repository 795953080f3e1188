namespace Cityloom.Formats;

/// <summary>Works out a GeoTIFF's projection from its keys.</summary>
/// <remarks>
/// No datum is shifted. WGS 84, NAD83, ETRS89, GDA and SIRGAS agree within about two metres; older ones may be 200 m off.
/// </remarks>
internal static class GeoTiffProjection
{
    private const int Projected = 1;
    private const int Geographic = 2;
    private const int UserDefined = 32767;
    private const int TransverseMercatorMethod = 1;

    /// <summary>Runs of EPSG codes that are consecutive UTM zones.</summary>
    private static readonly (int FirstCode, int FirstZone, int LastZone, bool South)[] UtmCodes =
    [
        (32601, 1, 60, false), (32701, 1, 60, true), // WGS 84
        (16001, 1, 60, false), (16101, 1, 60, true), // the projections alone, on any datum
        (26901, 1, 23, false), (6330, 1, 19, false), // NAD83, NAD83(2011)
        (25828, 28, 38, false), // ETRS89
        (28348, 48, 58, true), (7846, 46, 59, true), // GDA94, GDA2020
        (31965, 11, 22, false), (31977, 17, 25, true), // SIRGAS 2000
    ];

    /// <summary>The projection, or null if the file has no coordinate system.</summary>
    public static Projection? Of(GeoTiffTags tags, PixelTransform pixels, string path)
    {
        if (tags[GeoKey.ModelType] is not (Projected or Geographic))
            return null;
        int code = (int)(tags[GeoKey.ProjectedCrs] ?? UserDefined);
        bool plainDegrees = tags[GeoKey.AngularUnits] is null or 9102 or 9122 && tags[GeoKey.PrimeMeridian] is null or 8901 or UserDefined;
        var projection = !plainDegrees ? null
            : tags[GeoKey.ModelType] == Geographic ? new Degrees(pixels.Corner.X)
            : code == UserDefined ? FromParameters(tags)
            : FromCode(code);
        string name = code == UserDefined ? "its coordinate system" : $"the coordinate system EPSG:{code}";
        return projection ?? throw new InputException(
            $"{path}: {name} cannot be read. Convert the file: gdalwarp -t_srs EPSG:4326 -r bilinear FILE terrain.tif");
    }

    private static Projection? FromCode(int code)
    {
        foreach (var (firstCode, firstZone, lastZone, south) in UtmCodes)
        {
            if (code >= firstCode && code - firstCode <= lastZone - firstZone)
                return TransverseMercator.Utm(firstZone + code - firstCode, south);
        }
        return code == 3857 ? new WebMercator() : null;
    }

    private static Projection? FromParameters(GeoTiffTags tags)
    {
        if (Math.Abs((tags[GeoKey.SemiMajorAxis] ?? Wgs84.Radius) - Wgs84.Radius) > 1 || tags.MetresPer(GeoKey.LinearUnits) is not { } unit)
            return null;
        if (tags[GeoKey.Projection] is { } code and not UserDefined && unit == 1)
            return FromCode((int)code);
        return tags[GeoKey.Method] != TransverseMercatorMethod ? null : new TransverseMercator(
            new GeoPoint(tags[GeoKey.OriginLongitude] ?? 0, tags[GeoKey.OriginLatitude] ?? 0),
            tags[GeoKey.ScaleAtOrigin] ?? 1,
            new Vec2(tags[GeoKey.FalseEasting] ?? 0, tags[GeoKey.FalseNorthing] ?? 0),
            unit);
    }
}
