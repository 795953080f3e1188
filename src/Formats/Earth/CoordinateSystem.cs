namespace Cityloom.Formats;

/// <summary>How far we can follow a coordinate system by ourselves.</summary>
internal enum Grasp
{
    Exact,

    /// <summary>It leaves its datum open, so nobody could do better than to take it for WGS 84.</summary>
    NoDatum,

    /// <summary>All but its datum, which may lie some hundred metres from WGS 84.</summary>
    ForeignDatum,

    /// <summary>At most its unit.</summary>
    Foreign,

    /// <summary>It has a unit, and by its own account no place on Earth.</summary>
    Local,
}

/// <summary>What a file says of its coordinates.</summary>
/// <param name="Name">What to call it.</param>
/// <param name="Grasp">How far it is known.</param>
internal sealed record CoordinateSystem(string Name, Grasp Grasp)
{
    public static CoordinateSystem InDegrees { get; } = Geographic("WGS 84", KnownDatum.World);

    public static CoordinateSystem WebMap { get; } = new("Web Mercator", Grasp.Exact) { ProjectionNear = _ => new WebMercator() };

    /// <summary>Its projection, given the x of the file's middle; null if it is foreign or local.</summary>
    public Func<double, Projection>? ProjectionNear { get; init; }

    public bool IsAngular { get; init; }

    /// <summary>The unit of x and y, if that is a length and is stated.</summary>
    public double? MetresPerUnit { get; init; }

    public VerticalSystem Vertical { get; init; }

    public bool IsWkt2 { get; init; }

    /// <summary>What to tell GDAL that it is; null if GDAL finds it in the raster.</summary>
    public string? Definition { get; init; }

    public static CoordinateSystem Geographic(string name, KnownDatum datum, double unitsPerDegree = 1) => new(name, datum.Grasp)
    {
        ProjectionNear = datum.Grasp == Grasp.Foreign ? null : x => new Degrees(x / unitsPerDegree, datum.Datum, unitsPerDegree),
        IsAngular = true,
    };

    /// <param name="name">What to call it.</param>
    /// <param name="grid">Null if its projection is foreign.</param>
    /// <param name="datum">What it stands on.</param>
    /// <param name="metresPerUnit">Null if that is not stated.</param>
    public static CoordinateSystem Projected(string name, MapGrid? grid, KnownDatum datum, double? metresPerUnit)
    {
        if (grid is null || datum.Grasp == Grasp.Foreign || metresPerUnit is not > 0)
            return Foreign(name, metresPerUnit);
        var projection = (grid with { Datum = datum.Datum, MetresPerUnit = metresPerUnit.Value }).ToProjection();
        return new(name, datum.Grasp) { ProjectionNear = _ => projection, MetresPerUnit = metresPerUnit };
    }

    public static CoordinateSystem Foreign(string name, double? metresPerUnit = null) =>
        new(name, Grasp.Foreign) { MetresPerUnit = metresPerUnit > 0 ? metresPerUnit : null };

    /// <summary>A system that is given by its EPSG code alone.</summary>
    public static CoordinateSystem OfCode(int code)
    {
        string name = FormattableString.Invariant($"EPSG:{code}");
        var system = KnownDatum.OfSystem(code) is { } datum ? Geographic(name, datum)
            : NationalGrids.Of(code) is { } projection ? new(name, Grasp.Exact) { ProjectionNear = _ => projection, MetresPerUnit = 1 }
            : Foreign(name, GridUnits.MetresPerUnit(code) is < 1 and var feet ? feet : null);
        return system with { Definition = name };
    }
}
