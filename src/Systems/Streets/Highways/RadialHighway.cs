namespace Cityloom.Systems;

/// <summary>Routes a highway from the city to its exit, clear of the highways that there are.</summary>
internal static class RadialHighway
{
    /// <summary>
    /// A radial pays this much more for each metre within the ring or beside another highway, so it leaves the ring squarely. In metres of
    /// road, from 1 to 10.
    /// </summary>
    private const double CrowdingToll = 3;

    /// <summary>It is beside another highway within this many lattice steps, from 1.5 to 4.</summary>
    private const double CrowdingSteps = 2;

    /// <summary>It has not left the ring while it is within this many lattice steps, from 2 to 4.</summary>
    private const double BesideRingSteps = 2.5;

    /// <summary>The number of rounds of smoothing, from 30 to 300. More give wider bends.</summary>
    private const int SmoothingRounds = 120;

    /// <summary>The path over the lattice, or null if there is none.</summary>
    public static Vec2[]? Find(Country country, Vec2 start, HighwayExit exit, List<Vec2[]> highways, Func<Vec2, bool> isWithinRing)
    {
        double beside = CrowdingSteps * country.Step;
        var earlier = new PointIndex([.. highways.SelectMany(highway => highway)], beside);
        double Toll(Vec2 point) => earlier.AnyWithin(point, beside) || isWithinRing(point) ? CrowdingToll : 0;
        var path = country.Finder.Find(start, place => exit.DistanceFrom(place, country.Step), Toll);
        return path is { Length: > 1 } ? path : null;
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
        double beside = BesideRingSteps * country.Step;
        var index = new PointIndex(ring, beside);
        int last = Array.FindLastIndex(path, point => index.AnyWithin(point, beside));
        return last <= 0 ? path : [ring[index.Nearest(path[last], beside)], .. path[last..]];
    }
}
