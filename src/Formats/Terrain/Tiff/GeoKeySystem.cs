using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Cityloom.Formats;

/// <summary>Works out the coordinate system that GeoTIFF keys name or define. What is not known here is left to GDAL.</summary>
internal sealed partial class GeoKeySystem(GeoKeys keys)
{
    private const int Projected = 1;
    private const int Geographic = 2;
    private const int SouthOriented = 27;

    /// <summary>A datum's EPSG code lies so far above that of its system in degrees.</summary>
    private const int DatumAboveSystem = 2000;

    private const string EsriText = "ESRI PE String = ";
    private const string Unnamed = "the one that it defines";

    /// <summary>Null if the file names none.</summary>
    public CoordinateSystem? Read()
    {
        var system = ReadHorizontal();
        var vertical = ReadVertical();
        if (system is null)
            return vertical == default ? null : new CoordinateSystem(Unnamed, Grasp.Local) { Vertical = vertical };
        if (keys.HasControlPoints)
            system = CoordinateSystem.Foreign($"{system.Name} by control points", system.MetresPerUnit);
        return system with { Vertical = vertical == default ? system.Vertical : vertical, Definition = null };
    }

    private CoordinateSystem? ReadHorizontal()
    {
        double? model = keys[GeoKey.ModelType];
        if (model != Geographic && keys.Code(GeoKey.ProjectedCrs) is { } code)
            return ByCode(code);
        string[] citations = [keys.Text(GeoKey.ProjectedCitation), keys.Text(GeoKey.Citation)];
        string? esri = Array.Find(citations, text => text.StartsWith(EsriText, StringComparison.Ordinal));
        if (esri is not null)
            return WellKnownText.Read(esri[EsriText.Length..]) ?? CoordinateSystem.Foreign(Unnamed, ReadUnit());
        int? inDegrees = keys.Code(GeoKey.GeographicCrs);
        if (model == Geographic || (model is null && inDegrees is not null))
            return CoordinateSystem.Geographic(inDegrees is null ? Unnamed : Invariant($"EPSG:{inDegrees}"), ReadDatum());
        if (model == Projected)
            return CoordinateSystem.Projected(Unnamed, ReadGrid(), ReadDatum(), ReadUnit());
        return ReadUnit() is { } unit ? new CoordinateSystem(Unnamed, Grasp.Local) { MetresPerUnit = unit } : null;
    }

    /// <summary>Other keys may overrule a code.</summary>
    private CoordinateSystem ByCode(int code)
    {
        var system = CoordinateSystem.OfCode(code);
        double? unit = keys[GeoKey.LinearUnits] is null ? GridUnits.MetresPerUnit(code) : ReadUnit();
        bool isOverruled = (keys[GeoKey.LinearUnits] is not null && unit != 1) || system.IsAngular;
        if (system.Grasp != Grasp.Exact || isOverruled)
            return CoordinateSystem.Foreign(system.Name, unit);
        return keys[GeoKey.Method, GeoKey.ToWgs84] is null ? system : system with { Grasp = Grasp.ForeignDatum };
    }

    private double? ReadUnit() =>
        keys[GeoKey.LinearUnits] == GeoKeys.UserDefined ? keys[GeoKey.LinearUnitSize] : MetresPer(GeoKey.LinearUnits);

    private double? MetresPer(GeoKey unit) => keys[unit] switch
    {
        9001 => 1,
        9002 => LengthUnits.Foot,
        9003 => LengthUnits.SurveyFoot,
        9036 => 1000,
        1033 => 0.01,
        1025 => 0.001,
        _ => null,
    };

