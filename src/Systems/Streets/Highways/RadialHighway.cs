namespace Cityloom.Systems;

/// <summary>Routes a highway from the city to its exit, clear of the highways that there are.</summary>
internal static class RadialHighway
{
    /// <summary>A radial pays this for each metre within the ring or beside another highway, so it leaves the ring squarely.</summary>
    private const double CrowdingToll = 3;

    private const int SmoothingRounds = 120;

    /// <summary>The path over the lattice, or null if there is none.</summary>
    public static Vec2[]? Find(Country country, Vec2 start, HighwayExit exit, List<Vec2[]> highways, Func<Vec2, bool> isWithinRing)
    {
        var earlier = new PointIndex([.. highways.SelectMany(highway => highway)], 2 * country.Step);
        double Toll(Vec2 point) => earlier.AnyWithin(point, 2 * country.Step) || isWithinRing(point) ? CrowdingToll : 0;
        return country.Finder.Find(start, place => exit.DistanceFrom(place, country.Step), Toll) is { Length: > 1 } path ? path : null;
    }

    public static Vec2[] Smoothed(Country country, Vec2[] path)
    {
        path = Polyline.Resample(path, country.Step / 2);
        PathSmoother.Smooth(path, closed: false, SmoothingRounds, country.Terrain);
        return path;
    }

    /// <summary>A path that runs beside the ring before it turns away is made to start where it turns.</summary>
    public static Vec2[] LeavingLast(Country country, Vec2[] path, Vec2[] ring)
    {
        double beside = 2.5 * country.Step;
        var index = new PointIndex(ring, beside);
        int last = Array.FindLastIndex(path, point => index.AnyWithin(point, beside));
        return last <= 0 ? path : [ring[index.Nearest(path[last], beside)], .. path[last..]];
    }
}
