namespace Cityloom.Formats;

/// <summary>Reads a coordinate system from well-known text: WKT1 as OGC and ESRI write it, and WKT2 (ISO 19162).</summary>
/// <remarks>Whatever has a part that is not known here is foreign as a whole, and is left to GDAL.</remarks>
internal static class WellKnownText
{
    private const double Degree = Math.PI / 180;

    private static readonly string[] Wrappers = ["", "COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS"];
    private static readonly string[] Projected = ["PROJCS", "PROJCRS", "PROJECTEDCRS"];
    private static readonly string[] Geographic = ["GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "BASEGEOGCRS", "BASEGEODCRS"];
    private static readonly string[] Local = ["LOCAL_CS", "ENGCRS", "ENGINEERINGCRS"];
    private static readonly string[] Vertical = ["VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS"];
    private static readonly string[] Units = ["UNIT", "LENGTHUNIT", "ANGLEUNIT"];

    /// <returns>Null if the text is no well-known text.</returns>
    public static CoordinateSystem? Read(string text)
    {
        if (WktNode.Parse(text) is not { } root)
            return null;
        var node = root;
        while (Wrappers.Contains(node.Keyword) && node.Children is [var first, ..])
            node = first;

        string name = Names.Shortened(node.Name);
        var system = Projected.Contains(node.Keyword) ? ReadProjected(node, name)
            : Geographic.Contains(node.Keyword) ? CoordinateSystem.Geographic(name, HasUsualAxes(node) ? DatumOf(node) : KnownDatum.Foreign)
            : Local.Contains(node.Keyword) ? new CoordinateSystem(name, Grasp.Local) { MetresPerUnit = UnitOf(node) }
            : CoordinateSystem.Foreign(name);

        // WKT2 gives a datum's shift in a form of its own, with several conventions.
        if (root.Find("BOUNDCRS") is not null && system.Grasp < Grasp.ForeignDatum)
            system = system with { Grasp = Grasp.ForeignDatum };
        return system with { Vertical = VerticalOf(root, node), Definition = text.Trim(), IsWkt2 = node.Child("CS") is not null };
    }

    /// <summary>Whether a raster's x is not its easting, by how GDAL maps the axes of a system that we know.</summary>
    /// <param name="text">The system.</param>
    /// <param name="swapsAxes">Whether x is the second axis that the text lists.</param>
    public static bool IsTransposed(string text, bool swapsAxes) =>
        WktNode.Parse(text)?.Find([.. Projected, .. Geographic]) is { } node && HasUsualAxes(node)
            && swapsAxes != DirectionsOf(node) is ["north", ..];

    private static CoordinateSystem ReadProjected(WktNode node, string name)
    {
        double? unit = UnitOf(node);
        var conversion = new WktConversion(node, unit ?? 1);
        var datum = node.Child(Geographic) is { } basis ? DatumOf(basis) : KnownDatum.Foreign;
        bool hasWebCode = node.Child("AUTHORITY", "ID")?.Number(1) == WebMercator.Code;
        if ((conversion.IsWebMercator || hasWebCode) && unit == 1 && datum.Datum.Radius == Wgs84.Radius && HasUsualAxes(node))
            return CoordinateSystem.WebMap;

        // An extension holds what the text itself cannot say.
        var grid = node.Child("EXTENSION") is null ? conversion.Grid : null;
        bool axesFit = grid?.Scale < 0 ? DirectionsOf(node) is [] or ["west", "south"] : HasUsualAxes(node);
        return CoordinateSystem.Projected(name, axesFit ? grid : null, datum, unit);
    }

    private static KnownDatum DatumOf(WktNode system)
    {
        var datum = system.Child("DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE");
        var ellipsoid = datum?.Child("SPHEROID", "ELLIPSOID");
        bool isPlain = (system.Child("PRIMEM", "PRIMEMERIDIAN")?.Number(1) ?? 0) == 0
            && Math.Abs((UnitOf(system) ?? Degree) / Degree - 1) < 1e-8
            && system.Child("DERIVINGCONVERSION", "EXTENSION") is null;
        if (!isPlain || datum is null || ellipsoid?.Number(1) is not { } radius || ellipsoid.Number(2) is not { } inverseFlattening)
            return KnownDatum.Foreign;

        double[] shift = [.. datum.Child("TOWGS84")?.Values.Select(figure => TextInput.Number(figure) ?? double.NaN) ?? []];
        var known = KnownDatum.Of(datum.Name, new Datum(radius * (UnitOf(ellipsoid) ?? 1), inverseFlattening, shift));
        return datum.Child("EXTENSION") is not null && known.Grasp < Grasp.ForeignDatum ? known with { Grasp = Grasp.ForeignDatum } : known;
    }

    private static VerticalSystem VerticalOf(WktNode root, WktNode horizontal)
    {
        if (root.Find(Vertical) is not { } vertical)
        {
            var up = horizontal.All("AXIS").FirstOrDefault(axis => DirectionOf(axis) == "up");
            return up is null ? default : new VerticalSystem(UnitOf(up), Caveat: VerticalSystem.Ellipsoidal);
        }

        double? Parameter(string name) => vertical.All("PARAMETER").FirstOrDefault(one => Names.Bare(one.Name) == name)?.Number(1);
        string? caveat = vertical.Child("DATUM") is not null ? VerticalSystem.Ellipsoidal
            : Parameter("verticalshift") is not (null or 0) ? "the Vertical_Shift of its coordinate system is not applied."
            : null;
        return new VerticalSystem(UnitOf(vertical), DirectionsOf(vertical) is ["down"] || Parameter("direction") < 0, caveat);
    }

    /// <summary>In metres or radians. WKT2 may give it with each axis.</summary>
    private static double? UnitOf(WktNode node) =>
        (node.Child(Units) ?? node.Child("AXIS")?.Child(Units))?.Number(1) is > 0 and var size ? size : null;

    /// <summary>A raster's x is its easting, in whichever order the axes are listed.</summary>
    private static bool HasUsualAxes(WktNode system) => DirectionsOf(system) is [] or ["east", "north", ..] or ["north", "east", ..];

    private static string[] DirectionsOf(WktNode system) => [.. system.All("AXIS").Select(DirectionOf)];

    private static string DirectionOf(WktNode axis) => axis.Values.ElementAtOrDefault(1)?.ToLowerInvariant() ?? "";
}