    private VerticalSystem ReadVertical()
    {
        int? code = keys.Code(GeoKey.VerticalCrs) ?? (keys[GeoKey.GeographicCrs] == 4979 ? 4979 : null);
        var vertical = code is null ? default : VerticalSystem.OfCode(code.Value);
        if (MetresPer(GeoKey.VerticalUnits) is { } unit)
            return vertical with { MetresPerUnit = unit };
        return keys[GeoKey.VerticalUnits] is > 0 and var other
            ? vertical with { Caveat = Invariant($"the unit of its heights, number {other}, is not known. Give it with --height-unit.") }
            : vertical;
    }

    private KnownDatum ReadDatum()
    {
        int? code = keys.Code(GeoKey.GeographicCrs) ?? keys.Code(GeoKey.Datum) - DatumAboveSystem;
        bool isPlain = keys[GeoKey.AngularUnits] is null or 9102 or 9122 && keys[GeoKey.EllipsoidUnits] is null or 9001
            && keys.Code(GeoKey.PrimeMeridian) is null or 8901 && keys[GeoKey.PrimeMeridianLongitude] is null or 0
            && !KnownDatum.HasOwnMeridian(code ?? 0);
        if (!isPlain)
            return KnownDatum.Foreign;
        if (KnownDatum.OfSystem(code ?? 0) is { } known && keys[GeoKey.ToWgs84] is null)
            return known;

        double radius = keys[GeoKey.SemiMajorAxis] ?? Datum.World.Radius;
        double? fromAxes = keys[GeoKey.SemiMinorAxis] is { } minor ? (minor == radius ? 0 : radius / (radius - minor)) : null;
        double inverseFlattening = keys[GeoKey.InverseFlattening] ?? fromAxes ?? Datum.World.InverseFlattening;
        var stated = new Datum(radius, inverseFlattening, keys.All(GeoKey.ToWgs84));

        // A code that is not known names a datum all the same.
        string cited = DatumInCitation().Match(keys.Text(GeoKey.GeographicCitation)).Groups[1].Value;
        var datum = KnownDatum.Of(code is null ? cited : Invariant($"EPSG:{code}"), stated);
        bool lacksEllipsoid = keys[GeoKey.SemiMajorAxis] is null && keys.Code(GeoKey.Ellipsoid) is not (null or 7019 or 7030);
        return lacksEllipsoid ? datum with { Grasp = Grasp.ForeignDatum } : datum;
    }

    private MapGrid? ReadGrid()
    {
        if (keys.Code(GeoKey.Projection) is { } code)
            return code is >= 16001 and <= 16160 ? NationalGrids.GridOf(code) : null;
        GridMethod? method = keys[GeoKey.Method] switch
        {
            1 or SouthOriented => GridMethod.TransverseMercator,
            7 => GridMethod.Mercator,
            8 or 9 => GridMethod.LambertConic,
            10 => GridMethod.LambertAzimuthal,
            11 => GridMethod.Albers,
            16 => GridMethod.ObliqueStereographic,
            _ => null,
        };
        double latitude = keys[GeoKey.OriginLatitude, GeoKey.FalseOriginLatitude, GeoKey.CentreLatitude] ?? 0;
        if (method is null || (method == GridMethod.Mercator && latitude != 0))
            return null;

        double unit = ReadUnit() ?? 1, first = keys[GeoKey.FirstParallel] ?? latitude;
        return new MapGrid(
            method.Value,
            keys[GeoKey.OriginLongitude, GeoKey.FalseOriginLongitude, GeoKey.CentreLongitude] ?? 0,
            latitude,
            unit * keys[GeoKey.FalseEasting, GeoKey.FalseOriginEasting] ?? 0,
            unit * keys[GeoKey.FalseNorthing, GeoKey.FalseOriginNorthing] ?? 0,
            (keys[GeoKey.ScaleAtOrigin] ?? 1) * (keys[GeoKey.Method] == SouthOriented ? -1 : 1))
        {
            Parallels = (first, keys[GeoKey.SecondParallel] ?? first),
        };
    }

    [GeneratedRegex(@"(?:\A|\|)Datum = ([^|]*)")]
    private static partial Regex DatumInCitation();
}
