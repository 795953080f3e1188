namespace Cityloom.Formats;

/// <summary>The datum that a file names or defines, and how well we know it.</summary>
internal readonly record struct KnownDatum(Datum Datum, Grasp Grasp)
{
    /// <summary>
    /// Each with the EPSG codes of its systems in degrees, and its names as <see cref="Names.Bare"/> leaves them, without ESRI's "D_".
    /// </summary>
    private static readonly (Datum Datum, int[] Codes, string Names)[] Known =
    [
        (Datum.World, [4326, 4979], "wgs84 wgs1984 worldgeodeticsystem1984 worldgeodeticsystem1984ensemble"),
        (Datum.World, [4269, 4152, 4759, 6318, 4617],
            "nad83 northamerican1983 northamericandatum1983 northamerican1983harn nad83highaccuracyreferencenetwork nad19832011 "
            + "nad83nationalspatialreferencesystem2011 northamerican1983csrs nad83canadianspatialreferencesystem"),
        (Datum.World, [4258, 4171, 4619, 4765, 4761, 4669, 4661, 4180],
            "etrs89 etrs1989 europeanterrestrialreferencesystem1989 europeanterrestrialreferencesystem1989ensemble rgf1993 "
            + "reseaugeodesiquefrancais1993 reseaugeodesiquefrancais1993v1 sweref99 sloveniageodeticdatum1996 "
            + "croatianterrestrialreferencesystem lithuania1994 latvia1992 estonia1997"),
        (Datum.World, [4283, 7844, 4167],
            "gda1994 gda2020 geocentricdatumofaustralia1994 geocentricdatumofaustralia2020 nzgd2000 newzealandgeodeticdatum2000"),
        (Datum.World, [4674, 4148, 4612, 6668, 4490, 4737, 3824],
            "sirgas2000 hartebeesthoek94 hartebeesthoek1994 jgd2000 jgd2011 china2000 korea2000 twd1997"),
        (Datum.British, [4277], "osgb1936 ordnancesurveyofgreatbritain1936"),
        (Datum.Irish, [4299, 4300], "tm65 tm75 geodeticdatumof1965"),
        (Datum.Belgian, [4313], "belge1972 reseaunationalbelge1972"),
        (Datum.Dutch, [4289], "amersfoort"),
        (Datum.Swiss, [4149, 4150], "ch1903"),
        (Datum.German, [4314], "deutscheshauptdreiecksnetz"),
        (Datum.Austrian, [4312], "mgi militargeographischeinstitut militargeographischeinstitute"),
    ];

    public static KnownDatum World { get; } = new(Datum.World, Grasp.Exact);

    /// <summary>For one that counts from another meridian than Greenwich's, or in another unit than degrees.</summary>
    public static KnownDatum Foreign { get; } = new(Datum.World, Grasp.Foreign);

    /// <summary>By the EPSG code of a system in degrees; null if that is not known.</summary>
    public static KnownDatum? OfSystem(int code) =>
        Array.Find(Known, one => one.Codes.Contains(code)).Datum is { } datum ? new(datum, Grasp.Exact) : null;

    /// <summary>Whether the system of an EPSG code counts from Paris, Ferro or another old meridian.</summary>
    public static bool HasOwnMeridian(int code) => code is (>= 4801 and <= 4821) or (>= 4901 and <= 4904) or 5229 or 8042 or 8043;

    /// <param name="name">Empty if it has none.</param>
    /// <param name="stated">The ellipsoid that the file gives, with its shift to WGS 84 if it gives that too.</param>
    public static KnownDatum Of(string name, Datum stated)
    {
        const double RadiusSpread = 25_000;
        if (!(Math.Abs(stated.Radius - Wgs84.Radius) < RadiusSpread) || stated.InverseFlattening is not (0 or (> 250 and < 350)))
            return Foreign;
        if (stated.ToWgs84.Length > 0)
        {
            return stated.ToWgs84.Length is 3 or 7
                ? new(stated with { ToWgs84 = [.. stated.ToWgs84, .. new double[7 - stated.ToWgs84.Length]] }, Grasp.Exact)
                : new(stated with { ToWgs84 = [] }, Grasp.ForeignDatum);
        }

        name = name.StartsWith("D_", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        var known = Array.Find(Known, one => one.Names.Split(' ').Contains(Names.Bare(name))).Datum;
        if (known is not null && Math.Abs(known.Radius - stated.Radius) < 1 && Math.Abs(known.Flattening - stated.Flattening) < 1e-7)
            return new(known, Grasp.Exact);
        bool isNameless = name.Split(' ', '_')[0].ToLowerInvariant() is "" or "unknown" or "unnamed";
        return new(stated, isNameless ? Grasp.NoDatum : Grasp.ForeignDatum);
    }
}
