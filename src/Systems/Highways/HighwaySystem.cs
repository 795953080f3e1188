namespace Cityloom.Systems;

/// <summary>Lays a ring highway round the core and radial highways out of the city (Groenewegen's section 6.3).</summary>
internal sealed class HighwaySystem(CityLayout city) : CitySystem(city)
{
    /// <summary>A smaller core gets a crossroads in place of a ring, as does one too small for the path finder's lattice.</summary>
    private const double SmallestRingMetres = 240;

    private const double SmallestRingSteps = 7;

    /// <summary>A radial pays this for each metre within the core or beside another highway, so it leaves the ring squarely.</summary>
    private const double CrowdingToll = 3;

    private const int SmoothingRounds = 120;

    public override void Update(in int step)
    {
        if (City.Settings.Highways == 0)
            return;
        var country = Country.Of(City);
        var finder = country.Finder;
        ref var core = ref World.Get<CoreBoundary>(World.Having<CoreBoundary>()[0]);
        List<Vec2[]> highways = [];
        if (City.CoreDiameter >= Math.Max(SmallestRingMetres, SmallestRingSteps * finder.Step))
            (core.Ring, highways) = RingHighway.Lay(core.Ring, country, finder);
        LayRadials(highways, new ShapeIndex([core.Ring]), country, finder);

        var network = RoadNetwork.Of(City, highways.Sum(highway => highway.Length));
        foreach (var highway in highways)
            network.Add(highway, RoadClass.Highway);
        network.Commit();
    }

    private void LayRadials(List<Vec2[]> highways, ShapeIndex core, Country country, PathFinder finder)
    {
        Vec2[] ring = [.. highways.SelectMany(arc => arc).Where(country.IsOpenLand)];
        Vec2[] starts = ring.Length > 0 ? ring : country.NearestOpenLand() is { } hub ? [hub] : [];
        if (starts.Length == 0)
            return;

        foreach (var exit in HighwayExits.Choose(City, country, RandomStream("highways")))
        {
            var start = starts.MinBy(point => point.DistanceTo(exit.Point.Unit * (City.CoreDiameter / 2)));
            var earlier = new PointIndex([.. highways.SelectMany(highway => highway)], 2 * finder.Step);
            double Toll(Vec2 point) =>
                earlier.AnyWithin(point, 2 * finder.Step) || (ring.Length > 0 && core.Contains(point)) ? CrowdingToll : 0;
            if (finder.Find(start, place => exit.DistanceFrom(place, finder.Step), Toll) is not { Length: > 1 } path)
                continue;
            path = Polyline.Resample(LeavingLast(path, ring, 2.5 * finder.Step), finder.Step / 2);
            PathSmoother.Smooth(path, closed: false, SmoothingRounds, country.Terrain);
            highways.Add(path);
        }
    }

    /// <summary>A path that runs beside the ring before it turns away is made to start where it turns.</summary>
    private static Vec2[] LeavingLast(Vec2[] path, Vec2[] ring, double beside)
    {
        var index = new PointIndex(ring, beside);
        int last = Array.FindLastIndex(path, point => index.AnyWithin(point, beside));
        return last <= 0 ? path : [ring[index.Nearest(path[last], beside)], .. path[last..]];
    }
}
